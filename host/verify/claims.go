package verify

import (
	"context"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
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
		if err := j.hold(claims, seen); err != nil {
			return err
		}
	}
	if err := j.holdRatio(stated.Ratio, seen.size, b.Words); err != nil {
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

func (j *job) hold(claims sdk.Claims, seen facts) error {
	if claims.Size != nil && claims.Size.Cmp(seen.size) != 0 {
		return wrongSize(claims.Size, seen.size)
	}
	if claims.Cyclic == sdk.ClaimOf(!seen.Cyclic) {
		leads := "no move leads"
		if seen.Cyclic {
			leads = "one move leads"
		}
		return fault.Newf("cyclic", nil, "cyclic is claimed to be %q, but it is %q: %s from the last word to the first",
			claims.Cyclic, sdk.ClaimOf(seen.Cyclic), leads)
	}
	track := seen.track(j.c)
	if !seen.Cyclic {
		track = sdk.No
	}
	if claim := claims.SingleTrack; claim != sdk.Unknown && track != sdk.Unknown && claim != track {
		return fault.Newf("single-track", nil, "single-track is claimed to be %q, but it is %q", claim, track)
	}
	return nil
}

func (j *job) holdRatio(given float64, size, words *big.Int) error {
	if !j.c.FixedWeight && (given == 0 || words == nil) { // one side has not counted the states
		return nil
	}
	// Written so that NaN fails. The second term allows for ratios that a float64 barely holds.
	if want := ratio(size, words); !(math.Abs(given-want) <= 1e-9*want+1e-300) {
		return fault.Newf("efficiency", nil, "the efficiency is given as %v, but it is %v", given, want)
	}
	return nil
}
