package faulty

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// rareFaults show only in a few cells, words or options, so they test the choice of cases.
var rareFaults = []WrongFamily{
	{Name: "one-weight", InProcess: true, Case: "moves/n=37,w=5", New: trainWrongWhere(func(p par) bool { return p.W == 5 && p.N >= 37 })},
	{Name: "one-heavy-weight", Long: true, InProcess: true, Case: "moves/n=66,w=41", New: trainWrongWhere(func(p par) bool { return p.W == 41 && p.N >= 66 })},
	{Name: "one-weight-late", Long: true, InProcess: true, Case: "moves/n=111,w=11", New: trainWrongWhere(func(p par) bool { return p.W == 11 && p.N >= 111 })},
	{Name: "one-cell", InProcess: true, Case: "moves/n=17,w=6", New: trainWrongWhere(func(p par) bool { return p.N == 17 && p.W == 6 })},
	{Name: "one-mirror", InProcess: true, Case: "moves/n=19,w=17", New: trainWrongWhere(func(p par) bool { return p.N == 19 && p.W == 17 })},
	{Name: "one-length", InProcess: true, Case: "moves/n=43,w=1", New: trainWrongWhere(func(p par) bool { return p.N == 43 })},
	{Name: "past-a-byte", Long: true, InProcess: true, Case: "moves/n=256,w=1", New: trainWrongWhere(func(p par) bool { return p.N > 255 })},

	{Name: "size-int16", Case: "size/n=32768,w=1", New: withClaims(w1.New, func(_ par, c *sdk.Claims) {
		c.Size = big.NewInt(int64(int16(c.Size.Int64())))
	})},
	{Name: "size-uint16", InProcess: true, Case: "size/n=363,w=2", New: func() sdk.CodeFamily { return unranked{wrapping(w2, 16)} }},
	{Name: "size-uint32", Long: true, InProcess: true, Case: "size/n=2957,w=3", New: func() sdk.CodeFamily { return wrapping(w3, 32) }},
	{Name: "size-uint64", Long: true, InProcess: true, Case: "size/n=108,w=53", New: func() sdk.CodeFamily { return wrapping(blocks.New, 64) }},
	{Name: "rank-uint32", InProcess: true, Case: "rank/n=2957,w=3", New: func() sdk.CodeFamily {
		return &family{sound: w3(), rank: func(_ par, i *big.Int, err error) (*big.Int, error) { return lowBits(i, 32), err }}
	}},

	{Name: "move-40000", InProcess: true, Case: "moves/n=285,w=2", New: func() sdk.CodeFamily { return badMoveAt(w2(), 40_000) }},
	{Name: "move-900000", Long: true, InProcess: true, Case: "moves/n=179,w=3", New: func() sdk.CodeFamily { return unranked{badMoveAt(w3(), 900_000)} }},

	{Name: "if-true", Case: "moves/n=4,w=1,fast=true", New: func() sdk.CodeFamily {
		return optional(sdk.Option{Name: "fast", Default: "false"}, "true")
	}},
	{Name: "if-three", Long: true, InProcess: true, Case: "moves/n=4,w=1,gap=3", New: func() sdk.CodeFamily {
		return optional(sdk.Option{Name: "gap", Default: "1"}, "3")
	}},
	{Name: "if-declared", InProcess: true, Case: "moves/n=4,w=1,gap=19", New: func() sdk.CodeFamily {
		return optional(sdk.Option{Name: "gap", Default: "1", Try: "5 19"}, "19")
	}},
	{Name: "if-in-help", InProcess: true, Case: "moves/n=4,w=1,side=right", New: func() sdk.CodeFamily {
		return optional(sdk.Option{Name: "side", Default: "left", Help: "left or right"}, "right")
	}},
	{Name: "if-in-refusal", Long: true, InProcess: true, Case: "moves/n=4,w=1,side=right", New: func() sdk.CodeFamily {
		return optional(sdk.Option{Name: "side", Default: "left"}, "right", "left", "right")
	}},
	{Name: "misspelt-try", InProcess: true, Case: "options", New: func() sdk.CodeFamily {
		return optional(sdk.Option{Name: "side", Default: "left", Try: "rihgt"}, "", "left", "right")
	}},

	{Name: "five-nexts", Long: true, InProcess: true, Case: "next/n=29,w=3", New: func() sdk.CodeFamily {
		sound := w3()
		return &family{sound: sound, next: func(p par, v lrm.Word, m lrm.Move, err error) (lrm.Move, error) {
			if p.N == 29 && amongFive(rankOf(sound, p, v)) {
				return m + 1, err
			}
			return m, err
		}}
	}},
	{Name: "five-ranks", Long: true, InProcess: true, Case: "rank/n=83,w=2", New: func() sdk.CodeFamily {
		return &family{sound: w2(), rank: func(p par, i *big.Int, err error) (*big.Int, error) {
			if p.N == 83 && amongFive(i) {
				return plus(i, 1), err
			}
			return i, err
		}}
	}},
	{Name: "five-unranks", Case: "rank/n=61,w=2", New: func() sdk.CodeFamily {
		return &family{sound: w2(), unrank: func(_ par, i *big.Int, v lrm.Word) lrm.Word {
			if amongFive(i) {
				return v.Rotate(1)
			}
			return v
		}}
	}},

	{Name: "other-laps", Case: "laps/n=11,w=3", New: func() sdk.CodeFamily { // sound laps, of the code one place further on
		return editedPieces(w3(), func(p par, piece *sdk.Piece) { piece.Rotation = (piece.Rotation + 1) % p.N })
	}},
}

