// Package anyweight lets a family of constant weight stand for the scheme (1,2,n): its words are
// states of that scheme, and its moves are pushes. The family itself is never sent a scheme.
package anyweight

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

// Covers is [sdk.Info.Covers], with constant weight counting for (1,2,n).
func Covers(info sdk.Info, p sdk.Params) bool { return info.Covers(p) || standsIn(info, p) }

func standsIn(info sdk.Info, p sdk.Params) bool {
	return p.Scheme.IsBinary() && !info.Covers(p) && info.Covers(sdk.Params{})
}

// For returns a family that can be asked about p. That is f itself, unless p is (1,2,n) and f knows
// only constant weight. Then it serves the code that [Route] finds.
func For(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (sdk.CodeFamily, error) {
	inner, q, err := Route(ctx, f, p)
	switch {
	case err != nil:
		return nil, err
	case q.W == p.W:
		return f, nil
	}
	wrapped := &family{inner: inner, n: q.N, w: q.W}
	if _, ranks := inner.(sdk.Ranker); ranks {
		return rankedFamily{wrapped}, nil
	}
	return wrapped, nil
}

// Route returns the family and the Params that have the code of f for p. They are f and p, unless p
// is (1,2,n) and f knows only constant weight or comes from [For].
//
// The weight is then the one with the greatest claimed size, and of those the nearest to n/2. If the
// nearest that is served has no claimed size, it is that one. Weights above n/2 are left to the mirror.
func Route(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (sdk.CodeFamily, sdk.Params, error) {
	if !p.Scheme.IsBinary() {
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
	w, err := chooseWeight(sdk.WithMemoryLimit(ctx, choiceMemory), f, p)
	return f, atWeight(p, w), err
}

func atWeight(p sdk.Params, w int) sdk.Params {
	p.Scheme = sdk.Scheme{}
	p.W = w
	return p
}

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
