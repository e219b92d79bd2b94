package simulate_test

import (
	"errors"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/plugins/search/states"
	"github.com/lrmhost/lrmhost/plugins/sweep"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/sdk"
)

func TestEndureAgreesWithCountingOnTheCharges(t *testing.T) {
	for _, c := range []struct {
		f sdk.CodeFamily
		p sdk.Params
	}{
		{w1.New(), sdk.Params{N: 2, W: 1}},
		{w1.New(), sdk.Params{N: 6, W: 5}},
		{w2construction1.New(), sdk.Params{N: 7, W: 2}},
		{balanced.New(), sdk.Params{N: 4, Scheme: sdk.Scheme{S: 4, T: 4}}},
		{sweep.New(), sdk.Params{N: 12, Scheme: sdk.Scheme{S: 2, T: 3}}},
		{states.New(), sdk.Params{N: 5, Scheme: sdk.Scheme{S: 1, T: 2}}},
	} {
		for _, levels := range []int{2, 3, 5, 8, 13, 40, 200} {
			want, refusal := simulate.Family(t.Context(), c.f, c.p, simulate.Options{Levels: levels})
			if errors.Is(refusal, sdk.ErrBadInput) {
				want.Stopped = simulate.TooFewLevels
			}
			got, err := simulate.Endure(t.Context(), c.f, c.p, levels, time.Hour)
			if err != nil || got != (simulate.Endurance{Increments: want.Increments, MaxJump: want.MaxJump, Stopped: want.Stopped}) {
				t.Errorf("%v on %d levels: %+v and %v, want %+v", c.p, levels, got, err, want)
			}
		}
	}
}

func TestEndureSaysWhenItsTimeIsUp(t *testing.T) {
	got, err := simulate.Endure(t.Context(), w1.New(), sdk.Params{N: 4, W: 1}, 1<<30, -time.Second)
	if err != nil || got.Stopped != simulate.Limit || got.Increments == 0 || got.MaxJump != 4 {
		t.Errorf("%+v, %v", got, err)
	}
}
