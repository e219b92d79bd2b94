package atlas

import (
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
)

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
