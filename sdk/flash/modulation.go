// Package flash connects codes to charge levels: (s,t,n) local rank modulation as in Section II of
// the paper, and a counter on simulated flash cells.
package flash

import (
	"cmp"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

type (
	// A Scheme reads a ring of n cells through windows of T cells, one starting at every S-th cell.
	Scheme = space.Scheme
	// A Permutation lists the cells of a window, numbered from 1, from the highest charge to the lowest.
	Permutation = space.Permutation
	// A TieError says that two cells, numbered from 0, share a window and a level.
	TieError = space.TieError
	// A CycleError says that no levels give a sequence of permutations.
	CycleError = space.CycleError
)

// Demodulate returns the permutation that each window sees. Equal levels are a [*TieError] if they
// share a window.
func Demodulate[Level cmp.Ordered](s Scheme, levels []Level) ([]Permutation, error) {
	return space.Demodulate(s, levels)
}

// Realize is the inverse of [Demodulate]. It returns the levels from 0 up that give the
// permutations, each as low as it can be, or else a [*CycleError].
func Realize(s Scheme, perms []Permutation) ([]int, error) { return s.Realize(perms) }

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
