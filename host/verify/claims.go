package verify

import (
	"context"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

func (j *job) askClaims(ctx context.Context) error {
	claims, err := j.f.Parameters(ctx, j.p)
	j.claims = append(j.claims, claims)
	return err
}

// holdClaims holds what the family said against what was seen, and that against the bound.
func (j *job) holdClaims(stated sdk.Efficiency, seen facts) error {
	for _, claims := range append(j.claims, sdk.Claims{Size: stated.Size}) {
		if err := seen.hold(claims); err != nil {
			return err
		}
	}
	if err := j.holdRatio(stated.Ratio, seen.size); err != nil {
		return err
	}
	switch bound := boundFor(j.bounds, seen.cyclic); {
	case bound == nil || seen.size.Cmp(bound) <= 0:
		return nil
	case seen.method == BySample:
		return fault.Newf("size", nil, "the size is given as %s, above the proven bound %s", text.Count(seen.size), text.Count(bound))
	default:
		return exceeds(seen.size, bound)
	}
}

func (seen facts) hold(claims sdk.Claims) error {
	if claims.Size != nil && claims.Size.Cmp(seen.size) != 0 {
		return wrongSize(claims.Size, seen.size)
	}
	if claims.Cyclic == sdk.ClaimOf(!seen.cyclic) {
		leads := "no move leads"
		if seen.cyclic {
			leads = "one move leads"
		}
		return fault.Newf("cyclic", nil, "cyclic is claimed to be %q, but it is %q: %s from the last word to the first",
			claims.Cyclic, sdk.ClaimOf(seen.cyclic), leads)
	}
	track := seen.singleTrack
	if !seen.cyclic {
		track = sdk.No
	}
	if claim := claims.SingleTrack; claim != sdk.Unknown && track != sdk.Unknown && claim != track {
		return fault.Newf("single-track", nil, "single-track is claimed to be %q, but it is %q", claim, track)
	}
	return nil
}

func (j *job) holdRatio(given float64, size *big.Int) error {
	if j.p.HasScheme() && (given == 0 || j.bounds.Words == nil) { // one side has not counted the states
		return nil
	}
	// Written so that NaN fails. The second term allows for ratios that a float64 barely holds.
	if want := ratio(size, j.bounds.Words); !(math.Abs(given-want) <= 1e-9*want+1e-300) {
		return fault.Newf("efficiency", nil, "the efficiency is given as %v, but it is %v", given, want)
	}
	return nil
}
