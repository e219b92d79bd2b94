package space_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/space/testdata/naive"
)

// The properties are seeded, so that a run can be repeated; -rapid.seed overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

func windows(t rapid.TB, s, width, n int) *space.Windows {
	t.Helper()
	w, err := space.OfScheme(space.Scheme{S: s, T: width}, n)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

// Every order of up to 7 cells is read through every scheme.
func TestStatesAndCountsMatchAllOrdersOfCharge(t *testing.T) {
	for n := 2; n <= 7; n++ {
		orders := combin.Permutations(n, n)
		for _, scheme := range naive.Schemes(n) {
			w := windows(t, scheme.S, scheme.T, n)
			lines := map[string]string{} // by bits
			distinct := map[string]bool{}
			for _, levels := range orders {
				v := w.State(levels)
				line := naive.Read(scheme, levels)
				if before, seen := lines[v.String()]; seen && before != line {
					t.Fatalf("%v: the bits %s stand for both %s and %s", scheme, v, before, line)
				} else if !seen && w.Format(v) != line {
					t.Fatalf("%v: %v is printed as %s, not %s", scheme, levels, w.Format(v), line)
				}
				lines[v.String()] = line
				distinct[line] = true
			}
			count, err := w.Count(t.Context())
			if err != nil || count.Int64() != int64(len(lines)) || len(distinct) != len(lines) {
				t.Errorf("%v, n = %d: the count is %v, %v; there are %d states and %d words", scheme, n, count, err, len(distinct), len(lines))
			}
			for x := 0; w.Bits() <= 12 && x < 1<<w.Bits(); x++ {
				v, _ := lrm.ParseWord(fmt.Sprintf("%0*b", w.Bits(), x))
				if _, realizable := lines[v.String()]; realizable != (w.Check(v) == nil) {
					t.Fatalf("%v, n = %d: Check(%s) = %v", scheme, n, v, w.Check(v))
				}
			}
		}
	}
}

func TestKnownCounts(t *testing.T) {
	for scheme, want := range map[[3]int]int64{
		{1, 2, 20}: 1<<20 - 2, {1, 3, 8}: 4968, {1, 3, 9}: 16062, {1, 3, 10}: 50640, {1, 3, 11}: 157872, {1, 3, 12}: 486930,
		{2, 4, 8}: 12576, {2, 4, 10}: 183360, {1, 4, 8}: 24024, {1, 4, 9}: 115560, {3, 3, 9}: 216, {4, 4, 8}: 576,
		{2, 3, 8}: 1134, {2, 3, 10}: 7290, {2, 3, 12}: 45198, {8, 8, 8}: 40320,
	} {
		count, err := windows(t, scheme[0], scheme[1], scheme[2]).Count(t.Context())
		if err != nil || count.Cmp(big.NewInt(want)) != 0 {
			t.Errorf("%v has %v states, %v; want %d", scheme, count, err, want)
		}
	}
	if _, err := windows(t, 1, 12, 100).Count(t.Context()); !errors.Is(err, space.ErrUncounted) {
		t.Errorf("(1,12,100): %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := windows(t, 1, 5, 500).Count(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled count gives %v", err)
	}
}

func TestPushesMatchChargeLevels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 24).Draw(t, "n")
		scheme := rapid.SampledFrom(naive.Schemes(n)).Draw(t, "scheme")
		w := windows(t, scheme.S, scheme.T, n)
		levels := rapid.Permutation(naive.Rising(n)).Draw(t, "levels")
		v := w.State(levels)
		path := w.NewPath(v)
		lines := []string{naive.Read(scheme, levels)}
		for _, cell := range rapid.SliceOfN(rapid.IntRange(0, n-1), 0, 40).Draw(t, "cells") {
			before := v.Clone()
			jump := naive.Push(scheme, levels, cell)
			err := w.Apply(&v, lrm.Move((cell+n-1)%n))
			if (err == nil) != (jump > 0) || !v.Equal(w.State(levels)) {
				t.Fatalf("pushing cell %d by %d gives %s, %v; the levels are %v", cell, jump, w.Format(v), err, levels)
			}
			m, err := w.MoveTo(before, v)
			if (err == nil) != (jump > 0) || err == nil && w.Cell(m) != cell {
				t.Fatalf("the push of cell %d is found as move %d, %v", cell, m, err)
			}
			if jump > 0 {
				lines = append(lines, naive.Read(scheme, levels))
				_ = path.Append(m)
			}
		}
		for a := range n {
			for b := range n {
				if w.Above(v, a, b) != (naive.Share(scheme, n, a, b) && levels[a] > levels[b]) {
					t.Fatalf("Above(%d, %d) is wrong for %v", a, b, levels)
				}
			}
		}
		repeat := 0
		for i, line := range slices.Backward(lines) {
			u, err := w.Parse(line)
			at, found := path.Index(u)
			if err != nil || !path.Word(i).Equal(u) || !found || at != slices.Index(lines, line) {
				t.Fatalf("state %d, %s, is %s in the path, and is found at %d; %v", i, line, w.Format(path.Word(i)), at, err)
			}
			if at < i {
				repeat = i
			}
		}
		if _, later, _ := path.FirstRepeat(); later != repeat {
			t.Fatalf("the first repeat is %d, not %d", repeat, later)
		}
	})
}

