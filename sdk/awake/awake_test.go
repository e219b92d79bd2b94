package awake

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestATimerThatIsNeverStoppedKeepsTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		late := errors.New("late")
		for _, d := range []time.Duration{0, time.Millisecond, 1234 * time.Millisecond, time.Minute} {
			began := time.Now()
			ctx, cancel := WithTimeout(t.Context(), d, late)
			<-ctx.Done()
			if took := time.Since(began); took != d || !errors.Is(context.Cause(ctx), late) {
				t.Errorf("a timer of %v ended after %v, with %v", d, took, context.Cause(ctx))
			}
			cancel()
		}
	})
}

func TestStopAndResetPauseATimer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		fired := make(chan struct{})
		timer := AfterFunc(time.Second, func() { close(fired) })
		time.Sleep(300 * time.Millisecond)
		left := timer.Stop()
		time.Sleep(time.Hour)
		timer.Reset(left)
		<-fired
		if took := time.Since(began); took != time.Hour+time.Second {
			t.Errorf("it fired after %v", took)
		}
	})
}

func TestALateWakingCountsLittle(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		timer := AfterFunc(20*time.Second, func() {})
		timer.mu.Lock()
		timer.counted = timer.counted.Add(-time.Hour)
		timer.mu.Unlock()
		if left := timer.Stop(); left != 19800*time.Millisecond {
			t.Errorf("after a stop of an hour, %v are left of 20 s", left)
		}
	})
}
