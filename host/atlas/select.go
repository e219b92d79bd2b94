package atlas

import (
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/caselist"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
)

// Select returns those of the stored cases that a query asks for, which is all of them by default, and how
// many more it asks for. Without -n, it asks for the lengths that are stored. A weight and its mirror count once.
func Select(stored []Cell, q caselist.Query) (selected []Cell, absent int, err error) {
	if !q.Given() {
		return stored, 0, nil
	}
	byLength := map[int][]Cell{}
	q.Known = nil
	for _, c := range stored {
		byLength[c.N] = append(byLength[c.N], c)
		q.Known = append(q.Known, c.Params())
	}
	lengths, weights, err := q.Weights()
	if err != nil {
		return nil, 0, err
	}
	for _, n := range lengths {
		asked := make([]bool, n/2+1)
		for _, w := range weights(n) {
			light := min(w, n-w)
			if !asked[light] {
				absent++
			}
			asked[light] = true
		}
		selected = append(selected, slices.DeleteFunc(byLength[n], func(c Cell) bool { return !asked[c.W] })...)
	}
	return selected, absent - len(selected), nil
}

// Known returns a function that gives the size of the longest cyclic code recorded for a case or for its
// mirror, or nil. An atlas records no schemes, and no codes within a height.
func Known(recorded []Cell) func(sdk.Params) *big.Int {
	key := func(p sdk.Params) string {
		p.W = min(p.W, p.N-p.W)
		return cases.Resolve(p).Key()
	}
	sizes := map[string]*big.Int{}
	for _, cell := range recorded {
		sizes[key(cell.Params())] = cell.Result().Size
	}
	return func(p sdk.Params) *big.Int { return sizes[key(p)] }
}
