package comb

import (
	"context"
	"errors"
	"flag"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// The properties are seeded, so that a run can be repeated; -rapid.seed overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

func TestConformance(t *testing.T) {
	t.Parallel()
	conformance.Options{Effort: 0.02}.Test(t, New)
}

// A released family keeps its codes, so no size may change.
func TestSizes(t *testing.T) {
	t.Parallel()
	for p, want := range map[[2]int]string{
		{40, 5}:      "64600",
		{100, 4}:     "2400400",
		{100, 96}:    "2400400",
		{1000, 4}:    "39524628000",
		{65535, 4}:   "767951923476103620",
		{400, 5}:     "69298986000",
		{1000, 5}:    "7673448135000",
		{1000, 6}:    "1234050321618000",
		{200, 8}:     "21483579460800",
		{1000, 10}:   "199729199689272411390000",
		{2048, 20}:   "374016204953905872220144455553532148988176834560",
		{2048, 2028}: "374016204953905872220144455553532148988176834560",
	} {
		claims, err := New().Parameters(t.Context(), sdk.Params{N: p[0], W: p[1]})
		if err != nil || claims.Size.String() != want {
			t.Errorf("%v has %v words, want %s; error %v", p, claims.Size, want, err)
		}
	}
}

func TestTheFirstMoves(t *testing.T) {
	s := newShape(40, 5)
	p := zeroPlane(40, 5, 1)
	want := []run{
		{from: 0, to: 1, times: 24}, {from: 1, to: 2, times: 8},
		{from: 1, to: 5, times: 6}, {from: 1, to: 2, times: 1}, {from: 0, to: 1, times: 6},
		{from: 1, to: 2, times: 4},
	}
	got := newTour(s, p).nextPlane()[:len(want)]
	if !slices.Equal(p.entry(), gaps{26, 2, 3, 3, 1}) || s.trim != 1 || !slices.Equal(got, want) {
		t.Errorf("from %v with trim %d: %v", p.entry(), s.trim, got)
	}
}

// The size comes from a formula and the ranks from a table. The lap closes only if the two agree.
func TestTheFormulaAgreesWithTheTable(t *testing.T) {
	t.Parallel()
	for w := 4; w <= 36; w++ {
		mustBuild(t, 8*w+w*w%29, w)
	}
}

func TestVerifiedOnBothSidesOfTheMirror(t *testing.T) {
	eachCase(t, [][2]int{{60, 4}, {45, 40}}, func(t *testing.T, n, w int) {
		r, err := verify.Family(t.Context(), New(), sdk.Params{N: n, W: w}, verify.Options{SpotCheck: true})
		if err != nil || r.Status != verify.Verified || r.SingleTrack != sdk.Yes {
			t.Errorf("%+v, %v", r, err)
		}
	})
}

// drawPlane favours planes whose slack or last digits are 0, since steps 4 to 7 differ there.
func drawPlane(r *rapid.T, n, w int) plane {
	p := zeroPlane(n, w, rapid.IntRange(1, lastMu(n, w)).Draw(r, "μ"))
	for j, last := 3, rapid.IntRange(2, w-2).Draw(r, "last digit"); j <= last; j++ {
		p.digits[j] = p.slack() - rapid.IntRange(0, p.slack()).Draw(r, "slack")
	}
	return p
}

func TestRankUnrankNextAndStreamAgree(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(r *rapid.T) {
		w := rapid.IntRange(4, 24).Draw(r, "w")
		n := rapid.IntRange(8*w, 400).Draw(r, "n")
		path, _ := newLap(t.Context(), newShape(n, w))
		code, err := sdk.Lift(path)
		if err != nil {
			r.Fatal(err)
		}
		// Counted back from the start of a plane, so that small draws cross into it.
		index := times(path.length, rapid.IntRange(1, n-1).Draw(r, "lap"))
		index.Add(index, path.start(drawPlane(r, n, w)))
		index.Sub(index, integer(rapid.IntRange(0, n*w).Draw(r, "back")))
		moves := make([]lrm.Move, 40)
		code.(sdk.Streamer).Stream(index)(moves)
		v := code.Unrank(index)
		for _, want := range moves {
			rank, in := code.Rank(v)
			move, err := code.Next(v)
			if !in || rank.Cmp(index) != 0 || err != nil || move != want || !code.Unrank(index).Equal(v) {
				r.Fatalf("word %v, %s: rank %v; move %d, %v; streamed %d", index, v, rank, move, err, want)
			}
			v.Apply(move)
			index.Add(index, integer(1))
		}
		// Any other move leads to a word that is outside the code, or is where its rank says.
		for _, one := range v.Ones() {
			u := v.Clone()
			u.Apply(lrm.Move(one))
			if rank, in := code.Rank(u); in && !code.Unrank(rank).Equal(u) {
				r.Fatalf("%s is given the rank of %s", u, code.Unrank(rank))
			}
		}
	})
}

func TestTheLongestWords(t *testing.T) {
	t.Parallel()
	code := mustBuild(t, lrm.MaxN, 5)
	for _, part := range []int{1, 2, 7, 1000} {
		index := new(big.Int).Quo(code.Size(), integer(part))
		index.Sub(index, integer(1))
		v := code.Unrank(index)
		rank, in := code.Rank(v)
		move, err := code.Next(v)
		if !in || rank.Cmp(index) != 0 || err != nil {
			t.Fatalf("word %v has rank %v; error %v", index, rank, err)
		}
		v.Apply(move)
		index.Add(index, integer(1))
		if !v.Equal(code.Unrank(index.Mod(index, code.Size()))) {
			t.Errorf("the move to word %v leads elsewhere", index)
		}
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	for p, want := range map[[2]int]string{
		{100, 3}:      "try w1, w2cyclic or w3trimmed",
		{100, 97}:     "try w1, w2cyclic or w3trimmed",
		{31, 4}:       "try caterpillar",
		{100, 87}:     "try caterpillar",
		{65535, 8000}: "that --memory allows",
	} {
		_, err := New().Parameters(t.Context(), sdk.Params{N: p[0], W: p[1]})
		if !errors.Is(err, sdk.ErrNotServed) || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", p, err)
		}
	}
}

func TestARefusalGivesABudgetThatSuffices(t *testing.T) {
	p := sdk.Params{N: 1024, W: 40}
	_, err := New().Parameters(sdk.WithMemoryLimit(t.Context(), 1<<20), p)
	if !errors.Is(err, sdk.ErrNotServed) {
		t.Fatalf("within 1MiB: %v", err)
	}
	found := regexp.MustCompile(`needs about ([\d.]+)MiB, more than the 1MiB that --memory allows`).FindStringSubmatch(err.Error())
	if found == nil {
		t.Fatal(err)
	}
	mebibytes, _ := strconv.ParseFloat(found[1], 64)
	if _, err := New().Parameters(sdk.WithMemoryLimit(t.Context(), uint64(mebibytes*(1<<20))), p); err != nil {
		t.Error(err)
	}
}

func TestABuildReportsProgressAndCanBeStopped(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last sdk.Progress
	ctx = sdk.WithProgress(ctx, func(p sdk.Progress) {
		last = p
		if p.Done == 3 {
			cancel()
		}
	})
	if _, err := build(ctx, sdk.Params{N: 200, W: 20}); !errors.Is(err, context.Canceled) || last.Done != 3 {
		t.Errorf("the build ends with %v, at %+v", err, last)
	}
}
