package sdk

import (
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// built is an author's code in its space. Its methods put single questions to the code.
type built struct {
	request request
	states  space.Space
	code    Code
	err     error
	members members
}

func (b *built) next(ctx context.Context, v lrm.Word) (m lrm.Move, err error) {
	if err := b.checkMember(ctx, v); err != nil {
		return 0, err
	}
	given := v.Clone()
	naming(func() string { return "Next of " + show(b.states, v) }, func() { m, err = step(b.code, given) })
	if !given.Equal(v) {
		return 0, changedItsWord(b.states, v, given)
	}
	if errors.Is(err, ErrEndOfCode) {
		if closing, none := b.states.MoveTo(v, b.code.First()); none == nil {
			return closing, nil
		}
	}
	return m, err
}

// step asks for the move from a word that checkMember has let through.
func step(code Code, v lrm.Word) (lrm.Move, error) {
	stepper, ok := code.(Stepper)
	if !ok {
		return code.Next(v)
	}
	m, in := stepper.Step(v)
	if !in {
		return 0, ErrNotInCode
	}
	return m, nil
}

// checkMember keeps a word outside the code from the code's rule.
func (b *built) checkMember(ctx context.Context, v lrm.Word) error {
	switch b.code.(type) {
	case Stepper: // it refuses such a word itself
		return nil
	case RankedCode:
		_, err := b.rank(v)
		return err
	}
	return b.members.check(ctx, b, v)
}

// rank and unrank are for a RankedCode.
func (b *built) rank(v lrm.Word) (index *big.Int, err error) {
	var in bool
	naming(func() string { return "Rank of " + show(b.states, v) }, func() { index, in = b.code.(RankedCode).Rank(v) })
	if !in {
		return nil, ErrNotInCode
	}
	return index, nil
}

func (b *built) unrank(index *big.Int) (v lrm.Word, err error) {
	code := b.code.(RankedCode)
	if index.Cmp(code.Size()) >= 0 {
		return lrm.Word{}, pastTheEnd(index, code.Size())
	}
	naming(func() string { return "Unrank of " + text.Clip(index.String(), 150) }, func() { v = code.Unrank(new(big.Int).Set(index)) })
	return v.Clone(), nil
}
