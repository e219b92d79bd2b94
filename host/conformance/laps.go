package conformance

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

const (
	noLaps       = skip("the code has no laps")
	lapsNotTried = skip("the code has too many words or necklaces; name the case to have its laps proved")
	lapsTooLarge = skip("the code has too many necklaces for a proof within --memory")
)

// checkLaps gives the verifier's verdict on the laps, which it seeks once for each code.
func checkLaps(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	const mostNecklaces = 1 << 28 // each takes a bit, on the path or not
	n := float64(c.Params.N)
	quick := (c.complete || c.depth == long) && c.size/n < longestLap && c.allWords/n <= mostNecklaces
	switch {
	case !c.main.Info.Laps || !c.FixedWeight:
		return noLaps
	case errors.Is(c.laps, lapsNotTried) && (quick || c.named()):
		err := c.verifyLaps(ctx, f)
		if err != nil && !spotcheck.IsAnswer(err) && !errors.As(err, new(skip)) {
			return err
		}
		c.laps = err
	}
	return c.laps
}

// loadLaps returns any fault that the proof of a long code shows in the code itself, and not in its
// laps. It sees far more than was read.
func (c *subject) loadLaps(ctx context.Context, f sdk.CodeFamily) error {
	if !slices.ContainsFunc(c.checksOf(c.job), func(check Check) bool { return check.from == reading }) {
		return nil
	}
	err := checkLaps(ctx, c, f)
	if wrong, ok := errors.AsType[*fault.Fault](err); ok && wrong.Check == "laps" || errors.As(err, new(skip)) {
		return nil
	}
	return err
}

func (c *subject) verifyLaps(ctx context.Context, f sdk.CodeFamily) error {
	if offered, err := laps.Offered(ctx, f, c.Params); !offered && !errors.Is(err, sdk.ErrWrongCode) {
		return cmp.Or[error](err, noLaps)
	}
	r, err := verify.Family(ctx, f, c.Params, verify.Options{
		ExactOnly:    true,
		EveryWord:    c.complete,
		MaxWords:     uint64(2 * longWords * c.reach), // a longer walk, to place the blame, could outlast the job
		MaxNecklaces: math.MaxUint64,
		NoCoverBound: true,
	})
	switch {
	case err != nil:
		return err
	case errors.Is(r.Err, verify.ErrTooLarge) || r.Err == nil && !r.OnLaps():
		return lapsTooLarge
	}
	return r.Err
}
