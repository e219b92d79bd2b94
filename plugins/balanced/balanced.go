// Package balanced is a cycle through all the states of (t,t,n), whose windows do not overlap. No
// push raises a cell by more than t + 1 levels.
//
// Each window runs through its t! permutations by the balanced Gray code of Jiang, Mateescu, Schwartz
// and Bruck (window.go). The windows take turns by the modular Gray code: write the index in base t!
// with the digits d(0), d(1), …, lowest first. Then window k holds permutation number
// d(k) − d(k+1) mod t!, so adding 1 to the index steps just one window, and steps it forward.
package balanced

import (
	"context"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// New returns the family. It serves every scheme with s = t.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "balanced",
		Version:  "1.0.0",
		Summary:  "All (t!)^(n/t) states of (t,t,n), with jumps of at most t + 1",
		Citation: "A. Jiang, R. Mateescu, M. Schwartz and J. Bruck, Rank Modulation for Flash Memories, IEEE Trans. Inf. Theory 55(6), 2009",
		Schemes:  []string{sdk.AnyScheme},
	}, claims, build)
}

func claims(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	if p.Scheme.S != p.Scheme.T {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only s = t, where the windows do not overlap")
	}
	return sdk.Claims{Size: size(p), Cyclic: sdk.Yes}, nil
}

func build(_ context.Context, p sdk.Params) (*code, error) {
	windows, err := p.Windows()
	t := p.Scheme.T
	return &code{windows: windows, t: t, base: factorial(t), size: size(p)}, err
}

func factorial(n int) *big.Int { return new(big.Int).MulRange(1, int64(n)) }

func size(p sdk.Params) *big.Int {
	return new(big.Int).Exp(factorial(p.Scheme.T), big.NewInt(int64(p.N/p.Scheme.T)), nil)
}

type code struct {
	windows *space.Windows
	t       int
	base    *big.Int // t!
	size    *big.Int
}

func (c *code) First() lrm.Word { return c.Unrank(new(big.Int)) }

func (c *code) Size() *big.Int { return c.size }

func (c *code) Next(v lrm.Word) (lrm.Move, error) {
	m, ok := c.Step(v)
	if !ok {
		return 0, sdk.ErrNotInCode
	}
	return m, nil
}

func (c *code) Step(v lrm.Word) (lrm.Move, bool) {
	perms, err := c.windows.Permutations(v)
	if err != nil {
		return 0, false
	}
	var move [1]lrm.Move
	c.stream(perms, c.digitsOfState(perms))(move[:])
	return move[0], true
}

func (c *code) Stream(from *big.Int) func([]lrm.Move) {
	digits := c.digitsOfIndex(from)
	return c.stream(c.permutations(digits), digits)
}

// stream counts on from a state and its digits. Each move steps the window of the lowest digit that
// is not at its greatest, or else the last window.
func (c *code) stream(perms []space.Permutation, digits []big.Int) func([]lrm.Move) {
	room := make([]uint64, len(digits))
	for k := range digits {
		room[k] = c.roomAbove(&digits[k])
	}
	roomAboveZero := c.roomAbove(new(big.Int))
	return func(moves []lrm.Move) {
		for i := range moves {
			k := 0
			for ; k < len(room)-1 && room[k] == 0; k++ {
				room[k] = roomAboveZero
			}
			room[k]--
			moves[i] = c.windows.Move(k*c.t + advance(perms[k]) - 1)
		}
	}
}

// roomAbove returns how often a digit can still grow, up to a number that no stream reaches.
func (c *code) roomAbove(digit *big.Int) uint64 {
	values := new(big.Int).Sub(c.base, digit)
	if !values.IsUint64() {
		return math.MaxUint64
	}
	return values.Uint64() - 1
}

func (c *code) Rank(v lrm.Word) (*big.Int, bool) {
	perms, err := c.windows.Permutations(v)
	if err != nil {
		return nil, false
	}
	digits := c.digitsOfState(perms)
	index := new(big.Int)
	for k := len(digits) - 1; k >= 0; k-- {
		index.Mul(index, c.base)
		index.Add(index, &digits[k])
	}
	return index, true
}

func (c *code) Unrank(index *big.Int) lrm.Word {
	levels := make([]int, c.windows.Cells())
	for k, a := range c.permutations(c.digitsOfIndex(index)) {
		for place, cell := range a {
			levels[k*c.t+cell-1] = -place
		}
	}
	return c.windows.State(levels)
}

func (c *code) digitsOfIndex(index *big.Int) []big.Int {
	digits := make([]big.Int, c.windows.Cells()/c.t)
	rest := new(big.Int).Set(index)
	for k := range digits {
		rest.QuoRem(rest, c.base, &digits[k])
	}
	return digits
}

// permutations returns what each window holds: number d(k) − d(k+1) mod t!.
func (c *code) permutations(digits []big.Int) []space.Permutation {
	perms := make([]space.Permutation, len(digits))
	above := new(big.Int)
	for k := len(digits) - 1; k >= 0; k-- {
		number := new(big.Int).Sub(&digits[k], above)
		perms[k] = unrank(c.t, number.Mod(number, c.base))
		above = &digits[k]
	}
	return perms
}

// digitsOfState undoes permutations.
func (c *code) digitsOfState(perms []space.Permutation) []big.Int {
	digits := make([]big.Int, len(perms))
	above := new(big.Int)
	for k := len(perms) - 1; k >= 0; k-- {
		digit := digits[k].Add(rank(perms[k]), above)
		above = digit.Mod(digit, c.base)
	}
	return digits
}
