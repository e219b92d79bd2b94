package balanced

import (
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/space"
)

// advance takes the permutation of one window to the next in place, and returns the cell that it
// pushes, from 1.
func advance(a space.Permutation) int {
	place := pushedPlace(a)
	cell := a[place]
	copy(a[1:], a[:place])
	a[0] = cell
	return cell
}

// pushedPlace returns the place in a, from 0, of the cell that is pushed next. That is the lowest
// cell, unless n is on top: then the rest, read from the bottom up, takes a step of the code for n − 1.
func pushedPlace(a space.Permutation) int {
	top, bottom, down := 0, len(a)-1, 1
	for n := len(a); n > 2 && a[top] == n; n-- {
		top, bottom, down = bottom, top+down, -down
	}
	return bottom
}

// rank is ((i − 2) mod n) + n · rank([a(i−1), …, a1, an, …, a(i+1)]), with n at place i, from 1.
func rank(a space.Permutation) *big.Int {
	n := len(a)
	if n == 1 {
		return new(big.Int)
	}
	place := slices.Index(a, n)
	rest := slices.Concat(a[place+1:], a[:place])
	slices.Reverse(rest)
	index := rank(rest)
	index.Mul(index, big.NewInt(int64(n)))
	return index.Add(index, big.NewInt(int64((place+n-1)%n)))
}

func unrank(n int, index *big.Int) space.Permutation {
	if n == 1 {
		return space.Permutation{1}
	}
	inner, digit := new(big.Int).QuoRem(index, big.NewInt(int64(n)), new(big.Int))
	place := (int(digit.Int64()) + 1) % n
	rest := unrank(n-1, inner)
	slices.Reverse(rest)
	after := n - 1 - place
	return slices.Concat(rest[after:], space.Permutation{n}, rest[:after])
}
