package search_test

import (
	"errors"
	"testing"

	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func within(n, height int, options ...string) sdk.Params {
	p := params(n, n/2, options...)
	p.Height = height
	return p
}

// sizeWithin returns the size of a verified cycle, whose height it measures too.
func sizeWithin(t *testing.T, f sdk.CodeFamily, p sdk.Params) int64 {
	t.Helper()
	r := run(t, f, p)
	tallest := 0
	err := sdk.Walk(t.Context(), f, p, sdk.Range{}, func(v lrm.Word) bool {
		tallest = max(tallest, v.Height())
		return true
	})
	if err != nil || !r.Cyclic || tallest > p.Height {
		t.Fatalf("%v: height %d, cyclic %v, %v", p, tallest, r.Cyclic, err)
	}
	return r.Size.Int64()
}

func wantLongestWithin(t *testing.T, n int, options ...string) {
	t.Helper()
	for height := 3; height <= n/2+2; height++ {
		if r := run(t, cover.New(), within(n, height, options...)); !r.Longest() || !r.Cyclic || r.Height > height {
			t.Errorf("%v: %v words of height %d, bound %v", r.Params, r.Size, r.Height, r.UpperBound)
		}
	}
}

func TestTheBoundWithinAHeightIsMet(t *testing.T) {
	t.Parallel()
	for n := 2; n <= 14; n += 2 {
		wantLongestWithin(t, n)
		wantLongestWithin(t, n, "seed=1")
	}
	for c, want := range map[[2]int]int64{{16, 4}: 2656, {16, 5}: 8080, {18, 4}: 6642, {1000, 3}: 1000} {
		if size := sizeWithin(t, cover.New(), within(c[0], c[1])); size != want {
			t.Errorf("%v: %d words, want %d", c, size, want)
		}
	}
}

// Only the periodic words are out of reach, and where n/2 is odd height 4 needs none.
func TestNecklacesWithinAHeight(t *testing.T) {
	t.Parallel()
	for c, want := range map[[2]int]int64{{8, 4}: 32, {10, 4}: 150, {12, 5}: 720, {12, 7}: 900, {18, 4}: 6642} {
		if size := sizeWithin(t, necklace.New(), within(c[0], c[1])); size != want {
			t.Errorf("%v: %d words, want %d", c, size, want)
		}
	}
}

func TestWhatIsNotServedWithinAHeight(t *testing.T) {
	for name, cases := range map[string][]sdk.Params{
		"cover":    {within(12, 4, "cyclic=false"), within(64, 4), within(64, 32), within(65534, 6)},
		"necklace": {within(12, 4, "single-track=true"), within(12, 3), within(64, 4), within(64, 32), within(65534, 6)},
		"compact":  {within(12, 4)},
	} {
		for _, p := range cases {
			if _, err := strategies[name]().Parameters(t.Context(), p); !errors.Is(err, sdk.ErrNotServed) {
				t.Errorf("%s %v: %v", name, p, err)
			}
		}
	}
}
