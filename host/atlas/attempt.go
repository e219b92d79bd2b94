package atlas

import (
	"context"
	"errors"
	"fmt"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/host/internal/method"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// A process that holds more than this is stopped after its cell.
const keepBytes = 16 << 20

var (
	errNoLaps       = errors.New("the case was checked on laps, and this build of the plugin gives none; install a later one")
	errLapsTooLarge = fmt.Errorf("%w on its laps; raise --memory", verify.ErrTooLarge)
)

// A shortage is the error of a code that would take so many bytes, more than the whole budget.
type shortage float64

func (s shortage) Error() string {
	return fmt.Sprintf("making and checking the code needs %s, more than --memory allows", text.Bytes(float64(s)))
}

func (shortage) Unwrap() error { return verify.ErrTooLarge }

// A checked code is a result, with the digest of what was checked.
type checked struct {
	verify.Result
	digest string
	onLaps bool // the digest is of laps
}

// An attempt makes and checks one code, on a share of the workers' memory. Call end when done with it.
type attempt struct {
	candidate
	workers *workers
	held    int64
}

// A form is what a digest may be made of.
type form struct{ laps, words bool }

// check verifies the code, on its laps if it has them and the form allows.
func (a *attempt) check(ctx context.Context, allowed form) (checked, error) {
	s := a.situation(a.workers.budget)
	s.HasLaps = s.HasLaps && allowed.laps
	plan := method.Choose(s)
	switch {
	case !s.HasLaps && !allowed.words:
		return a.failed(ctx, errNoLaps)
	case !plan.Laps && !allowed.words:
		return a.failed(ctx, errLapsTooLarge)
	}
	// The share must be held before the family is asked anything that may start its search.
	if err := a.reserve(ctx, a.need(s)); err != nil {
		return a.failed(ctx, err)
	}
	if !plan.Laps {
		digest := newWordsDigest()
		r, err := a.Verify(ctx, a.p, verify.Options{Tee: digest, ExactOnly: true})
		return checked{Result: r, digest: digest.String()}, err
	}
	offered, err := a.offersLaps(ctx)
	if err != nil {
		return a.failed(ctx, err)
	}
	if offered {
		digest := newLapsDigest()
		r, err := a.Verify(ctx, a.p, verify.Options{TeeLaps: digest, ExactOnly: true})
		if r.Status != verify.Verified || r.OnLaps() {
			return checked{Result: r, digest: digest.String(), onLaps: true}, err
		}
	}
	if offered && !allowed.words { // the itinerary did not fit
		return a.failed(ctx, errLapsTooLarge)
	}
	return a.check(ctx, form{words: allowed.words})
}

func (a *attempt) offersLaps(ctx context.Context) (bool, error) {
	f, err := a.Family(ctx)
	if err != nil {
		return false, err
	}
	offered, err := laps.Offered(a.Label(ctx, a.p), f, a.p)
	a.Saw(err)
	if errors.Is(err, host.ErrBroken) {
		return false, err
	}
	return offered || err != nil, nil // any other error is for the verifier to meet again, and judge
}

func (a *attempt) failed(ctx context.Context, err error) (checked, error) {
	return checked{Result: a.Failed(a.p, err)}, ctx.Err()
}

// reserve raises the attempt's share to need. It never waits while it holds memory, since two attempts
// could then wait for each other.
func (a *attempt) reserve(ctx context.Context, need float64) error {
	if need > float64(a.workers.budget) {
		return shortage(need)
	}
	bytes := int64(need)
	if bytes <= a.held {
		return nil
	}
	if !a.workers.memory.TryAcquire(bytes - a.held) {
		a.end()
		if err := a.workers.memory.Acquire(ctx, bytes); err != nil {
			return err
		}
	}
	a.held = bytes
	return nil
}

// end gives back the attempt's share.
func (a *attempt) end() {
	if a.held > 0 && a.claims.Memory > keepBytes {
		a.Stop()
	}
	a.workers.memory.Release(a.held)
	a.held = 0
}
