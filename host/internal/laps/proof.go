package laps

import (
	"context"
	"fmt"

	"github.com/lrmhost/lrmhost/host/internal/bitmap"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A proof takes the five steps of docs/laps.md. It is a sink that is not called again after an
// error, and it stores no lap: it picks up the words at the ends of the spans as it passes them.
type proof struct {
	itinerary
	ctx      context.Context
	w        int
	budget   *budget
	numberer *numberer
	seen     *bitmap.Set // the necklaces of the laps so far

	here      place // lap −1 until the first begins
	word      lrm.Word
	necklaces uint64
	expected  uint64 // the necklaces up to the last end on each lap
	ahead     []place
	passed    map[place]lrm.Word
	numbers   [bitmap.Batch]uint64
}

func faultf(format string, args ...any) error { return fault.Newf("laps", nil, format, args...) }

// Pieces checks the ranges, as far as they can be known before the laps.
func (p *proof) Pieces(pieces []sdk.Piece) error {
	if p.here.lap >= 0 {
		return faultf("a piece of the itinerary comes after a lap")
	}
	for _, piece := range pieces {
		i := len(p.pieces)
		bytes := uint64(pieceBytes)
		switch {
		case single(piece) && !p.fits(piece.Word):
			return faultf("piece %d, %s, does not have length %d and weight %d", i, piece.Word, p.n, p.w)
		case single(piece):
			piece = sdk.Piece{Word: piece.Word.Clone()}
			bytes += 2 * wordBytes(p.n)
		case piece.Rotation < 0 || piece.Rotation >= p.n:
			return faultf("piece %d has rotation %d, which is not in 0..%d", i, piece.Rotation, p.n-1)
		case piece.Lap < 0 || piece.From > piece.To || piece.To >= p.numberer.limit:
			return faultf("piece %d runs from word %d to word %d of lap %d, which is impossible", i, piece.From, piece.To, piece.Lap)
		}
		if err := p.budget.take(bytes); err != nil {
			return err
		}
		p.add(piece)
		if p.size > 1<<62 { // so the sum never overflows
			return faultf("the pieces hold more words than there are")
		}
	}
	return p.ctx.Err()
}

func (p *proof) fits(v lrm.Word) bool { return v.Len() == p.n && v.Weight() == p.w }

// Start begins a lap.
func (p *proof) Start(first lrm.Word) error {
	if p.here.lap < 0 {
		if err := p.planWalk(); err != nil {
			return err
		}
	}
	p.here = place{lap: p.here.lap + 1}
	if !p.fits(first) {
		return faultf("lap %d begins with %s, which does not have length %d and weight %d", p.here.lap, first, p.n, p.w)
	}
	p.word = first.Clone()
	p.numberer.start(first)
	number, full := p.numberer.number()
	if !full {
		return p.periodic()
	}
	return p.arrive([]uint64{number})
}

func (p *proof) planWalk() error {
	p.ahead = p.ends()
	for i, end := range p.ahead {
		if i == len(p.ahead)-1 || p.ahead[i+1].lap != end.lap {
			p.expected += end.position + 1
		}
	}
	return p.budget.take(uint64(len(p.ahead)) * wordBytes(p.n))
}

// Moves walks on along the lap, in batches that stop at each end of a span.
func (p *proof) Moves(moves []lrm.Move) error {
	if p.here.lap < 0 {
		return faultf("moves come before the first word of a lap")
	}
	for len(moves) > 0 {
		count := uint64(min(len(moves), bitmap.Batch))
		if len(p.ahead) > 0 && p.ahead[0].lap == p.here.lap {
			count = min(count, p.ahead[0].position-p.here.position)
		}
		if err := p.walk(moves[:count]); err != nil {
			return err
		}
		moves = moves[count:]
	}
	sdk.Report(p.ctx, sdk.Progress{Stage: "verifying laps", Done: p.necklaces, Total: max(p.expected, p.necklaces)})
	return nil
}

// walk is step 1, with arrive: the moves are legal, and the necklaces new and of full period.
func (p *proof) walk(moves []lrm.Move) error {
	for i, m := range moves {
		if !p.word.Apply(m) {
			wrong := fault.IllegalMove(nil, p.word, m)
			wrong.Check = "laps"
			wrong.Text = fmt.Sprintf("after word %d of lap %d, %s", p.here.position, p.here.lap, wrong.Text)
			return wrong
		}
		p.here.position++
		p.numberer.move(m)
		number, full := p.numberer.number()
		if !full {
			return p.periodic()
		}
		p.numbers[i] = number
	}
	return p.arrive(p.numbers[:len(moves)])
}

func (p *proof) periodic() error {
	return faultf("word %d of lap %d, %s, is periodic, so it can only be a single word", p.here.position, p.here.lap, p.word)
}

// arrive marks the necklaces of the latest words, and keeps the last word if a span needs it.
func (p *proof) arrive(numbers []uint64) error {
	added := p.seen.Add(numbers)
	if added < len(numbers) {
		position := p.here.position - uint64(len(numbers)-1-added)
		return faultf("word %d of lap %d lies in the necklace of an earlier word of the laps", position, p.here.lap)
	}
	p.necklaces += uint64(added)
	if len(p.ahead) > 0 && p.ahead[0] == p.here {
		p.passed[p.here] = p.word.Clone()
		p.ahead = p.ahead[1:]
	}
	return p.ctx.Err()
}

// finish takes the steps that need all the laps.
func (p *proof) finish() (*Code, error) {
	if len(p.pieces) == 0 {
		return nil, faultf("the itinerary is empty")
	}
	for _, end := range p.ends() {
		if _, passed := p.passed[end]; !passed {
			return nil, faultf("the itinerary needs word %d of lap %d, and there is none", end.position, end.lap)
		}
	}
	if err := p.checkSpans(); err != nil {
		return nil, err
	}
	if err := p.checkSingles(); err != nil {
		return nil, err
	}
	return p.join()
}

// checkSingles is step 3: the single words differ, and lie in no lap's necklace.
func (p *proof) checkSingles() error {
	pieceOf := map[string]int{}
	for i, piece := range p.pieces {
		if !single(piece) {
			continue
		}
		text := piece.Word.String()
		if earlier, again := pieceOf[text]; again {
			return faultf("pieces %d and %d are the same word, %s", earlier, i, piece.Word)
		}
		pieceOf[text] = i
		if err := p.budget.take(uint64(len(text))); err != nil {
			return err
		}
		p.numberer.start(piece.Word)
		number, _ := p.numberer.number()
		if p.seen.Has(number) {
			return faultf("piece %d, the single word %s, lies in a necklace of the laps", i, piece.Word)
		}
	}
	return nil
}

// join is steps 4 and 5: a move leads from each piece to the next, and perhaps from the last to the first.
func (p *proof) join() (*Code, error) {
	code := &Code{itinerary: p.itinerary, w: p.w, Laps: p.here.lap + 1, Necklaces: p.necklaces}
	for i, piece := range p.pieces {
		next := p.pieces[(i+1)%len(p.pieces)]
		from := p.wordOf(piece, piece.To)
		to := p.wordOf(next, next.From)
		m, leads := from.MoveTo(to)
		if i == len(p.pieces)-1 {
			code.Cyclic = leads
		} else if !leads {
			return nil, faultf("no move leads from %s, the end of piece %d, to %s, the start of the next", from, i, to)
		}
		code.joints = append(code.joints, m)
		if err := p.ctx.Err(); err != nil {
			return nil, err
		}
	}
	code.SingleTrack = code.Cyclic && p.singleTrack()
	return code, nil
}

func (p *proof) wordOf(piece sdk.Piece, end uint64) lrm.Word {
	if single(piece) {
		return piece.Word
	}
	return p.passed[place{piece.Lap, end}].Rotate(piece.Rotation)
}
