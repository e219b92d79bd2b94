// Package standin lets a family of constant weight stand in for a case that it does not declare: the
// scheme (1,2,n), whose states its words are, or a height, which its code may happen to fit. The
// family itself is never sent the scheme or the height. Package verify checks that the code fits.
package standin

import (
	"context"
	"errors"
	"fmt"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	// reach is how many weights are asked about in the middle, and how many at the light end.
	reach = 512
	// choiceMemory stands for the memory limit, so that every machine chooses the same weight.
	choiceMemory = sdk.DefaultMemoryLimit
)

// Covers reports whether a family may be asked about p unnamed: it declares the case, or is sure to
// be able to stand in for it.
func Covers(info sdk.Info, p sdk.Params) bool {
	return info.Covers(p) || standsIn(info, p) && (p.Height == 0 || EveryWordFits(p))
}

// EveryWordFits reports whether the height of p leaves out no word. The tallest has n/2 + 1 levels.
func EveryWordFits(p sdk.Params) bool { return p.Height > p.N/2 }

func mayStandIn(p sdk.Params) bool { return p.Scheme.IsBinary() || p.Height > 0 }

func standsIn(info sdk.Info, p sdk.Params) bool {
	return mayStandIn(p) && !info.Covers(p) && info.Covers(sdk.Params{})
}

// For returns a family that can be asked about p. That is f itself, unless it must stand in. Then it
// serves the code that [Route] finds.
func For(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (sdk.CodeFamily, error) {
	inner, q, err := Route(ctx, f, p)
	switch {
	case err != nil:
		return nil, err
	case q.W == p.W && q.Height == p.Height:
		return f, nil
	}
	wrapped := &family{inner: inner, asked: p, w: q.W}
	if _, ranks := inner.(sdk.Ranker); ranks {
		return rankedFamily{wrapped}, nil
	}
	return wrapped, nil
}

// Route returns the family and the Params that have the code of f for p. They are f and p, unless f
// must stand in, or comes from [For].
func Route(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (sdk.CodeFamily, sdk.Params, error) {
	if !mayStandIn(p) {
		return f, p, nil
	}
	if wrapped, ok := f.(interface{ self() *family }); ok {
		return wrapped.self().inner, wrapped.self().params(p), nil
	}
	info, err := f.Info(ctx)
	if err != nil || !standsIn(info, p) {
		return f, p, err
	}
	if _, err := p.Space(); err != nil {
		return f, p, err
	}
	if p.Height > 0 {
		return f, atWeight(p, p.W), nil
	}
	w, err := chooseWeight(sdk.WithMemoryLimit(ctx, choiceMemory), f, p)
	return f, atWeight(p, w), err
}

// atWeight returns plain Params, without a scheme or a height.
func atWeight(p sdk.Params, w int) sdk.Params {
	p.Scheme = sdk.Scheme{}
	p.Height = 0
	p.W = w
	return p
}

// chooseWeight is described at anyweight.Route.
func chooseWeight(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (int, error) {
	var chosen int
	var longest sdk.Claims
	var refusal error
	for _, w := range weights(p.N) {
		claims, err := f.Parameters(ctx, atWeight(p, w))
		switch {
		case errors.Is(err, sdk.ErrNotServed):
			if refusal == nil {
				refusal = fmt.Errorf("none of the weights tried is served; at w = %d: %w", w, err)
			}
			continue
		case err != nil:
			return 0, err
		case claims.Size == nil && chosen == 0:
			return w, nil
		case claims.Size == nil:
			continue
		case chosen == 0 || claims.Size.Cmp(longest.Size) > 0:
			chosen = w
			longest = claims
		}
		if w > 1 && lrm.Words(p.N, w-1).Cmp(longest.Size) <= 0 { // no lighter weight has more words
			break
		}
	}
	if chosen == 0 {
		return 0, refusal
	}
	return chosen, nil
}

// weights lists those to ask about, from the middle down.
func weights(n int) []int {
	var list []int
	for w := n / 2; w > 0; w-- {
		if w <= reach || w > n/2-reach {
			list = append(list, w)
		}
	}
	return list
}
