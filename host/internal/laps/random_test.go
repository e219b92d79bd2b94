package laps_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

type lap struct {
	first lrm.Word
	moves []lrm.Move
}

// words returns nil if a move is illegal.
func (l lap) words() []lrm.Word {
	words := []lrm.Word{l.first}
	for _, m := range l.moves {
		v := words[len(words)-1].Clone()
		if !v.Apply(m) {
			return nil
		}
		words = append(words, v)
	}
	return words
}

// A description is a Lapper that sends whatever it holds, and pays no heed to its sink's errors.
type description struct {
	pieces []sdk.Piece
	laps   []lap
	batch  int
}

func (d description) Laps(_ context.Context, _ sdk.Params, sink sdk.LapSink) error {
	for pieces := range slices.Chunk(d.pieces, d.batch) {
		_ = sink.Pieces(pieces)
	}
	for _, l := range d.laps {
		_ = sink.Start(l.first)
		for moves := range slices.Chunk(l.moves, d.batch) {
			_ = sink.Moves(moves)
		}
	}
	return nil
}

func necklaceOf(v lrm.Word) string {
	necklace, _ := v.Necklace()
	return necklace.String()
}

// spell lists the words by the definition. It returns nil if a lap is illegal or a piece out of range.
func (d description) spell(p sdk.Params) []lrm.Word {
	var laps [][]lrm.Word
	for _, l := range d.laps {
		words := l.words()
		if words == nil || l.first.Len() != p.N || l.first.Weight() != p.W {
			return nil
		}
		laps = append(laps, words)
	}
	var words []lrm.Word
	for _, piece := range d.pieces {
		switch {
		case piece.Word.Len() == p.N && piece.Word.Weight() == p.W:
			words = append(words, piece.Word)
		case piece.Word.Len() > 0, piece.Lap < 0, piece.Lap >= len(laps), piece.Rotation < 0, piece.Rotation >= p.N:
			return nil
		case piece.From > piece.To, piece.To >= uint64(len(laps[piece.Lap])):
			return nil
		default:
			for _, v := range laps[piece.Lap][piece.From : piece.To+1] {
				words = append(words, v.Rotate(piece.Rotation))
			}
		}
	}
	return words
}

// wellCut reports whether the laps have each necklace once, of full period, and none of a single word.
func (d description) wellCut() bool {
	used := map[string]bool{}
	for _, l := range d.laps {
		for _, v := range l.words() {
			if v.Period() != v.Len() || used[necklaceOf(v)] {
				return false
			}
			used[necklaceOf(v)] = true
		}
	}
	return !slices.ContainsFunc(d.pieces, func(piece sdk.Piece) bool { return used[necklaceOf(piece.Word)] })
}

// describe cuts a sound code into laps at random. The laps follow the code, in some rotation.
func describe(rng *rand.Rand, words []lrm.Word) description {
	n := words[0].Len()
	d := description{batch: []int{1, 3, 1 << 20}[rng.IntN(3)]}
	names := map[string]sdk.Piece{} // of each word on a lap
	free := func(v lrm.Word) bool {
		_, named := names[v.String()]
		return !named && v.Period() == n
	}
	for range rng.IntN(len(words) + 1) {
		from := rng.IntN(len(words))
		turn := rng.IntN(n)
		longest := 1 + rng.IntN(len(words)-from)
		if !free(words[from]) {
			continue
		}
		l := lap{first: words[from].Rotate(turn)}
		for i := 0; i < longest && free(words[from+i]); i++ {
			v := words[from+i].Rotate(turn)
			for k := range n {
				names[v.Rotate(k).String()] = sdk.Piece{Lap: len(d.laps), Rotation: k, From: uint64(i), To: uint64(i)}
			}
			if i > 0 {
				m, _ := words[from+i-1].Rotate(turn).MoveTo(v)
				l.moves = append(l.moves, m)
			}
		}
		d.laps = append(d.laps, l)
	}
	d.pieces = []sdk.Piece{}
	for _, v := range words {
		piece, named := names[v.String()]
		if !named {
			piece.Word = v
		}
		if named && len(d.pieces) > 0 && rng.IntN(8) > 0 {
			last := &d.pieces[len(d.pieces)-1]
			if last.Word.Len() == 0 && last.Lap == piece.Lap && last.Rotation == piece.Rotation && last.To+1 == piece.From {
				last.To++
				continue
			}
		}
		d.pieces = append(d.pieces, piece)
	}
	return d
}

