package plugin

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

// slowClaims answers Parameters after twice the time-out, with progress on the way.
type slowClaims struct {
	scripted
	stage string
	step  uint64
}

func (c slowClaims) Parameters(_ *wire.Request, s replies) error {
	for i := range uint64(4) {
		select {
		case <-s.Context().Done():
			return s.Context().Err()
		case <-time.After(30 * time.Second):
		}
		_ = s.Send(&wire.Reply{Body: &wire.Reply_Progress{Progress: &wire.Progress{Stage: c.stage, Done: i * c.step}}})
	}
	return s.Send(&wire.Reply{Body: &wire.Reply_Claims{Claims: &wire.Claims{}}})
}

func TestParametersGainsTimeOnlyWhileItWaitsBehindProgress(t *testing.T) {
	for service, want := range map[*slowClaims]error{
		{stage: "waiting", step: 1}:   nil,
		{stage: "waiting", step: 0}:   ErrTimeout,
		{stage: "searching", step: 1}: ErrTimeout,
	} {
		synctest.Test(t, func(t *testing.T) {
			_, err := connectToService(t, service).Parameters(t.Context(), sdk.Params{N: 3, W: 1})
			if !errors.Is(err, want) {
				t.Errorf("%s, by steps of %d: got %v, want %v", service.stage, service.step, err, want)
			}
		})
	}
}
