package faulty

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// borrowed is a code of a sound family, for another family to serve.
type borrowed struct {
	sound sdk.CodeFamily
	p     par
	size  *big.Int
}

func (b borrowed) First() lrm.Word { return b.Unrank(new(big.Int)) }

func (b borrowed) Size() *big.Int { return b.size }

func (b borrowed) Next(v lrm.Word) (lrm.Move, error) {
	return b.sound.Next(context.Background(), b.p, v)
}

func (b borrowed) Rank(v lrm.Word) (*big.Int, bool) {
	index := rankOf(b.sound, b.p, v)
	return index, index != nil
}

func (b borrowed) Unrank(index *big.Int) lrm.Word {
	v, _ := sdk.Unrank(context.Background(), b.sound, b.p, index)
	return v
}

func (b borrowed) Stream(from *big.Int) func([]lrm.Move) {
	return func(moves []lrm.Move) {
		span := sdk.Range{From: from, Limit: uint64(len(moves)) + 1}
		_ = b.sound.Enumerate(context.Background(), b.p, span, &copier{room: moves})
		from = plus(from, int64(len(moves)))
	}
}

type copier struct{ room []lrm.Move }

func (*copier) Start(lrm.Word) error { return nil }

func (c *copier) Moves(moves []lrm.Move) error {
	c.room = c.room[copy(c.room, moves):]
	return nil
}
