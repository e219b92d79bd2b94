package graph

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/matching"
)

// GreatestCover is [matching.GreatestCover] for a graph whose edges lead from each colour to the next.
// It gives no prices. It first tries for a cover that holds all of the rarest colour, which is
// several times quicker to find, and mostly exists.
func GreatestCover(ctx context.Context, g matching.Graph, colours int, colourOf func(u int32) int, seed uint64) (matching.Cover, error) {
	colour := make([]uint8, g.Len())
	counts := make([]int, colours)
	for u := range colour {
		colour[u] = uint8(colourOf(int32(u)))
		counts[colour[u]]++
	}
	least := slices.Min(counts)
	looped := matching.Graph{Start: make([]uint32, 1, g.Len()+1), Heads: make([]int32, 0, len(g.Heads)+g.Len())}
	for u := range int32(g.Len()) {
		looped.Heads = append(looped.Heads, g.From(u)...)
		if counts[colour[u]] > least {
			looped.Heads = append(looped.Heads, u)
		}
		looped.Start = append(looped.Start, uint32(len(looped.Heads)))
	}
	to, err := matching.Perfect(ctx, looped, seed)
	if errors.Is(err, matching.ErrNoMatching) {
		return matching.GreatestCover(ctx, g, seed, math.MaxUint64)
	}
	return matching.Cover{To: to, Covered: colours * least, Tight: looped}, err
}

// CoverBytes returns the memory that [GreatestCover] needs for a vertex with so many edges, beside the graph.
func CoverBytes(edges float64) float64 {
	return matching.CoverBytesPerVertex + matching.CoverBytesPerEdge*(edges+1)
}
