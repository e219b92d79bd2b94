package flash_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// The properties are seeded, so that a run can be repeated; -rapid.seed overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

// This is Figure 1 of the paper.
func ExampleDemodulate() {
	scheme := flash.Scheme{S: 2, T: 4}
	perms, _ := flash.Demodulate(scheme, []float64{5, 2.5, 4.25, 6.5, 4, 1})
	fmt.Println(perms)
	fmt.Println(flash.Realize(scheme, perms))
	// Output:
	// [[4,1,3,2] [2,1,3,4] [3,1,4,2]]
	// [4 1 3 5 2 0] <nil>
}

func ExampleCounter() {
	ctx := context.Background()
	counter, _ := flash.NewCounter(ctx, w3singletrack.New(), sdk.Params{N: 11, W: 3}, 16)
	var err error
	for err == nil {
		_, _, err = counter.Increment(ctx)
	}
	value, _ := counter.Read(ctx)
	fmt.Println(value, errors.Is(err, flash.ErrSaturated))

	_ = counter.Set(ctx, value) // an erase makes room again
	_, _, _ = counter.Increment(ctx)
	fmt.Println(counter.Read(ctx))
	// Output:
	// 24 true
	// 25 <nil>
}

func permutations(t int) []flash.Permutation {
	if t == 0 {
		return []flash.Permutation{{}}
	}
	var all []flash.Permutation
	for _, p := range permutations(t - 1) {
		for i := range t {
			all = append(all, slices.Insert(slices.Clone(p), i, t))
		}
	}
	return all
}

// checkRealizable tries every sequence of permutations.
func checkRealizable(t *testing.T, s flash.Scheme, n, want int) {
	all, realizable := permutations(s.T), 0
	perms := make([]flash.Permutation, n/s.S)
	for x := range int(math.Pow(float64(len(all)), float64(len(perms)))) {
		for i := range perms {
			perms[i] = all[x%len(all)]
			x /= len(all)
		}
		if levels, err := flash.Realize(s, perms); err == nil {
			realizable++
			if back, _ := flash.Demodulate(s, levels); !slices.EqualFunc(back, perms, slices.Equal) {
				t.Fatalf("%v gives %v, which reads as %v", perms, levels, back)
			}
		}
	}
	if realizable != want {
		t.Errorf("%v, n = %d: %d are realizable, want %d", s, n, realizable, want)
	}
}

func TestRealizableSequencesByTryingThemAll(t *testing.T) {
	for _, c := range [][4]int{{1, 2, 5, 30}, {1, 3, 6, 426}, {2, 3, 6, 162}, {2, 4, 6, 720}, {3, 3, 6, 36}} {
		checkRealizable(t, flash.Scheme{S: c[0], T: c[1]}, c[2], c[3])
	}
}

func TestLevelsAreLowestAndCyclesAreReal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := rapid.SampledFrom([]flash.Scheme{{S: 1, T: 2}, {S: 1, T: 3}, {S: 2, T: 3}, {S: 2, T: 4}, {S: 3, T: 4}}).Draw(t, "scheme")
		perms := rapid.SliceOfN(rapid.SampledFrom(permutations(s.T)), 4, 5).Draw(t, "perms")
		n, above := len(perms)*s.S, map[[2]int]bool{}
		for k, p := range perms {
			for i := range s.T - 1 {
				above[[2]int{(k*s.S + p[i] - 1) % n, (k*s.S + p[i+1] - 1) % n}] = true
			}
		}
		levels, err := flash.Realize(s, perms)
		if cycle := new(flash.CycleError); errors.As(err, &cycle) {
			for i, j := range cycle.Cells {
				if !above[[2]int{j, cycle.Cells[(i+1)%len(cycle.Cells)]}] {
					t.Fatalf("%v is no cycle of comparisons", cycle)
				}
			}
		} else if err != nil {
			t.Fatal(err)
		}
		for j := range levels {
			lower := slices.Clone(levels)
			lower[j]--
			if back, _ := flash.Demodulate(s, lower); lower[j] >= 0 && slices.EqualFunc(back, perms, slices.Equal) {
				t.Fatalf("cell %d of %v could be lower", j, levels)
			}
		}
	})
}

func TestBadModulation(t *testing.T) {
	if _, err := flash.Demodulate(flash.Scheme{S: 1, T: 2}, []int{1, 2, 1, 3}); err != nil {
		t.Errorf("equal levels that share no window: %v", err)
	}
	var tie *flash.TieError
	if _, err := flash.Demodulate(flash.Scheme{S: 1, T: 2}, []int{1, 2, 3, 1}); !errors.As(err, &tie) || *tie != (flash.TieError{A: 0, B: 3}) {
		t.Errorf("a tie across the end: %v", err)
	}
	if _, err := flash.Demodulate(flash.Scheme{S: 1, T: 2}, []float64{1, math.NaN(), 2}); err == nil {
		t.Error("NaN has an order")
	}
	for _, s := range []flash.Scheme{{S: 0, T: 2}, {S: 3, T: 2}, {S: 2, T: 5}, {S: 3, T: 3}, {S: -1, T: -1}} {
		if _, err := flash.Demodulate(s, []int{1, 2, 3, 4}); err == nil {
			t.Errorf("%v is accepted for 4 cells", s)
		}
	}
	for _, p := range []flash.Permutation{{1, 1}, {0, 1}, {1}, {1, 2, 3}, nil} {
		if _, err := flash.Realize(flash.Scheme{S: 1, T: 2}, []flash.Permutation{{1, 2}, p}); err == nil {
			t.Errorf("%v is accepted", p)
		}
	}
}

// The paper's bound on the jump is one too small, and it is cell j+1 that move j pushes.
func TestPushes(t *testing.T) {
	for n := 2; n <= 15; n++ {
		for w := 1; w < n; w++ {
			v := lrm.NewWord(n)
			for j := range w {
				v = lrm.NewWord(n, append(v.Ones(), j+1)...)
			}
			cells, err := flash.NewCells(v, 1000)
			if err != nil {
				t.Fatal(err)
			}
			largest := 0
			for step := range 3 * n * n {
				m, before := lrm.Move(step%n), cells.Levels()
				if !v.Apply(m) {
					continue
				}
				jump, err := cells.Push(m)
				before[(m+1)%lrm.Move(n)] += jump
				if err != nil || !cells.Word().Equal(v) || !slices.Equal(before, cells.Levels()) {
					t.Fatalf("move %d gives %v for %s: %v", m, cells.Levels(), v, err)
				}
				largest = max(largest, jump)
			}
			if printed := int(math.Ceil(float64(max(w, n-w)) / float64(min(w, n-w)))); largest != printed+1 || flash.JumpBound(n, w) != largest {
				t.Errorf("(%d,%d): largest jump %d, printed bound %d, JumpBound %d", n, w, largest, printed, flash.JumpBound(n, w))
			}
		}
	}
}

func TestAFailedCallLeavesTheCounterAlone(t *testing.T) {
	c, err := flash.NewCounter(t.Context(), w3singletrack.New(), sdk.Params{N: 11, W: 3}, 10)
	for err == nil {
		_, _, err = c.Increment(t.Context())
	}
	before := c.Cells().Levels()
	_, _, full := c.Increment(t.Context())
	if past := c.Set(t.Context(), big.NewInt(165)); !errors.Is(full, flash.ErrSaturated) || !errors.Is(past, sdk.ErrEndOfCode) ||
		!slices.Equal(before, c.Cells().Levels()) || slices.Max(before) > 9 {
		t.Errorf("%v, %v; levels %v became %v", full, past, before, c.Cells().Levels())
	}
}