// wander returns a walk that repeats no word. It stops at random once it could close.
func wander(rng *rand.Rand, p sdk.Params) []lrm.Word {
	words := []lrm.Word{lrm.NewWord(p.N, rng.Perm(p.N)[:p.W]...)}
	for limit := 1 + rng.IntN(80); len(words) < limit; {
		last := words[len(words)-1]
		if _, closes := last.MoveTo(words[0]); closes && rng.IntN(2) == 0 {
			break
		}
		next := last.Clone()
		for _, m := range rng.Perm(p.N) {
			v := last.Clone()
			if v.Apply(lrm.Move(m)) && !slices.ContainsFunc(words, v.Equal) {
				next = v
			}
		}
		if next.Equal(last) {
			break
		}
		words = append(words, next)
	}
	return words
}

// damage makes one change, which may do no harm.
func damage(rng *rand.Rand, p sdk.Params, d description, words []lrm.Word) description {
	d.pieces = slices.Clone(d.pieces)
	d.laps = slices.Clone(d.laps)
	i := rng.IntN(len(d.pieces))
	piece := &d.pieces[i]
	l := &lap{first: words[0]}
	if len(d.laps) > 0 {
		l = &d.laps[rng.IntN(len(d.laps))]
	}
	nudge := 2*rng.IntN(2) - 1
	switch rng.IntN(12) {
	case 0:
		piece.Rotation += nudge
	case 1:
		piece.Lap += nudge
	case 2:
		piece.From += uint64(nudge)
	case 3:
		piece.To += uint64(nudge)
	case 4:
		d.pieces = slices.Delete(d.pieces, i, i+1)
	case 5: // round again, which in a cycle has sound joints
		again := d.pieces[0]
		again.To = again.From
		d.pieces = append(d.pieces, again)
	case 6: // a word by two names, also with sound joints in a cycle
		d.pieces = append(d.pieces, sdk.Piece{Word: words[0]})
	case 7: // likewise, by a lap of its own
		d.pieces = append(d.pieces, sdk.Piece{Lap: len(d.laps)})
		d.laps = append(d.laps, lap{first: words[0]})
	case 8:
		l.moves = append(slices.Clone(l.moves), lrm.Move(rng.IntN(p.N+1)))
	case 9:
		l.first = lrm.NewWord(p.N, rng.Perm(p.N)[:p.W+rng.IntN(2)]...)
	case 10:
		piece.Word = lrm.NewWord(p.N+rng.IntN(2), rng.Perm(p.N)[:p.W]...)
	case 11: // a single word, perhaps a periodic one, becomes a lap
		if piece.Word.Len() > 0 {
			d.laps = append(d.laps, lap{first: piece.Word})
			*piece = sdk.Piece{Lap: len(d.laps) - 1}
		}
	}
	return d
}

// listed is a family with a given enumeration and no laps.
type listed struct {
	sdk.CodeFamily
	path *lrm.Path
}

// list returns false if no constant-weight move leads from some word to the next.
func list(words []lrm.Word) (listed, bool) {
	path := lrm.NewPath(words[0])
	for i := 1; i < len(words); i++ {
		m, leads := words[i-1].MoveTo(words[i])
		if !leads || path.Append(m) != nil {
			return listed{}, false
		}
	}
	return listed{path: path}, true
}

func (listed) Info(context.Context) (sdk.Info, error) { return sdk.Info{Name: "listed"}, nil }

func (listed) Parameters(context.Context, sdk.Params) (sdk.Claims, error) { return sdk.Claims{}, nil }

func (listed) Next(context.Context, sdk.Params, lrm.Word) (lrm.Move, error) {
	return 0, sdk.ErrEndOfCode
}

func (l listed) Efficiency(_ context.Context, p sdk.Params) (sdk.Efficiency, error) {
	return sdk.NewEfficiency(p, big.NewInt(int64(l.path.Len()))), nil
}

func (l listed) Enumerate(_ context.Context, _ sdk.Params, _ sdk.Range, sink sdk.Sink) error {
	if err := sink.Start(l.path.Word(0)); err != nil {
		return err
	}
	return sink.Moves(l.path.Moves())
}

// lapped is a family whose laps and enumeration need not agree.
type lapped struct {
	listed
	description
}
