package verify

import (
	"context"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
)

func (j *job) askClaims(ctx context.Context) error {
	claims, err := j.f.Parameters(ctx, j.c.Params)
	j.claims = append(j.claims, claims)
	return err
}

// holdClaims holds what the family said against what was seen, and that against the bound.
func (j *job) holdClaims(stated sdk.Efficiency, seen facts, b bounds.Bounds) error {
	for _, claims := range append(j.claims, sdk.Claims{Size: stated.Size}) {
		if claims.Size != nil && claims.Size.Cmp(seen.size) != 0 {
			return wrongSize(claims.Size, seen.size)
		}
		if err := spotcheck.Shape(claims, seen.Cyclic, seen.track(j.c)); err != nil {
			return err
		}
	}
	uncounted := !j.c.FixedWeight && (stated.Ratio == 0 || b.Words == nil) // by the family, or here
	if err := spotcheck.Ratio(stated.Ratio, ratio(seen.size, b.Words)); err != nil && !uncounted {
		return err
	}
	switch bound := boundFor(b, seen.Cyclic); {
	case bound == nil || seen.size.Cmp(bound) <= 0:
		return nil
	case seen.method == BySample:
		return fault.Newf("size", nil, "the size is given as %s", fault.Above(seen.size, bound))
	default:
		return exceeds(seen.size, bound)
	}
}
