package bounds

import (
	"fmt"

	"github.com/lrmhost/lrmhost/sdk/matching"
)

// checkPrices returns a number of vertices that no cycle of g exceeds, if the prices prove one.
// It trusts nothing about where they came from.
//
// Disjoint cycles use each vertex once as a tail and once as a head, if a vertex that they leave out
// counts as leading to itself. Each of their edges costs at most 0, and each vertex left out at most 1.
// So the sum of all prices is at most the number of vertices left out.
func checkPrices(g matching.Graph, tails, heads []int32) (most int64, err error) {
	if len(tails) != g.Len() || len(heads) != g.Len() {
		return 0, fmt.Errorf("%d tails and %d heads have a price, of %d", len(tails), len(heads), g.Len())
	}
	cost := func(u, v int32) int64 { return int64(tails[u]) + int64(heads[v]) }
	var leftOut int64
	for u := range int32(g.Len()) {
		for _, v := range g.From(u) {
			if cost(u, v) > 0 {
				return 0, fmt.Errorf("the edge from vertex %d to %d costs %d, more than 0", u, v, cost(u, v))
			}
		}
		if cost(u, u) > 1 {
			return 0, fmt.Errorf("leaving out vertex %d costs %d, more than 1", u, cost(u, u))
		}
		leftOut += cost(u, u)
	}
	return int64(g.Len()) - leftOut, nil
}
