package standin

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// family serves the code of weight w as one for the case that was asked. Other Params go to the inner family as they are.
type family struct {
	inner sdk.CodeFamily
	asked sdk.Params
	w     int
}

func (f *family) self() *family { return f }

func (f *family) params(p sdk.Params) sdk.Params {
	if p.N == f.asked.N && p.W == f.asked.W && p.Scheme == f.asked.Scheme && p.Height == f.asked.Height {
		return atWeight(p, f.w)
	}
	return p
}

func (f *family) Info(ctx context.Context) (sdk.Info, error) {
	info, err := f.inner.Info(ctx)
	if f.asked.Height > 0 {
		info.Height = true
	} else {
		info.Schemes = slices.Concat(info.Schemes, []string{sdk.ConstantWeight, "1,2"})
	}
	info.Laps = false
	return info, err
}

func (f *family) Parameters(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	return f.inner.Parameters(ctx, f.params(p))
}

func (f *family) Enumerate(ctx context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	return f.inner.Enumerate(ctx, f.params(p), r, sink)
}

func (f *family) Efficiency(ctx context.Context, p sdk.Params) (sdk.Efficiency, error) {
	e, err := f.inner.Efficiency(ctx, f.params(p))
	return sdk.NewEfficiency(p, e.Size), err
}

// admit refuses a word that is no state, or has another weight than the code.
func (f *family) admit(p sdk.Params, v lrm.Word) error {
	if v.Len() == f.asked.N && v.Weight() == f.params(p).W {
		return nil
	}
	if err := p.CheckWord(v); err != nil {
		return err
	}
	return sdk.Errorf(sdk.ErrNotInCode, "%v: it has weight %d, and the code has constant weight %d", sdk.ErrNotInCode, v.Weight(), f.w)
}

func (f *family) Next(ctx context.Context, p sdk.Params, v lrm.Word) (lrm.Move, error) {
	if err := f.admit(p, v); err != nil {
		return 0, err
	}
	return f.inner.Next(ctx, f.params(p), v)
}

func (f *family) NextAll(ctx context.Context, p sdk.Params, words []lrm.Word) ([]lrm.Move, error) {
	return askAdmitted(ctx, f, p, words, sdk.NextAll)
}

func (f *family) RankAll(ctx context.Context, p sdk.Params, words []lrm.Word) ([]*big.Int, error) {
	return askAdmitted(ctx, f, p, words, sdk.RankAll)
}

func (f *family) UnrankAll(ctx context.Context, p sdk.Params, indices []*big.Int) ([]lrm.Word, error) {
	return sdk.UnrankAll(ctx, f.inner, f.params(p), indices)
}

// askAdmitted asks about the words before the first that admit refuses.
func askAdmitted[A any](
	ctx context.Context, f *family, p sdk.Params, words []lrm.Word,
	ask func(context.Context, sdk.CodeFamily, sdk.Params, []lrm.Word) ([]A, error),
) ([]A, error) {
	var refusal error
	for i, v := range words {
		refusal = f.admit(p, v)
		if refusal != nil {
			words = words[:i]
			break
		}
	}
	answers, err := ask(ctx, f.inner, f.params(p), words)
	return answers, cmp.Or(err, refusal)
}

type rankedFamily struct{ *family }

func (f rankedFamily) Rank(ctx context.Context, p sdk.Params, v lrm.Word) (*big.Int, error) {
	if err := f.admit(p, v); err != nil {
		return nil, err
	}
	return sdk.Rank(ctx, f.inner, f.params(p), v)
}

func (f rankedFamily) Unrank(ctx context.Context, p sdk.Params, index *big.Int) (lrm.Word, error) {
	return sdk.Unrank(ctx, f.inner, f.params(p), index)
}
