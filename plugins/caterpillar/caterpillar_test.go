package caterpillar

import (
	"context"
	"errors"
	"flag"
	"math/big"
	"regexp"
	"slices"
	"strconv"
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

// A released family keeps its codes, so none may change.
func TestSizes(t *testing.T) {
	for _, c := range []struct {
		n, w, side, m int
		size          string
	}{
		{n: 16, w: 6, side: 6, m: 1, size: "672"},
		{n: 24, w: 12, side: 12, m: 1, size: "212832"},
		{n: 28, w: 12, side: 16, m: 1, size: "2473744"},
		{n: 32, w: 16, side: 16, m: 2, size: "14175744"},
		{n: 40, w: 20, side: 20, m: 2, size: "4404144800"},
		{n: 64, w: 32, side: 32, m: 2, size: "19797599168534528"},
		{n: 100, w: 10, side: 10, m: 12, size: "60203841000"},
		{n: 128, w: 64, side: 64, m: 3, size: "91250587378170639874316757390041088"},
		{n: 1024, w: 512, side: 512, m: 6, size: "4.0349e+302"},
		{n: 2048, w: 1024, side: 1024, m: 7, size: "1.4339e+610"},
	} {
		claims, err := New().Parameters(t.Context(), sdk.Params{N: c.n, W: c.w})
		if err != nil {
			t.Fatal(err)
		}
		size := claims.Size.String()
		if len(size) > 40 {
			size = new(big.Float).SetInt(claims.Size).Text('e', 4)
		}
		s, _ := choose(t.Context(), c.n, c.w)
		if size != c.size || s.w != c.side || s.m != c.m || claims.Memory > 1<<30 {
			t.Errorf("%+v: got %s words from w = %d and m = %d, in %d bytes", c, size, s.w, s.m, claims.Memory)
		}
	}
}

func TestTheFirstWords(t *testing.T) {
	code, err := build(t.Context(), sdk.Params{N: 16, W: 6})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{
		"1011001101000000", "1011001100100000", "1011001100010000", "1011001100001000", "1011001100000100", "1011001010000100",
	} {
		if got := code.Unrank(integer(i)).String(); got != want {
			t.Errorf("word %d is %s, want %s", i, got, want)
		}
	}
}

func TestOnlyAFewSmallCasesHaveNoCode(t *testing.T) {
	t.Parallel()
	var missing [][2]int
	for n := 8; n <= 64; n++ {
		for w := 4; 2*w <= n; w++ {
			if _, err := New().Parameters(t.Context(), sdk.Params{N: n, W: w}); err != nil {
				missing = append(missing, [2]int{n, w})
			}
		}
	}
	if want := [][2]int{{8, 4}, {10, 4}, {12, 4}, {12, 6}, {18, 4}}; !slices.Equal(missing, want) {
		t.Errorf("no code for %v, want %v", missing, want)
	}
}

func TestVerifiedOnBothSidesOfTheMirror(t *testing.T) {
	t.Parallel()
	for _, p := range []sdk.Params{{N: 24, W: 12}, {N: 28, W: 12}, {N: 28, W: 16}, {N: 200, W: 5}} {
		r, err := verify.Family(t.Context(), New(), p, verify.Options{SpotCheck: true})
		if err != nil || r.Status != verify.Verified || r.SingleTrack != sdk.Yes {
			t.Errorf("%v: %+v, %v", p, r, err)
		}
	}
}

func TestRankUnrankNextAndStreamAgree(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(r *rapid.T) {
		n := rapid.IntRange(23, 300).Draw(r, "n")
		s, _ := choose(t.Context(), n, rapid.IntRange(4, n-4).Draw(r, "w"))
		code, err := build(t.Context(), sdk.Params{N: n, W: s.w})
		if err != nil {
			r.Fatal(err)
		}
		moves := make([]lrm.Move, 40)
		// Counted back from the end of a lap, so that small draws cross into the next.
		back := new(big.Int).SetBytes(rapid.SliceOfN(rapid.Byte(), 0, 40).Draw(r, "back"))
		index := times(s.length, rapid.IntRange(1, n/2).Draw(r, "lap"))
		index.Sub(index, back.Mod(back, s.length))
		v := code.Unrank(index)
		code.(sdk.Streamer).Stream(index)(moves)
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

func TestARefusalGivesABudgetThatSuffices(t *testing.T) {
	p := sdk.Params{N: 1024, W: 600}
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
	for _, stage := range []string{"choosing m", "tabulating"} {
		ctx, cancel := context.WithCancel(t.Context())
		var last sdk.Progress
		ctx = sdk.WithProgress(ctx, func(p sdk.Progress) {
			last = p
			if p.Stage == stage && p.Done == 3 {
				cancel()
			}
		})
		_, err := build(ctx, sdk.Params{N: 1024, W: 512})
		cancel()
		if !errors.Is(err, context.Canceled) || last.Stage != stage || last.Done != 3 {
			t.Errorf("stopped in %q: the build ends with %v, at %+v", stage, err, last)
		}
	}
}
