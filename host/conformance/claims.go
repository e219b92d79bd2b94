package conformance

import (
	"context"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// holdToBounds returns a fault for claims that no code could make true.
func (c *code) holdToBounds(ctx context.Context, claims sdk.Claims) error {
	if claims.SingleTrack == sdk.Yes && claims.Cyclic == sdk.No {
		return fault.Newf("single-track", nil, "the code is claimed to be single-track and open, but a single-track code is cyclic")
	}
	size := claims.Size
	cyclic := claims.Cyclic == sdk.Yes || claims.SingleTrack == sdk.Yes
	switch {
	case size == nil:
		return nil
	case size.Sign() <= 0:
		return wrongSize(size, "a code has at least one word")
	}
	// Bounds are slow at great lengths. There, from weight 3 on, only those of a height fall below a
	// quarter of the words, so a smaller size is left for the end of the code to refute.
	farBelow := c.FixedWeight && c.Params.N > denseLength && c.lightWeight >= 3 && float64(size.BitLen()+2)*math.Ln2 < c.logWords
	if !farBelow {
		switch b, err := bounds.Of(ctx, c.Params); {
		case err != nil || b.Words == nil: // the states are too many to count
			return err
		case size.Cmp(b.Path.Size) > 0:
			return fault.Newf("size", nil, "the size is given as %s", fault.Above(size, b.Path.Size))
		case cyclic && size.Cmp(b.Cyclic.Size) > 0:
			return fault.Newf("size", nil, "the code is claimed to be cyclic, and its size is given as %s for a cycle", fault.Above(size, b.Cyclic.Size))
		}
	}
	if cyclic && c.FixedWeight && new(big.Int).Mod(size, big.NewInt(int64(c.Params.N))).Sign() != 0 {
		return wrongSize(size, "the code is claimed to be cyclic, and the size of a cycle is a multiple of n")
	}
	return nil
}

func wrongSize(size *big.Int, but string) error {
	return fault.Newf("size", nil, "the size is given as %s, but %s; does its formula overflow, or round?", digits(size), but)
}

// digits shows a number exactly, as far as there is room. Rounded, two sizes could look alike.
func digits(x *big.Int) string { return text.Clip(x.String(), 60) }

// holdToEnds returns a fault for claims that the two ends of a code refute, when it is too long for
// the verifier.
func (c *subject) holdToEnds(ctx context.Context, stated sdk.Efficiency) error {
	claims := c.claims
	if claims.Size != nil && claims.Size.Cmp(stated.Size) != 0 {
		return wrongSize(claims.Size, "Efficiency gives "+digits(stated.Size))
	}
	_, closes := c.closingMove()
	if err := spotcheck.Shape(claims, closes, sdk.Unknown); err != nil {
		return err
	}
	want := sdk.NewEfficiency(c.Params, stated.Size).Ratio
	uncounted := !c.FixedWeight && (stated.Ratio == 0 || want == 0) // by the family, or here
	if err := spotcheck.Ratio(stated.Ratio, want); err != nil && !uncounted {
		return err
	}
	return c.holdToBounds(ctx, sdk.Claims{Size: stated.Size, Cyclic: sdk.ClaimOf(closes)})
}
