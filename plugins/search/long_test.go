//go:build long

package search_test

import (
	"fmt"
	"testing"

	"github.com/lrmhost/lrmhost/plugins/search/compact"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
)

func TestLongCover(t *testing.T) {
	t.Parallel()
	f := cover.New()
	upTo(t, f, 22)
	upTo(t, f, 16, "cyclic=false")
	for seed := range 20 {
		upTo(t, f, 18, fmt.Sprint("seed=", seed))
	}
	for n := 23; n <= 60; n++ {
		wantLongest(t, f, n, 3)
	}
	for _, c := range [][2]int{{40, 4}, {41, 5}, {70, 4}} {
		wantLongest(t, f, c[0], c[1])
	}
}

func TestLongNecklace(t *testing.T) {
	t.Parallel()
	upTo(t, necklace.New(), 28)
	for seed := 1; seed < 4; seed++ {
		upTo(t, necklace.New(), 13, fmt.Sprint("seed=", seed))
	}
	for n := 29; n <= 40; n++ {
		wantLongest(t, necklace.New(), n, 3)
	}
	wantThePapersSingleTrack(t, 19, 27)
}

func TestLongCompact(t *testing.T) {
	t.Parallel()
	wantLongestByBoth(t, [][2]int{{65, 4}, {68, 4}, {72, 3}})
	f := compact.New()
	upTo(t, f, 26)
	for seed := range 10 {
		upTo(t, f, 20, fmt.Sprint("seed=", seed))
	}
	for n := 27; n <= 40; n++ {
		wantLongest(t, f, n, 3)
	}
	for _, c := range [][2]int{{28, 14}, {42, 7}, {72, 6}, {100, 5}, {301, 3}, {400, 4}} {
		wantLongest(t, f, c[0], c[1])
	}
}

func TestLongWithinAHeight(t *testing.T) {
	t.Parallel()
	for n := 16; n <= 22; n += 2 {
		wantLongestWithin(t, n)
	}
	for c, want := range map[[2]int]int64{{24, 5}: 756288, {28, 5}: 6939968, {28, 6}: 18908512, {32, 5}: 62190592} {
		if r := run(t, necklace.New(), within(c[0], c[1])); r.Size.Int64() != want || !r.Cyclic || r.Height > c[1] {
			t.Errorf("%v: %+v", c, r)
		}
	}
}
