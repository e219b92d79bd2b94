package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/awake"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

const never = time.Duration(math.MaxInt64 / 2)

var (
	errPanic     = errors.New("panic")
	errOutOfTime = errors.New("the case has used up its time")
)

// A stopwatch tells the time since a run began, leaving out any for which the process was stopped.
type stopwatch struct {
	mu    sync.Mutex
	timer *awake.Timer
}

func newStopwatch() *stopwatch { return &stopwatch{timer: awake.AfterFunc(never, func() {})} }

func (w *stopwatch) now() time.Duration {
	w.mu.Lock()
	defer w.mu.Unlock()
	left := w.timer.Stop()
	w.timer.Reset(left)
	return never - left
}

func (w *stopwatch) past(end time.Duration) bool { return w.now() > end }

// guard runs calls to the family, and ends them at their first sign of progress after a time. Calls
// that show none are left to the time-out, so that a hang is never taken for slowness. In-process
// there is nothing else between the suite and a family that panics or never returns.
func (s *suite) guard(ctx context.Context, end time.Duration, run func(context.Context) error) (err error) {
	late := sdk.Errorf(plugin.ErrTimeout, "no answer within %v", s.options.Timeout)
	ctx, stop := awake.WithTimeout(ctx, s.options.Timeout, late)
	defer stop()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	paced := sdk.WithProgress(ctx, func(sdk.Progress) {
		if ctx.Err() == nil && s.past(end) {
			cancel(errOutOfTime)
		}
	})
	done := make(chan error, 1)
	go func() { done <- recovered(func() error { return run(paced) }) }()
	select {
	case err = <-done:
	case <-ctx.Done():
		// Calls that only used up their time are waited for, since the run goes on with the same codes.
		outOfTime := errors.Is(context.Cause(ctx), errOutOfTime)
		wait := time.Second
		if outOfTime {
			wait = s.options.Timeout
		}
		grace, stop := awake.WithTimeout(context.WithoutCancel(ctx), wait, late)
		defer stop()
		select {
		case err = <-done:
		case <-grace.Done():
			if outOfTime {
				return late
			}
		}
	}
	err = cmp.Or(context.Cause(ctx), err)
	for _, process := range s.processes() {
		process.Saw(err)
	}
	return err
}

// crashed reports whether a call ended in a way that its author did not mean. A plugin that lives on
// after that says so at the start of its message.
func crashed(err error) bool {
	return errors.Is(err, host.ErrBroken) || errors.Is(err, errPanic) || strings.HasPrefix(err.Error(), "uncaught ")
}

func recovered(run func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = panicError(cause)
		}
	}()
	return run()
}

// panicError places a panic in the author's file. The SDK passes one on with a traceback in its text.
func panicError(cause any) error {
	message, traceback, _ := strings.Cut(fmt.Sprint(cause), "\n")
	if _, frames, found := strings.Cut(traceback, "\t"); found {
		place, _, _ := strings.Cut(frames, "\n")
		return fmt.Errorf("%w: %s, at %s", errPanic, message, filepath.Base(place))
	}
	return fmt.Errorf("%w: %v%s", errPanic, cause, panicPlace())
}

// panicPlace returns the line that panicked, when called from panicError in a deferred function.
func panicPlace() string {
	for depth := 3; ; depth++ {
		pc, file, line, ok := runtime.Caller(depth)
		if !ok {
			return ""
		}
		if !strings.HasPrefix(runtime.FuncForPC(pc).Name(), "runtime.") {
			return fmt.Sprintf(", at %s:%d", filepath.Base(file), line)
		}
	}
}
