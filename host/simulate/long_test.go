//go:build long

package simulate

import (
	"testing"

	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk"
)

func TestLongRunsOnEndlessLevelsEndOnTheBudget(t *testing.T) {
	want := Starts{Tried: 2, MinIncrements: maxMoves, SumIncrements: 2 * maxMoves, CutOff: true}
	if got := tryStarts(t, w1.New(), sdk.Params{N: 2, W: 1}, 1<<30); got != want {
		t.Errorf("%+v, want %+v", got, want)
	}
}

func TestLongTheBudgetIsEnoughForAHundredThousandWordsOnSixteenLevels(t *testing.T) {
	s := tryStarts(t, tide.New(), sdk.Params{N: 28, W: 14, Height: 6}, 16)
	if s.Sampled || s.Tried < 100_000 || s.Unfit > 0 {
		t.Errorf("%+v", s)
	}
}