func TestMoveToFindsOnlyPushes(t *testing.T) {
	for _, scheme := range naive.Schemes(4) {
		w := windows(t, scheme.S, scheme.T, 4)
		for _, from := range combin.Permutations(4, 4) {
			var reached []string
			for cell := range 4 {
				if levels := slices.Clone(from); naive.Push(scheme, levels, cell) > 0 {
					reached = append(reached, naive.Read(scheme, levels))
				}
			}
			for _, to := range combin.Permutations(4, 4) {
				if _, err := w.MoveTo(w.State(from), w.State(to)); (err == nil) != slices.Contains(reached, naive.Read(scheme, to)) {
					t.Fatalf("%v: from %v to %v: %v", scheme, from, to, err)
				}
			}
		}
	}
}

func TestSizesAndLimits(t *testing.T) {
	for scheme, want := range map[[3]int][2]int{
		{1, 2, 2}: {2, 1}, {2, 2, 2}: {1, 1}, {1, 2, 65535}: {65535, 65535}, {1, 3, 4}: {6, 6}, {2, 4, 8}: {20, 20},
		{256, 256, 256}: {32640, 32640}, {1, 362, 362}: {65341, 65341},
	} {
		if w := windows(t, scheme[0], scheme[1], scheme[2]); [2]int{w.Bits(), w.Comparisons()} != want {
			t.Errorf("%v has %d bits and %d comparisons, want %v", scheme, w.Bits(), w.Comparisons(), want)
		}
	}
	for scheme, want := range map[[3]int]string{
		{1, 1, 5}: "use t ≥ 2", {363, 363, 363}: "t ≤ 362", {1, 3, 32768}: "limit of 65535 pairs", {2, 3, 7}: "does not divide",
		{0, 0, 4}: "no scheme", {1, 5, 4}: "t ≤ n", {1, 2, -1}: "t ≤ n",
	} {
		if _, err := space.OfScheme(space.Scheme{S: scheme[0], T: scheme[1]}, scheme[2]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v; want %q", scheme, err, want)
		}
	}
}

func TestCauses(t *testing.T) {
	weight, _ := space.OfWeight(6, 2)
	apply := func(s space.Space, line string, m lrm.Move) error {
		v, _ := s.Parse(line)
		return s.Apply(&v, m)
	}
	parse := func(s space.Space, line string) error {
		_, err := s.Parse(line)
		return err
	}
	for want, err := range map[string]error{
		"bits 2 and 3 are 00; move 1 is legal, so this one may be off by one": apply(weight, "110000", 2),
		"never to the left":            apply(weight, "000110", 2),
		"the moves are 0 to 5":         apply(weight, "110000", 6),
		"cell 1, which is already":     apply(windows(t, 3, 3, 3), "[2,1,3]", 0),
		"length 6 and weight 3":        parse(weight, "111000"),
		"unrealizable: c0 > c1 > c2 >": parse(windows(t, 1, 2, 3), "111"),
		"unrealizable: c":              parse(windows(t, 1, 3, 3), "[1,2,3] [1,2,3] [3,2,1]"),
		"has 1 windows":                parse(windows(t, 2, 3, 4), "[1,2,3]"),
		"not a permutation of 1..3":    parse(windows(t, 3, 3, 3), "[0,1,2]"),
		"write each window as in":      parse(windows(t, 3, 3, 3), "101"),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(uint8(1), "[4,1,3,2] [2,1,3,4] [3, 1, 4, 2]")
	f.Add(uint8(0), "110100")
	schemes := []space.Scheme{{S: 1, T: 2}, {S: 2, T: 4}, {S: 6, T: 6}}
	f.Fuzz(func(t *testing.T, which uint8, line string) {
		scheme := schemes[int(which)%len(schemes)]
		w := windows(t, scheme.S, scheme.T, 6)
		v, err := w.Parse(line)
		if err != nil {
			return
		}
		if again, err := w.Parse(w.Format(v)); err != nil || w.Check(v) != nil || !again.Equal(v) {
			t.Errorf("%q is read as %s, and that as %s, %v", line, w.Format(v), w.Format(again), err)
		}
	})
}
