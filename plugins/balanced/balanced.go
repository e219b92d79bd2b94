// Package balanced is the balanced Gray code for (n,n,n) of Jiang, Mateescu, Schwartz and Bruck: a
// cycle through all n! permutations, in which no push raises a cell by more than n + 1 levels.
package balanced

import (
	"context"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// New returns the family. It serves (n,n,n) for every n up to [space.MaxT].
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "balanced",
		Version:  "1.0.0",
		Summary:  "All n! permutations of (n,n,n), with jumps of at most n + 1",
		Citation: "A. Jiang, R. Mateescu, M. Schwartz and J. Bruck, Rank Modulation for Flash Memories, IEEE Trans. Inf. Theory 55(6), 2009",
		Schemes:  []string{"n,n"},
	}, claims, build)
}

func claims(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	return sdk.Claims{Size: factorial(p.N), Cyclic: sdk.Yes}, nil
}

func build(_ context.Context, p sdk.Params) (*code, error) {
	windows, err := p.Windows()
	return &code{windows: windows, size: factorial(p.N)}, err
}

func factorial(n int) *big.Int { return new(big.Int).MulRange(1, int64(n)) }

type code struct {
	windows *space.Windows
	size    *big.Int
}

func (c *code) First() lrm.Word { return c.Unrank(new(big.Int)) }

func (c *code) Size() *big.Int { return c.size }

func (c *code) Next(v lrm.Word) (lrm.Move, error) {
	perms, err := c.windows.Permutations(v)
	if err != nil {
		return 0, err
	}
	return c.push(perms[0]), nil
}

// push takes a permutation to the next one in place, and returns the move.
func (c *code) push(a space.Permutation) lrm.Move {
	place := pushedPlace(a)
	cell := a[place]
	copy(a[1:], a[:place])
	a[0] = cell
	return c.windows.Move(cell - 1)
}

func (c *code) Stream(from *big.Int) func([]lrm.Move) {
	a := unrank(c.windows.Cells(), from)
	return func(moves []lrm.Move) {
		for i := range moves {
			moves[i] = c.push(a)
		}
	}
}

func (c *code) Rank(v lrm.Word) (*big.Int, bool) {
	perms, err := c.windows.Permutations(v)
	if err != nil {
		return nil, false
	}
	return rank(perms[0]), true
}

func (c *code) Unrank(index *big.Int) lrm.Word {
	levels := make([]int, c.windows.Cells())
	for place, cell := range unrank(len(levels), index) {
		levels[cell-1] = -place
	}
	return c.windows.State(levels)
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
