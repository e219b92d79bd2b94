package simulate_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/host/testdata/faulty"
	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/exact"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// unranked hides a family's rank and unrank.
type unranked struct{ sdk.CodeFamily }

func TestEveryFamilyCountsAndMeetsTheJumpBound(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		f          sdk.CodeFamily
		n, w, jump int
	}{
		{w1.New(), 2, 1, 2}, {w1.New(), 7, 6, 7}, {w2construction1.New(), 5, 2, 3}, {w3singletrack.New(), 13, 3, 5},
		{w3singletrack.New(), 11, 8, 4}, {blocks.New(), 20, 9, 3}, {exact.New(), 7, 3, 3}, {cover.New(), 10, 5, 2},
		{necklace.New(), 12, 4, 3}, {unranked{necklace.New()}, 15, 7, 3},
	} {
		p := sdk.Params{N: c.n, W: c.w}
		code, _ := sdk.Stretch(t.Context(), c.f, p, sdk.Range{})
		levels := 100 + 5*code.Len()/c.n // enough to go round once
		r, err := simulate.Family(t.Context(), c.f, p, simulate.Options{Levels: levels, Trace: func(s simulate.Step) error {
			if i := int(s.Increments) % code.Len(); s.Value.Int64() != int64(i) || !s.Word.Equal(code.Word(i)) {
				return fmt.Errorf("step %+v", s)
			}
			return nil
		}})
		if err != nil {
			t.Fatalf("%v: %v", p, err)
		}
		pushes := 0
		for _, wear := range r.Wear {
			pushes += wear
		}
		if r.Stopped != "saturated" || r.MaxJump != c.jump || *r.JumpBound != c.jump || pushes != int(r.Increments) ||
			pushes < code.Len() || slices.Max(r.FinalLevels) != levels-1 {
			t.Errorf("%v: %+v", p, r)
		}
	}
}

func TestAWrongReadingIsAnError(t *testing.T) {
	wrong := faulty.Wrong[slices.IndexFunc(faulty.Wrong, func(w faulty.WrongFamily) bool { return w.Name == "rank-from-one" })]
	if _, err := simulate.Family(t.Context(), wrong.New(), sdk.Params{N: 5, W: 1}, simulate.Options{Levels: 50}); !errors.Is(err, sdk.ErrWrongCode) {
		t.Errorf("%s: %v", wrong.Name, err)
	}
}

// Filling the ring with 1s from the right raises one cell after another, far above the last.
func TestVaryingWeightBreaksTheJumpBound(t *testing.T) {
	for _, n := range []int{8, 16, 32} {
		var odd []int
		for j := 1; j < n; j += 2 {
			odd = append(odd, j)
		}
		path := lrm.NewPath(lrm.NewWord(n, odd...))
		for j := 1; j < n-1; j++ {
			_ = path.Append(lrm.Move(j))
		}
		if r, err := simulate.List(t.Context(), path, simulate.Options{Levels: 100}); err != nil || r.JumpBound != nil || r.MaxJump < n-2 {
			t.Errorf("n = %d: %+v, %v", n, r, err)
		}
	}
}

func ExampleFamily() {
	r, _ := simulate.Family(context.Background(), w2construction1.New(), sdk.Params{N: 7, W: 2}, simulate.Options{Levels: 64})
	fmt.Println(r.Increments, r.Stopped, r.MaxJump, *r.JumpBound)
	// Output: 20 end of code 4 4
}
