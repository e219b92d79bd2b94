package faulty

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

type (
	ctx = context.Context
	par = sdk.Params
)

// A family is a sound one with some of its answers altered. Each hook gets the sound answer.
type family struct {
	sound sdk.CodeFamily

	before     func(call string, p par) error
	info       func(*sdk.Info)
	claims     func(par, *sdk.Claims, error) error
	efficiency func(par, *sdk.Efficiency)
	enumerate  func(ctx, par, sdk.Range, sdk.Sink) error
	next       func(par, lrm.Word, lrm.Move, error) (lrm.Move, error)
	rank       func(par, *big.Int, error) (*big.Int, error)
	unrank     func(par, *big.Int, lrm.Word) lrm.Word
}

func (f *family) enter(call string, p par) error {
	if f.before == nil {
		return nil
	}
	return f.before(call, p)
}

func (f *family) Info(c ctx) (sdk.Info, error) {
	info, err := f.sound.Info(c)
	if f.info != nil {
		f.info(&info)
	}
	return info, err
}

func (f *family) Parameters(c ctx, p par) (sdk.Claims, error) {
	claims, err := f.sound.Parameters(c, p)
	if f.claims != nil {
		err = f.claims(p, &claims, err)
	}
	return claims, err
}

func (f *family) Efficiency(c ctx, p par) (sdk.Efficiency, error) {
	if err := f.enter("Efficiency", p); err != nil {
		return sdk.Efficiency{}, err
	}
	e, err := f.sound.Efficiency(c, p)
	if f.efficiency != nil && err == nil {
		f.efficiency(p, &e)
	}
	return e, err
}

func (f *family) Enumerate(c ctx, p par, r sdk.Range, sink sdk.Sink) error {
	if err := f.enter("Enumerate", p); err != nil {
		return err
	}
	if f.enumerate != nil {
		return f.enumerate(c, p, r, sink)
	}
	return f.sound.Enumerate(c, p, r, sink)
}

func (f *family) Next(c ctx, p par, v lrm.Word) (lrm.Move, error) {
	if err := f.enter("Next", p); err != nil {
		return 0, err
	}
	m, err := f.sound.Next(c, p, v)
	if f.next != nil {
		return f.next(p, v, m, err)
	}
	return m, err
}

func (f *family) Rank(c ctx, p par, v lrm.Word) (*big.Int, error) {
	index, err := sdk.Rank(c, f.sound, p, v)
	if f.rank != nil {
		return f.rank(p, index, err)
	}
	return index, err
}

func (f *family) Unrank(c ctx, p par, index *big.Int) (lrm.Word, error) {
	v, err := sdk.Unrank(c, f.sound, p, index)
	if f.unrank != nil && err == nil {
		v = f.unrank(p, index, v)
	}
	return v, err
}

// editing returns a family whose streams are edited where they reach the end of the code.
func editing(sound sdk.CodeFamily, edit func(p par, stream *lrm.Path) (lrm.Word, []lrm.Move)) *family {
	return &family{sound: sound, enumerate: func(c ctx, p par, r sdk.Range, sink sdk.Sink) error {
		if r.Limit == 0 {
			r.Limit = 1 << 20
		}
		path, err := sdk.Stretch(c, sound, p, r)
		if err != nil {
			return err
		}
		first := path.Word(0)
		moves := path.Moves()
		if uint64(path.Len()) < r.Limit && path.Len() > 2 {
			first, moves = edit(p, path)
		}
		if err := sink.Start(first); err != nil {
			return err
		}
		return sink.Moves(moves)
	}}
}

// lastMove returns an edit that replaces the last move.
func lastMove(with func(p par, before lrm.Word, m lrm.Move) lrm.Move) func(par, *lrm.Path) (lrm.Word, []lrm.Move) {
	return func(p par, path *lrm.Path) (lrm.Word, []lrm.Move) {
		moves := append([]lrm.Move{}, path.Moves()...)
		moves[len(moves)-1] = with(p, path.Word(len(moves)-1), moves[len(moves)-1])
		return path.Word(0), moves
	}
}

// otherMove returns a legal move of v other than m, if there is one.
func otherMove(_ par, v lrm.Word, m lrm.Move) lrm.Move {
	for _, j := range v.Ones() {
		if lrm.Move(j) != m && v.CanMove(lrm.Move(j)) {
			return lrm.Move(j)
		}
	}
	return m
}
