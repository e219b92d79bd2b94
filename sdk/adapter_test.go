package sdk_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

var info = sdk.Info{Name: "test", Version: "1", Summary: "s", Citation: "c", Options: []sdk.Option{{Name: "seed"}}}

func only(n, w int) func(context.Context, sdk.Params) (sdk.Claims, error) {
	return func(_ context.Context, p sdk.Params) (sdk.Claims, error) {
		if p.N != n || p.W != w {
			return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "only (%d,%d)", n, w)
		}
		return sdk.Claims{}, nil
	}
}

// table is a rule that looks its moves up, and ends where it has none.
type table map[string]lrm.Move

func (table) First() lrm.Word { return lrm.NewWord(5, 0, 1) }

func (c table) Next(v lrm.Word) (lrm.Move, error) {
	if m, ok := c[v.String()]; ok {
		return m, nil
	}
	return 0, sdk.ErrEndOfCode
}

func familyOf(c table) sdk.CodeFamily {
	return sdk.New(info, only(5, 2), func(context.Context, sdk.Params) (table, error) { return c, nil })
}

func TestARuleMakesAWholeFamily(t *testing.T) {
	for name, c := range map[string]table{
		"one word":                  {},
		"open":                      {"11000": 1, "10100": 2},
		"cyclic":                    {"11000": 1, "10100": 2, "10010": 3, "10001": 0, "01001": 4},
		"ends where it also closes": {"11000": 1, "10100": 2, "10010": 3, "10001": 0},
	} {
		t.Run(name, func(t *testing.T) { conformance.Test(t, func() sdk.CodeFamily { return familyOf(c) }) })
	}
}

func TestRankAndUnrankFallBackOnEnumeration(t *testing.T) {
	f, p := familyOf(table{"11000": 1, "10100": 2}), sdk.Params{N: 5, W: 2}
	if i, err := sdk.Rank(t.Context(), f, p, lrm.NewWord(5, 0, 3)); err != nil || i.Int64() != 2 {
		t.Errorf("rank: %v, %v", i, err)
	}
	if v, err := sdk.Unrank(t.Context(), f, p, big.NewInt(1)); err != nil || v.String() != "10100" {
		t.Errorf("unrank: %v, %v", v, err)
	}
	if _, err := sdk.Rank(t.Context(), f, p, lrm.NewWord(5, 3, 4)); !errors.Is(err, sdk.ErrNotInCode) {
		t.Errorf("outside: %v", err)
	}
	if _, err := sdk.Unrank(t.Context(), f, p, big.NewInt(3)); !errors.Is(err, sdk.ErrEndOfCode) {
		t.Errorf("past the end: %v", err)
	}
}

func TestARuleThatNeverEndsIsStopped(t *testing.T) {
	loop := table{"11000": 1, "10100": 0, "01100": 2, "01010": 3, "01001": 1, "00101": 4}
	for _, c := range []table{loop, {"11000": 0}} {
		if _, err := familyOf(c).Efficiency(t.Context(), sdk.Params{N: 5, W: 2}); !errors.Is(err, sdk.ErrWrongCode) {
			t.Errorf("%v: %v", c, err)
		}
	}
}

func TestACodeIsBuiltOnceAndNeverKeptFromACancelledCall(t *testing.T) {
	var builds atomic.Int32
	cancelled, cancel := context.WithCancel(t.Context())
	f := sdk.New(info, only(5, 1), func(context.Context, sdk.Params) (walker, error) {
		builds.Add(1)
		cancel()
		return walker{5}, nil
	})
	if _, err := f.Efficiency(cancelled, sdk.Params{N: 5, W: 1}); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	var calls sync.WaitGroup
	for i := range 8 {
		calls.Go(func() {
			if e, err := f.Efficiency(t.Context(), sdk.Params{N: 5, W: 1 + i%2*3}); err != nil || e.Ratio != 1 {
				t.Error(e, err)
			}
		})
	}
	calls.Wait()
	if builds.Load() != 2 {
		t.Errorf("%d builds, want the cancelled one and one more", builds.Load())
	}
	_, _ = f.Efficiency(t.Context(), sdk.Params{N: 5, W: 1, Options: map[string]string{"seed": "1"}})
	if builds.Load() != 3 {
		t.Error("other options were given the same code")
	}
}

type halfRanked struct{ walker }

func (halfRanked) Size() int                      { return 5 }
func (halfRanked) Unrank(*big.Int) lrm.Word       { return lrm.Word{} }
func (halfRanked) Rank(lrm.Word) (*big.Int, bool) { return nil, false }

func TestAMisspeltRankedCodeIsAnError(t *testing.T) {
	f := sdk.New(info, only(5, 1), func(context.Context, sdk.Params) (halfRanked, error) { return halfRanked{}, nil })
	if _, err := f.Info(t.Context()); !strings.Contains(fmt.Sprint(err), "Size() *big.Int") {
		t.Error(err)
	}
}

// byFormula hides that a path is a Streamer.
type byFormula struct{ sdk.NecklacePath }

func TestLift(t *testing.T) {
	path, _ := sdk.NewNecklacePath(lrm.NewWord(7, 0, 2), []lrm.Move{2, 0})
	for _, path := range []sdk.NecklacePath{path, byFormula{path}} {
		if path == nil {
			t.Fatal("no path")
		}
		conformance.Test(t, func() sdk.CodeFamily {
			return sdk.New(info, only(7, 2), func(context.Context, sdk.Params) (sdk.RankedCode, error) { return sdk.Lift(path) })
		})
	}
}

func TestLiftRefusesWhatLemma11DoesNotCover(t *testing.T) {
	for _, c := range []struct {
		first string
		moves []lrm.Move
		want  string
	}{
		{"11000", []lrm.Move{0}, "illegal"},
		{"11000", []lrm.Move{1}, "no rotation"},
		{"11000", []lrm.Move{1, 0, 2, 1}, "one necklace"},
		{"1100", []lrm.Move{1, 0}, "full period"},
		{"11000", nil, "empty"},
		{"11010000", []lrm.Move{3, 1, 2, 0, 1, 4}, "gcd(8, 2) = 2"},
	} {
		first, _ := lrm.ParseWord(c.first)
		path, err := sdk.NewNecklacePath(first, c.moves)
		if err == nil {
			_, err = sdk.Lift(path)
		}
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s %v: %v, want %q", c.first, c.moves, err, c.want)
		}
	}
}
