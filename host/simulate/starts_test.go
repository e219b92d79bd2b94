package simulate

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/sweep"
	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func sizeOf(t testing.TB, f sdk.CodeFamily, p sdk.Params) *big.Int {
	t.Helper()
	e, err := f.Efficiency(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return e.Size
}

func tryStarts(t testing.TB, f sdk.CodeFamily, p sdk.Params, levels int) Starts {
	t.Helper()
	s, err := TryStarts(t.Context(), f, p, sizeOf(t, f, p), levels)
	if err != nil {
		t.Fatalf("%v on %d levels: %v", p, levels, err)
	}
	return s
}

func summary(increments []uint64, tried int) Starts {
	s := Starts{Tried: uint64(tried), Unfit: uint64(tried - len(increments))}
	for _, count := range increments {
		s.SumIncrements += count
		s.MinIncrements = slices.Min(increments)
	}
	return s
}

// naiveStarts knows only that at half weight a 0 is a step up and a 1 a step down, and that a move
// raises by 2 the cell between the two bits that change.
func naiveStarts(words []string, q int) Starts {
	var increments []uint64
	for start, word := range words {
		levels := []int{0}
		for _, bit := range word[:len(word)-1] {
			levels = append(levels, levels[len(levels)-1]+1-2*int(bit-'0'))
		}
		past := slices.Min(levels) + q
		pushes := 0
		for ; slices.Max(levels) < past; pushes++ {
			from, to := words[(start+pushes)%len(words)], words[(start+pushes+1)%len(words)]
			for j := range levels {
				if from[j] == '0' && to[j] == '1' {
					levels[j] += 2
				}
			}
		}
		if pushes > 0 {
			increments = append(increments, uint64(pushes-1))
		}
	}
	return summary(increments, len(words))
}

func TestEveryStartAtHalfWeightAgreesWithANaiveCount(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		f sdk.CodeFamily
		p sdk.Params
	}{
		{cover.New(), sdk.Params{N: 10, W: 5}},
		{cover.New(), sdk.Params{N: 12, W: 6, Height: 4}},
		{caterpillar.New(), sdk.Params{N: 16, W: 8}}, // more words than a sample has
		{tide.New(), sdk.Params{N: 18, W: 9, Height: 5}},
	} {
		var words []string
		_ = sdk.Walk(t.Context(), c.f, c.p, sdk.Range{}, func(v lrm.Word) bool {
			words = append(words, v.String())
			return true
		})
		for _, levels := range []int{2, 4, 5, 12} {
			got := tryStarts(t, c.f, c.p, levels)
			if want := naiveStarts(words, levels); got != want || len(words) < 100 {
				t.Errorf("%v on %d levels: %+v, want %+v", c.p, levels, got, want)
			}
			// The manual proves this of every code within a height.
			promised := (levels-2*c.p.Height+3)*c.p.N/2 - 1
			if c.p.Height > 0 && c.p.Height <= levels && (got.Unfit > 0 || int(got.MinIncrements) < promised) {
				t.Errorf("%v on %d levels: %+v, but %d increments are promised", c.p, levels, got, promised)
			}
		}
	}
}

// simulated runs the counter that reads each value back, from some values.
func simulated(t *testing.T, f sdk.CodeFamily, p sdk.Params, levels int, values []*big.Int) Starts {
	t.Helper()
	var increments []uint64
	for _, from := range values {
		r, err := Family(t.Context(), f, p, Options{Levels: levels, From: from})
		switch {
		case err == nil:
			increments = append(increments, r.Increments)
		case !errors.Is(err, sdk.ErrBadInput) || !strings.Contains(err.Error(), "for this one word"):
			t.Fatal(err)
		}
	}
	return summary(increments, len(values))
}

// unranked hides a family's rank and unrank, and counts its enumerations.
type unranked struct {
	sdk.CodeFamily
	walks int
}

func (u *unranked) Enumerate(ctx context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	u.walks++
	return u.CodeFamily.Enumerate(ctx, p, r, sink)
}

func TestEachWayToTryValuesAgreesWithSimulate(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		f      sdk.CodeFamily
		p      sdk.Params
		levels []int
	}{
		{w1.New(), sdk.Params{N: 3, W: 1}, []int{2, 3, 40}}, // round many times
		{w3singletrack.New(), sdk.Params{N: 11, W: 8}, []int{5, 7, 12}},
		{balanced.New(), sdk.Params{N: 4, Scheme: sdk.Scheme{S: 4, T: 4}}, []int{3, 9}},
		{sweep.New(), sdk.Params{N: 6, Scheme: sdk.Scheme{S: 1, T: 3}}, []int{4, 5, 16}},
	} {
		size := sizeOf(t, c.f, c.p)
		states, _ := c.p.Space()
		windows, _ := c.p.Windows()
		for _, levels := range c.levels {
			code := counter{f: c.f, p: c.p, states: states, windows: windows, levels: levels}
			values := code.sample(size) // all of so few
			want := simulated(t, c.f, c.p, levels, values)
			for i, way := range []func(context.Context, *big.Int) (Starts, error){code.tryHeld, code.tryByRank, code.tryInOneWalk} {
				if got, err := way(t.Context(), size); err != nil || got != want || got.Tried != size.Uint64() {
					t.Errorf("%v on %d levels, way %d: %+v and %v, want %+v", c.p, levels, i, got, err, want)
				}
			}
		}
	}
}

func TestALargeCodeHasOneSampleWithOrWithoutUnrank(t *testing.T) {
	t.Parallel()
	p := sdk.Params{N: 32, W: 16, Height: 6}
	ranked := tryStarts(t, tide.New(), p, 8)
	f := &unranked{CodeFamily: tide.New()}
	walked := tryStarts(t, f, p, 8)
	if ranked != walked || !ranked.Sampled || ranked.Tried != maxSample || f.walks > 2 {
		t.Errorf("%+v by rank, and %+v in %d walks", ranked, walked, f.walks)
	}
}

// early ends its enumerations after a few words, as no cycle does.
type early struct{ sdk.CodeFamily }

func (e early) Enumerate(ctx context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	r.Limit = 5
	return e.CodeFamily.Enumerate(ctx, p, r, sink)
}

func TestACodeThatStopsShortGetsNoFigures(t *testing.T) {
	for _, n := range []int{16, 64} {
		p := sdk.Params{N: n, W: n / 2, Height: 4}
		if _, err := TryStarts(t.Context(), early{tide.New()}, p, sizeOf(t, tide.New(), p), 16); !errors.Is(err, sdk.ErrWrongCode) {
			t.Errorf("%v: %v", p, err)
		}
	}
}
