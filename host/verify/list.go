package verify

import (
	"context"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// List checks a list of words exactly. If their weight varies it checks them as a Gray code of
// Definition 1, whose bound is all 2ⁿ − 2 words. The error is only for a context that ended.
func List(ctx context.Context, path *lrm.Path) (Result, error) {
	first := path.Word(0)
	p := sdk.Params{N: first.Len(), W: first.Weight()}
	if p.W == 0 || p.W == p.N {
		wrong := fault.Newf("weight", index(0), "%s is not a word: no charges give all 0s or all 1s", first)
		return Result{Params: sdk.Params{N: p.N}, Status: Invalid, Reason: wrong.Text, Err: wrong}, nil
	}
	if proof.KeepsWeight(path) {
		return States(ctx, p, path)
	}
	r, err := checkList(ctx, cases.OfAnyWeight(p.N).Params, path, Options{ExactOnly: true, NoCoverBound: true})
	r.Params.Scheme = sdk.Scheme{} // none was asked for
	if r.Status == Verified {
		r.Note = "the weight varies, so this is a Gray code of Definition 1 and not of constant weight"
	}
	return r, err
}

// States checks a list of states exactly, as a code for p. The path is one that the space of p made.
// The error is only for a context that ended, or [sdk.ErrBadInput] if p is impossible.
func States(ctx context.Context, p sdk.Params, path *lrm.Path) (Result, error) {
	return checkList(ctx, p, path, Options{ExactOnly: true})
}

func checkList(ctx context.Context, p sdk.Params, path *lrm.Path, o Options) (Result, error) {
	r, err := Family(ctx, listFamily{path: path}, p, o)
	if r.Status == Verified {
		r.Coverage = everyWord // a list has no next-state to leave out
	}
	return r, err
}

// listFamily is as much of a family as an exact check uses.
type listFamily struct {
	sdk.CodeFamily
	path *lrm.Path
}

func (listFamily) Info(context.Context) (sdk.Info, error) {
	return sdk.Info{Schemes: []string{sdk.ConstantWeight, sdk.AnyScheme}}, nil
}

func (listFamily) Parameters(context.Context, sdk.Params) (sdk.Claims, error) {
	return sdk.Claims{}, nil
}

func (f listFamily) Efficiency(_ context.Context, p sdk.Params) (sdk.Efficiency, error) {
	return sdk.NewEfficiency(p, big.NewInt(int64(f.path.Len()))), nil
}

// Enumerate ignores the range. An exact check asks for a prefix only to find a word that is in it.
func (f listFamily) Enumerate(_ context.Context, _ sdk.Params, _ sdk.Range, sink sdk.Sink) error {
	if err := sink.Start(f.path.Word(0)); err != nil {
		return err
	}
	for batch := range slices.Chunk(f.path.Moves(), 1<<16) {
		if err := sink.Moves(batch); err != nil {
			return err
		}
	}
	return nil
}
