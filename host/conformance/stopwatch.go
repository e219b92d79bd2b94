package conformance

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/awake"
)

const never = time.Duration(math.MaxInt64 / 2)

var errOutOfTime = errors.New("the case has used up its time")

// A stopwatch tells the time since a run began, leaving out any for which the process was stopped.
type stopwatch struct {
	mu    sync.Mutex
	timer *awake.Timer
	left  time.Duration // once stopped
}

func newStopwatch() *stopwatch { return &stopwatch{timer: awake.AfterFunc(never, func() {})} }

func (w *stopwatch) now() time.Duration {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.left > 0 {
		return never - w.left
	}
	left := w.timer.Stop()
	w.timer.Reset(left)
	return never - left
}

func (w *stopwatch) stop() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.left = w.timer.Stop()
}

func (w *stopwatch) past(end time.Duration) bool { return w.now() > end }

// paced returns a context that ends at the first sign of progress after a time. A family that shows
// none is left to the time-outs, so that a hang is never taken for slowness.
func (w *stopwatch) paced(ctx context.Context, end time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	listening := sdk.WithProgress(ctx, func(sdk.Progress) {
		if w.past(end) {
			cancel(errOutOfTime)
		}
	})
	return listening, func() { cancel(nil) }
}
