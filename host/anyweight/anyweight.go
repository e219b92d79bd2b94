// Package anyweight lets a family of constant weight stand for the scheme (1,2,n): its words are
// states of that scheme, and its moves are pushes. The family itself is never sent a scheme.
package anyweight

import (
	"context"

	"github.com/lrmhost/lrmhost/host/internal/standin"
	"github.com/lrmhost/lrmhost/sdk"
)

// Covers is [sdk.Info.Covers], with constant weight counting for (1,2,n).
func Covers(info sdk.Info, p sdk.Params) bool {
	return info.Covers(p) || p.Height == 0 && standin.Covers(info, p)
}

// For returns a family that can be asked about p. That is f itself, unless p is (1,2,n) and f knows
// only constant weight. Then it serves the code that [Route] finds.
func For(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (sdk.CodeFamily, error) {
	if p.Height > 0 { // to stand in for a height takes a proof, which verify.Serve makes
		return f, nil
	}
	return standin.For(ctx, f, p)
}

// Route returns the family and the Params that have the code of f for p. They are f and p, unless p
// is (1,2,n) and f knows only constant weight or comes from [For].
//
// The weight is then the one with the greatest claimed size, and of those the nearest to n/2. If the
// nearest that is served has no claimed size, it is that one. Weights above n/2 are left to the mirror.
func Route(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (sdk.CodeFamily, sdk.Params, error) {
	if p.Height > 0 {
		return f, p, nil
	}
	return standin.Route(ctx, f, p)
}
