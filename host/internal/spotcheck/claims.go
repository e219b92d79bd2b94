package spotcheck

import (
	"math"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
)

// Shape returns a [*fault.Fault] if a claim to be cyclic or single-track is not what was seen.
func Shape(claims sdk.Claims, cyclic bool, track sdk.Claim) error {
	leads := "one move leads"
	if !cyclic {
		leads = "no move leads"
		track = sdk.No
	}
	if claims.Cyclic == sdk.ClaimOf(!cyclic) {
		return fault.Newf("cyclic", nil, "cyclic is claimed to be %q, but it is %q: %s from the last word to the first",
			claims.Cyclic, sdk.ClaimOf(cyclic), leads)
	}
	if claim := claims.SingleTrack; claim != sdk.Unknown && track != sdk.Unknown && claim != track {
		return fault.Newf("single-track", nil, "single-track is claimed to be %q, but it is %q", claim, track)
	}
	return nil
}

// Ratio returns a [*fault.Fault] unless an efficiency is right. NaN is not, and the second term
// allows for ratios that a float64 barely holds.
func Ratio(given, want float64) error {
	if math.Abs(given-want) <= 1e-9*want+1e-300 {
		return nil
	}
	return fault.Newf("efficiency", nil, "the efficiency is given as %v, but it is %v", given, want)
}
