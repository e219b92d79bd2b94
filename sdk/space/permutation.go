package space

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Permutation lists the cells of a window, numbered from 1, from the highest charge to the lowest.
type Permutation []int

// String returns the permutation as the paper writes it, such as [4,1,3,2].
func (p Permutation) String() string { return strings.ReplaceAll(fmt.Sprint([]int(p)), " ", ",") }

// Realize returns the levels from 0 up that give the permutations, each as low as it can be, or
// else a [*CycleError].
func (s Scheme) Realize(perms []Permutation) ([]int, error) {
	below, err := s.comparisons(perms)
	if err != nil {
		return nil, err
	}
	return lowestLevels(below)
}

// comparisons returns, for each cell, those that come straight after it in some window.
func (s Scheme) comparisons(perms []Permutation) ([][]int, error) {
	n := len(perms) * min(s.S, lrm.MaxN+1)
	if err := s.Check(n); err != nil {
		return nil, err
	}
	windowsEach := (s.T + s.S - 1) / s.S // at most
	below := make([][]int, n)
	room := make([]int, n*windowsEach)
	for j := range below {
		below[j] = room[j*windowsEach:][:0]
	}
	listed := make([]int, s.T+1) // by cell of a window: the last window that listed it, from 1
	for k, p := range perms {
		stray := slices.ContainsFunc(p, func(i int) bool {
			if i < 1 || i > s.T || listed[i] == k+1 {
				return true
			}
			listed[i] = k + 1
			return false
		})
		if stray || len(p) != s.T {
			return nil, fmt.Errorf("window %d, %.60s, is not a permutation of 1..%d; number its cells from 1", k+1, p, s.T)
		}
		for i := 1; i < len(p); i++ {
			upper := (k*s.S + p[i-1] - 1) % n
			below[upper] = append(below[upper], (k*s.S+p[i]-1)%n)
		}
	}
	return below, nil
}

// Permutations returns what each window sees in state v, or the error of [Windows.Check].
func (w *Windows) Permutations(v lrm.Word) ([]Permutation, error) {
	levels, err := w.Levels(v)
	if err != nil {
		return nil, err
	}
	return Demodulate(w.scheme, levels)
}

// FromPermutations is the inverse of [Windows.Permutations].
func (w *Windows) FromPermutations(perms []Permutation) (lrm.Word, error) {
	if windows := w.Cells() / w.scheme.S; len(perms) != windows {
		return lrm.Word{}, fmt.Errorf("the state has %d windows, but one of (%d,%d,%d) has %d", len(perms), w.scheme.S, w.scheme.T, w.Cells(), windows)
	}
	levels, err := w.scheme.Realize(perms)
	if err != nil {
		return lrm.Word{}, err
	}
	return w.State(levels), nil
}

// A TieError says that two cells, numbered from 0, share a window and a level.
type TieError struct{ A, B int }

func (e *TieError) Error() string {
	return fmt.Sprintf("cells %d and %d share a window and a level, so they have no order", e.A, e.B)
}

// Demodulate returns the permutation that each window sees. Equal levels are a [*TieError] if they
// share a window.
func Demodulate[Level cmp.Ordered](s Scheme, levels []Level) ([]Permutation, error) {
	n := len(levels)
	if err := s.Check(n); err != nil {
		return nil, err
	}
	if j := slices.IndexFunc(levels, func(x Level) bool { return x != x }); j >= 0 { //nolint:gocritic // true for NaN
		return nil, fmt.Errorf("the level of cell %d is not a number", j)
	}
	perms := make([]Permutation, n/s.S)
	for k := range perms {
		cell := func(i int) int { return (k*s.S + i - 1) % n }
		p := make(Permutation, s.T)
		for i := range p {
			p[i] = i + 1
		}
		slices.SortStableFunc(p, func(a, b int) int { return cmp.Compare(levels[cell(b)], levels[cell(a)]) })
		for i := 1; i < len(p); i++ {
			if a, b := cell(p[i-1]), cell(p[i]); levels[a] == levels[b] {
				return nil, &TieError{A: min(a, b), B: max(a, b)}
			}
		}
		perms[k] = p
	}
	return perms, nil
}
