package atlas

import (
	"context"
	"errors"
	"fmt"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// A process that holds more than this is stopped after its cell.
const keepBytes = 16 << 20

var errNoLaps = errors.New("the cell was checked on laps, and this build of the plugin gives none; install a later one")

// A shortage is the error of a code that would take so many bytes, more than the whole budget.
type shortage float64

func (s shortage) Error() string {
	return fmt.Sprintf("making and checking the code needs %s, more than --memory allows", text.Bytes(float64(s)))
}

func (shortage) Unwrap() error { return verify.ErrTooLarge }

// A verdict is a result, with the digest of what was checked.
type verdict struct {
	verify.Result
	digest string
	onLaps bool // the digest is of laps
}

// A trial makes and checks one code, on a share of the crew's memory. Call end when done with it.
type trial struct {
	candidate
	crew *crew
	held int64
}

// either checks the code on its laps if it can, and else word by word.
func (t *trial) either(ctx context.Context) (verdict, error) {
	onLaps, err := t.onLaps(ctx)
	tooLarge := errors.Is(onLaps.Err, verify.ErrTooLarge)
	if err != nil || !tooLarge && !errors.Is(onLaps.Err, errNoLaps) {
		return onLaps, err
	}
	byWords, err := t.byWords(ctx)
	if tooLarge && errors.Is(byWords.Err, verify.ErrTooLarge) && t.need(true) < t.need(false) {
		return onLaps, err
	}
	return byWords, err
}

func (t *trial) onLaps(ctx context.Context) (verdict, error) {
	if err := t.reserve(ctx, t.need(true)); err != nil {
		return t.failed(ctx, err)
	}
	f, err := t.Family(ctx)
	if err != nil {
		return t.failed(ctx, err)
	}
	offered, err := laps.Offered(t.Label(ctx, t.p), f, t.p)
	t.Saw(err)
	switch {
	case errors.Is(err, host.ErrBroken):
		return t.failed(ctx, err)
	case err == nil && !offered: // any other error is for the verifier to meet again, and judge
		return t.failed(ctx, errNoLaps)
	}
	digest := newLapsDigest()
	r, err := t.Verify(ctx, t.p, verify.Options{TeeLaps: digest, ExactOnly: true})
	if r.Status == verify.Verified && !r.OnLaps() {
		return t.failed(ctx, fmt.Errorf("%w on its laps; raise --memory", verify.ErrTooLarge))
	}
	return verdict{Result: r, digest: digest.String(), onLaps: true}, err
}

func (t *trial) byWords(ctx context.Context) (verdict, error) {
	if err := t.reserve(ctx, t.need(false)); err != nil {
		return t.failed(ctx, err)
	}
	digest := newWordsDigest()
	r, err := t.Verify(ctx, t.p, verify.Options{Tee: digest, ExactOnly: true})
	return verdict{Result: r, digest: digest.String()}, err
}

func (t *trial) failed(ctx context.Context, err error) (verdict, error) {
	return verdict{Result: t.Failed(t.p, err)}, ctx.Err()
}

// reserve raises the trial's share to need. It never waits while it holds memory, since two trials
// could then wait for each other.
func (t *trial) reserve(ctx context.Context, need float64) error {
	if need > float64(t.crew.budget) {
		return shortage(need)
	}
	bytes := int64(need)
	if bytes <= t.held {
		return nil
	}
	if !t.crew.memory.TryAcquire(bytes - t.held) {
		t.end()
		if err := t.crew.memory.Acquire(ctx, bytes); err != nil {
			return err
		}
	}
	t.held = bytes
	return nil
}

// end gives back the trial's share.
func (t *trial) end() {
	if t.held > 0 && t.claims.Memory > keepBytes {
		t.Stop()
	}
	t.crew.memory.Release(t.held)
	t.held = 0
}
