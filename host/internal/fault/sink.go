package fault

import (
	"cmp"
	"context"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Enumerate sends a stretch to a sink that need not guard itself: it gets one first word and then
// moves, and nothing after it has returned an error. That error is returned even if the family swallows it.
func Enumerate(ctx context.Context, f sdk.CodeFamily, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	g := &guard{ctx: ctx, sink: sink}
	err := f.Enumerate(ctx, p, r, g)
	if err == nil && !g.started {
		err = Newf("weight", r.From, "the enumeration has no first word")
	}
	return cmp.Or(g.err, err)
}

type guard struct {
	ctx     context.Context
	sink    sdk.Sink
	started bool
	err     error
}

func (g *guard) Start(first lrm.Word) error {
	switch {
	case g.err != nil:
	case g.started:
		g.err = Newf("moves", nil, "the enumeration starts twice")
	default:
		g.started = true
		g.err = g.sink.Start(first)
	}
	return g.err
}

func (g *guard) Moves(moves []lrm.Move) error {
	switch {
	case g.err != nil:
	case !g.started:
		g.err = Newf("moves", nil, "moves come before the first word")
	default:
		g.err = cmp.Or(g.sink.Moves(moves), g.ctx.Err())
	}
	return g.err
}
