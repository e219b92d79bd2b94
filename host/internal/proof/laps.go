package proof

import (
	"fmt"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Laps is the proof on necklaces, in the five steps of docs/laps.md. It takes the whole itinerary and
// then each lap. It stores no lap: it picks up the words at the ends of the spans as it passes them.
type Laps struct {
	Itinerary
	w        int
	numberer *numberer
	seen     *bitmap // the necklaces of the laps so far
	numbers  [batchSize]uint64

	here      Place // lap −1 until the first begins
	word      lrm.Word
	necklaces uint64
	ahead     []End
	passed    map[Place]lrm.Word
	usedUntil uint64 // the spans that have begun on this lap end by this position
	heights   Heights
}

// NewLaps takes an (n, w) whose [LapsBytes] is finite. Call Free when the proof is no longer needed.
func NewLaps(n, w int) (*Laps, error) {
	x := newNumberer(n, w)
	seen, err := newBitmap(x.limit)
	if err != nil {
		return nil, err
	}
	return &Laps{
		Itinerary: Itinerary{n: n},
		w:         w,
		numberer:  x,
		seen:      seen,
		here:      Place{Lap: -1},
		passed:    map[Place]lrm.Word{},
	}, nil
}

// Free returns the memory of the necklaces.
func (p *Laps) Free() { p.seen.free() }

// Here returns the latest place, and its word, which the next move changes.
func (p *Laps) Here() (Place, lrm.Word) { return p.here, p.word }

// Necklaces returns the number of words on the laps so far.
func (p *Laps) Necklaces() uint64 { return p.necklaces }

func faultf(format string, args ...any) error { return fault.Newf("laps", nil, format, args...) }

// Piece takes the next piece, and checks its ranges as far as they can be known before the laps.
func (p *Laps) Piece(piece sdk.Piece) error {
	i := len(p.pieces)
	switch {
	case p.here.Lap >= 0:
		return faultf("a piece of the itinerary comes after a lap")
	case Single(piece) && !p.fits(piece.Word):
		return faultf("piece %d, %s, does not have length %d and weight %d", i, piece.Word, p.n, p.w)
	case Single(piece):
		piece = sdk.Piece{Word: piece.Word.Clone()}
	case piece.Rotation < 0 || piece.Rotation >= p.n:
		return faultf("piece %d has rotation %d, which is not in 0..%d", i, piece.Rotation, p.n-1)
	case piece.Lap < 0 || piece.From > piece.To || piece.To >= p.numberer.limit:
		return faultf("piece %d runs from word %d to word %d of lap %d, which is impossible", i, piece.From, piece.To, piece.Lap)
	}
	p.add(piece)
	if p.size > 1<<62 { // so the sum never overflows
		return faultf("the pieces hold more words than there are")
	}
	return nil
}

func (p *Laps) fits(v lrm.Word) bool { return v.Len() == p.n && v.Weight() == p.w }

// Start begins a lap.
func (p *Laps) Start(first lrm.Word) error {
	if p.here.Lap < 0 {
		p.ahead = p.Ends()
	}
	p.here = Place{Lap: p.here.Lap + 1}
	p.usedUntil = 0
	if !p.fits(first) {
		return faultf("lap %d begins with %s, which does not have length %d and weight %d", p.here.Lap, first, p.n, p.w)
	}
	p.word = first.Clone()
	p.numberer.start(first)
	number, full := p.numberer.number()
	if !full {
		return p.periodic()
	}
	return p.arrive([]uint64{number})
}

// Moves walks on along the lap, in batches that stop at each end of a span.
func (p *Laps) Moves(moves []lrm.Move) error {
	if p.here.Lap < 0 {
		return faultf("moves come before the first word of a lap")
	}
	for len(moves) > 0 {
		count := uint64(min(len(moves), batchSize))
		if len(p.ahead) > 0 && p.ahead[0].Lap == p.here.Lap {
			count = min(count, p.ahead[0].Position-p.here.Position)
		}
		if err := p.walk(moves[:count]); err != nil {
			return err
		}
		moves = moves[count:]
	}
	return nil
}

// walk is step 1, with arrive: the moves are legal, and the necklaces new and of full period.
func (p *Laps) walk(moves []lrm.Move) error {
	for i, m := range moves {
		if !p.word.Apply(m) {
			wrong := fault.IllegalMove(nil, p.word, m)
			wrong.Check = "laps"
			wrong.Text = fmt.Sprintf("after word %d of lap %d, %s", p.here.Position, p.here.Lap, wrong.Text)
			return wrong
		}
		p.here.Position++
		p.numberer.move(m)
		number, full := p.numberer.number()
		if !full {
			return p.periodic()
		}
		p.numbers[i] = number
	}
	if p.here.Position <= p.usedUntil { // only the words of spans count for the height
		p.heights.Moves(moves)
	}
	return p.arrive(p.numbers[:len(moves)])
}

func (p *Laps) periodic() error {
	return faultf("word %d of lap %d, %s, is periodic, so it can only be a single word", p.here.Position, p.here.Lap, p.word)
}

// arrive marks the necklaces of the latest words, and keeps the last word if a span ends there.
func (p *Laps) arrive(numbers []uint64) error {
	added := p.seen.add(numbers)
	if added < len(numbers) {
		position := p.here.Position - uint64(len(numbers)-1-added)
		return faultf("word %d of lap %d lies in the necklace of an earlier word of the laps", position, p.here.Lap)
	}
	p.necklaces += uint64(added)
	if len(p.ahead) > 0 && p.ahead[0].Place == p.here {
		p.passed[p.here] = p.word.Clone()
		p.usedUntil = max(p.usedUntil, p.ahead[0].reach)
		p.measure(p.word)
		p.ahead = p.ahead[1:]
	}
	return nil
}

func (p *Laps) measure(v lrm.Word) {
	if p.n == 2*p.w {
		p.heights.Start(v)
	}
}

// Finish takes the steps that need all the laps. It returns the move after each piece too.
func (p *Laps) Finish() (Verdict, []lrm.Move, error) {
	if err := p.checkEnds(); err != nil {
		return Verdict{}, nil, err
	}
	if err := p.checkSpans(); err != nil {
		return Verdict{}, nil, err
	}
	if err := p.checkSingles(); err != nil {
		return Verdict{}, nil, err
	}
	joints, cyclic, err := p.join()
	if err != nil {
		return Verdict{}, nil, err
	}
	return Verdict{Size: p.size, Cyclic: cyclic, SingleTrack: cyclic && p.singleTrack(), Height: p.heights.Greatest()}, joints, nil
}

// checkEnds checks the rest of the ranges: each span lies on its lap.
func (p *Laps) checkEnds() error {
	if len(p.pieces) == 0 {
		return faultf("the itinerary is empty")
	}
	for _, end := range p.Ends() {
		if _, passed := p.passed[end.Place]; !passed {
			return faultf("the itinerary needs word %d of lap %d, and there is none", end.Position, end.Lap)
		}
	}
	return nil
}

// checkSingles is step 3: the single words differ, and lie in no lap's necklace.
func (p *Laps) checkSingles() error {
	pieceOf := map[string]int{}
	for i, piece := range p.pieces {
		if !Single(piece) {
			continue
		}
		text := piece.Word.String()
		if earlier, again := pieceOf[text]; again {
			return faultf("pieces %d and %d are the same word, %s", earlier, i, piece.Word)
		}
		pieceOf[text] = i
		p.numberer.start(piece.Word)
		number, _ := p.numberer.number()
		if p.seen.has(number) {
			return faultf("piece %d, the single word %s, lies in a necklace of the laps", i, piece.Word)
		}
		p.measure(piece.Word)
	}
	return nil
}

// join is steps 4 and 5: a move leads from each piece to the next, and perhaps from the last to the first.
func (p *Laps) join() (joints []lrm.Move, cyclic bool, err error) {
	for i, piece := range p.pieces {
		next := p.pieces[(i+1)%len(p.pieces)]
		from := p.wordOf(piece, piece.To)
		to := p.wordOf(next, next.From)
		m, leads := from.MoveTo(to)
		if i == len(p.pieces)-1 {
			cyclic = leads
		} else if !leads {
			return nil, false, faultf("no move leads from %s, the end of piece %d, to %s, the start of the next", from, i, to)
		}
		joints = append(joints, m)
	}
	return joints, cyclic, nil
}

func (p *Laps) wordOf(piece sdk.Piece, end uint64) lrm.Word {
	if Single(piece) {
		return piece.Word
	}
	return p.passed[Place{piece.Lap, end}].Rotate(piece.Rotation)
}
