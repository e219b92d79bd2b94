package conformance

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/awake"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

var errPanic = errors.New("panic")

// guard runs one check under a deadline. In-process there is nothing else between the suite and
// a family that panics or never returns.
func (s *suite) guard(ctx context.Context, run func(context.Context) error) (err error) {
	late := sdk.Errorf(plugin.ErrTimeout, "no answer within %v", s.options.Timeout)
	ctx, cancel := awake.WithTimeout(ctx, s.options.Timeout, late)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- recovered(func() error { return run(ctx) }) }()
	select {
	case err = <-done:
	case <-ctx.Done():
		grace, stop := awake.WithTimeout(context.WithoutCancel(ctx), s.grace(ctx), late)
		defer stop()
		select {
		case err = <-done:
		case <-grace.Done():
			if errors.Is(context.Cause(ctx), errOutOfTime) {
				return late
			}
		}
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	if errors.As(err, new(freshError)) {
		s.fresh.Saw(err)
	} else {
		s.main.Saw(err)
	}
	return err
}

// grace returns how long a cancelled check may take to return. One that only ran out of its share
// of the time is waited for, since the run goes on with the same cells.
func (s *suite) grace(ctx context.Context) time.Duration {
	if errors.Is(context.Cause(ctx), errOutOfTime) {
		return s.options.Timeout
	}
	return time.Second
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

// freshError marks an error of the second process.
type freshError struct{ error }

func (e freshError) Unwrap() error { return e.error }
