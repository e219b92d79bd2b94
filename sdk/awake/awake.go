// Package awake has timers that leave out the time for which the process was stopped, as by Ctrl-Z
// or a scheduler's suspend.
//
// A process cannot see itself being stopped, only that it woke late. So a timer sleeps in short
// naps, and no nap counts for more than twice its length. A stop then uses up at most an eighth of
// the timer, and at most 0.2 s.
package awake

import (
	"context"
	"sync"
	"time"
)

const longestNap = 100 * time.Millisecond

// A Timer calls a function once the process has been awake for some time.
type Timer struct {
	fire func()
	nap  time.Duration

	mu      sync.Mutex
	alarm   *time.Timer
	running bool
	left    time.Duration
	counted time.Time // when left was brought up to date
}

// AfterFunc calls f on a goroutine of its own, once the process has been awake for d.
func AfterFunc(d time.Duration, f func()) *Timer {
	t := &Timer{fire: f, nap: min(max(d/16, time.Microsecond), longestNap)}
	t.Reset(d)
	return t
}

// Reset starts the timer again, with d to go.
func (t *Timer) Reset(d time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.running = true
	t.left = d
	t.counted = time.Now()
	t.sleep()
}

// Stop halts the timer, and returns the time that it had left. That is positive only if the
// function has not been called.
func (t *Timer) Stop() (left time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.running {
		t.count()
	}
	t.running = false
	t.alarm.Stop()
	return t.left
}

func (t *Timer) sleep() {
	nap := min(t.nap, t.left)
	if t.alarm == nil {
		t.alarm = time.AfterFunc(nap, t.wake)
		return
	}
	t.alarm.Reset(nap)
}

func (t *Timer) wake() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.running {
		return
	}
	t.count()
	if t.left > 0 {
		t.sleep()
		return
	}
	t.running = false
	go t.fire()
}

func (t *Timer) count() {
	now := time.Now()
	t.left -= min(now.Sub(t.counted), 2*t.nap)
	t.counted = now
}

// WithTimeout returns a context that is cancelled with the given cause, once the process has been
// awake for d. It has no deadline, so its Err is [context.Canceled]; see [context.Cause].
func WithTimeout(parent context.Context, d time.Duration, cause error) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(parent)
	timer := AfterFunc(d, func() { cancel(cause) })
	return ctx, func() {
		timer.Stop()
		cancel(nil)
	}
}
