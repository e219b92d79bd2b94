package atlas

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Shard returns part i, counted from 0, of k parts of the cases that are about equal in work. The
// same cases always split the same way.
func Shard(cases []sdk.Params, i, k int) (part []sdk.Params) {
	const overhead = 100_000 // what starting on a cell costs, in words
	cases = cellsOf(cases)
	slices.Reverse(cases)
	loads := make([]float64, max(min(k, len(cases)), 1))
	for _, p := range cases {
		lightest := slices.Index(loads, slices.Min(loads))
		loads[lightest] += min(words(p), 1e15) + overhead
		if lightest == i {
			part = append(part, p)
		}
	}
	return part
}

// cellsOf returns the cases with w ≤ n/2, each once, from the fewest words to the most.
func cellsOf(cases []sdk.Params) []sdk.Params {
	type sized struct {
		sdk.Params
		words float64
	}
	var cells []sized
	for _, p := range cases {
		p.W = min(p.W, p.N-p.W)
		cells = append(cells, sized{p, words(p)})
	}
	order := func(a, b sized) int { return cmp.Or(cmp.Compare(a.words, b.words), a.N-b.N, a.W-b.W) }
	slices.SortFunc(cells, order)
	var params []sdk.Params
	for _, c := range slices.CompactFunc(cells, func(a, b sized) bool { return order(a, b) == 0 }) {
		params = append(params, c.Params)
	}
	return params
}

func words(p sdk.Params) float64 {
	x, _ := new(big.Float).SetInt(lrm.Words(p.N, p.W)).Float64()
	return x
}
