// Package flash connects codes to charge levels: (s,t,n) local rank modulation as in Section II of
// the paper, and a counter on simulated flash cells.
package flash

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// maxEntries limits the n/s permutations of t entries that one row of cells gives.
const maxEntries = 1 << 24

// A Scheme reads a ring of n cells through windows of T cells, one starting at every S-th cell.
// Scheme{1, 2} is the scheme of the codes.
type Scheme struct{ S, T int }

// Check returns an error unless s | n and 1 ≤ s ≤ t ≤ n, within the limits.
func (s Scheme) Check(n int) error {
	switch {
	case s.S < 1 || s.T < s.S:
		return fmt.Errorf("s = %d and t = %d make no scheme; use 1 ≤ s ≤ t", s.S, s.T)
	case n > lrm.MaxN:
		return fmt.Errorf("%d cells are past the limit of %d", n, lrm.MaxN)
	case s.T > n:
		return fmt.Errorf("a window of t = %d does not fit in n = %d cells; use t ≤ n", s.T, n)
	case n%s.S != 0:
		return fmt.Errorf("s = %d does not divide the n = %d cells; use a divisor of n", s.S, n)
	case int64(n/s.S)*int64(s.T) > maxEntries:
		return fmt.Errorf("%d windows of %d cells are past the limit of %d entries; use a greater s or a smaller t", n/s.S, s.T, maxEntries)
	}
	return nil
}

// A Permutation lists the cells of a window, numbered from 1, from the highest charge to the lowest.
type Permutation []int

// String returns the permutation as the paper writes it, such as [4,1,3,2].
func (p Permutation) String() string { return strings.ReplaceAll(fmt.Sprint([]int(p)), " ", ",") }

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
				return nil, &TieError{min(a, b), max(a, b)}
			}
		}
		perms[k] = p
	}
	return perms, nil
}

// A CycleError says that no levels give a sequence of permutations, because each of Cells would
// have to be above the next, and the last above the first.
type CycleError struct{ Cells []int }

func (e *CycleError) Error() string {
	var s strings.Builder
	for _, j := range e.Cells {
		s.WriteString("c" + strconv.Itoa(j) + " > ")
	}
	return "unrealizable: " + s.String() + "c" + strconv.Itoa(e.Cells[0])
}

// Realize is the inverse of [Demodulate]. It returns the levels from 0 up that give the
// permutations, each as low as it can be, or else a [*CycleError].
func Realize(s Scheme, perms []Permutation) ([]int, error) {
	below, err := s.comparisons(perms)
	if err != nil {
		return nil, err
	}
	// A cell's level is the length of the longest chain of comparisons down from it.
	const unseen, open = -1, -2
	levels := slices.Repeat([]int{unseen}, len(below))
	chain := make([]int, 0, len(below))
	var settle func(j int) *CycleError
	settle = func(j int) *CycleError {
		if levels[j] == open {
			return &CycleError{chain[slices.Index(chain, j):]}
		}
		if levels[j] != unseen {
			return nil
		}
		levels[j], chain = open, append(chain, j)
		level := 0
		for _, lower := range below[j] {
			if cycle := settle(lower); cycle != nil {
				return cycle
			}
			level = max(level, levels[lower]+1)
		}
		levels[j], chain = level, chain[:len(chain)-1]
		return nil
	}
	for j := range levels {
		if cycle := settle(j); cycle != nil {
			return nil, cycle
		}
	}
	return levels, nil
}

// comparisons returns, for each cell, those that come straight after it in some window.
func (s Scheme) comparisons(perms []Permutation) ([][]int, error) {
	n := len(perms) * min(s.S, lrm.MaxN+1)
	if err := s.Check(n); err != nil {
		return nil, err
	}
	below, room := make([][]int, n), make([]int, n*((s.T+s.S-1)/s.S))
	for j := range below { // a cell is in at most ⌈t/s⌉ windows
		below[j] = room[j*len(room)/n:][:0]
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

// WordOf returns the word of a (1,2,n) sequence, with 1 for [1,2] and 0 for [2,1].
func WordOf(perms []Permutation) lrm.Word {
	var ones []int
	for j, p := range perms {
		if slices.Equal(p, Permutation{1, 2}) {
			ones = append(ones, j)
		}
	}
	return lrm.NewWord(len(perms), ones...)
}

// PermutationsOf is the inverse of [WordOf].
func PermutationsOf(v lrm.Word) []Permutation {
	perms := make([]Permutation, v.Len())
	for j := range perms {
		if perms[j] = (Permutation{2, 1}); v.Bit(j) {
			perms[j] = Permutation{1, 2}
		}
	}
	return perms
}
