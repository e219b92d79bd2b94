// Package flash connects codes to charge levels: (s,t,n) local rank modulation as in Section II of
// the paper, and a counter on simulated flash cells.
package flash

import (
	"cmp"
	"errors"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// Package space does the work. The types here are this package's own because they were released so.

// A Scheme reads a ring of n cells through windows of T cells, one starting at every S-th cell.
type Scheme struct{ S, T int }

// Check returns an error unless s | n and 1 ≤ s ≤ t ≤ n, within the limits.
func (s Scheme) Check(n int) error { return space.Scheme(s).Check(n) }

// A Permutation lists the cells of a window, numbered from 1, from the highest charge to the lowest.
type Permutation []int

// String returns the permutation as the paper writes it, such as [4,1,3,2].
func (p Permutation) String() string { return space.Permutation(p).String() }

// A TieError says that two cells, numbered from 0, share a window and a level.
type TieError space.TieError

func (e *TieError) Error() string { return (*space.TieError)(e).Error() }

// A CycleError says that no levels give a sequence of permutations, because each of Cells would
// have to be above the next, and the last above the first.
type CycleError space.CycleError

func (e *CycleError) Error() string { return (*space.CycleError)(e).Error() }

// Demodulate returns the permutation that each window sees. Equal levels are a [*TieError] if they
// share a window.
func Demodulate[Level cmp.Ordered](s Scheme, levels []Level) ([]Permutation, error) {
	perms, err := space.Demodulate(space.Scheme(s), levels)
	if tie, ok := errors.AsType[*space.TieError](err); ok {
		return nil, (*TieError)(tie)
	}
	return convert[Permutation](perms), err
}

// Realize is the inverse of [Demodulate]. It returns the levels from 0 up that give the
// permutations, each as low as it can be, or else a [*CycleError].
func Realize(s Scheme, perms []Permutation) ([]int, error) {
	levels, err := space.Scheme(s).Realize(convert[space.Permutation](perms))
	if cycle, ok := errors.AsType[*space.CycleError](err); ok {
		return nil, (*CycleError)(cycle)
	}
	return levels, err
}

func convert[To, From ~[]int](perms []From) []To {
	converted := slices.Grow([]To(nil), len(perms))
	for _, p := range perms {
		converted = append(converted, To(p))
	}
	return converted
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
		perms[j] = Permutation{2, 1}
		if v.Bit(j) {
			perms[j] = Permutation{1, 2}
		}
	}
	return perms
}