func trainWrongWhere(where func(par) bool) func() sdk.CodeFamily {
	return func() sdk.CodeFamily { return wrongWhere(train(), where) }
}

// wrongWhere returns a family whose last move is illegal in some cells.
func wrongWhere(sound sdk.CodeFamily, where func(par) bool) sdk.CodeFamily {
	wrong := editing(sound, lastMove(func(p par, _ lrm.Word, m lrm.Move) lrm.Move { return (m + 1) % lrm.Move(p.N) }))
	return chosen(sound, wrong, where)
}

// chosen returns a sound family that enumerates as a wrong one does in some cells.
func chosen(sound, wrong sdk.CodeFamily, where func(par) bool) sdk.CodeFamily {
	return &family{sound: sound, enumerate: func(c ctx, p par, r sdk.Range, sink sdk.Sink) error {
		if where(p) {
			return wrong.Enumerate(c, p, r, sink)
		}
		return sound.Enumerate(c, p, r, sink)
	}}
}

func lowBits(x *big.Int, bits uint) *big.Int {
	if x == nil {
		return nil
	}
	return new(big.Int).Mod(x, new(big.Int).Lsh(big.NewInt(1), bits))
}

// wrapping returns a family that claims nothing but its size, in an unsigned integer of so many bits.
func wrapping(sound func() sdk.CodeFamily, bits uint) sdk.CodeFamily {
	return withClaims(sound, func(_ par, c *sdk.Claims) { *c = sdk.Claims{Size: lowBits(c.Size, bits)} })()
}

// badMoveAt returns a family whose move from the word at an index is out of range.
func badMoveAt(sound sdk.CodeFamily, index int64) sdk.CodeFamily {
	return &family{sound: sound, enumerate: func(c ctx, p par, r sdk.Range, sink sdk.Sink) error {
		left := index
		if r.From != nil {
			left -= r.From.Int64()
		}
		return sound.Enumerate(c, p, r, &spoiler{Sink: sink, left: left})
	}}
}

type spoiler struct {
	sdk.Sink
	left int64 // moves before the bad one
}

func (s *spoiler) Moves(moves []lrm.Move) error {
	if 0 <= s.left && s.left < int64(len(moves)) {
		moves = append(moves[:s.left:s.left], lrm.MaxN)
	}
	s.left -= int64(len(moves))
	return s.Sink.Moves(moves)
}

func amongFive(index *big.Int) bool {
	return index != nil && index.IsInt64() && 1777 <= index.Int64() && index.Int64() < 1782
}

func rankOf(f sdk.CodeFamily, p par, v lrm.Word) *big.Int {
	index, _ := sdk.Rank(context.Background(), f, p, v) // nil outside the code
	return index
}
