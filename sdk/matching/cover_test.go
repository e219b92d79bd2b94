package matching_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/sdk/matching"
)

// covered counts the vertices that a permutation moves, or gives −1 if it needs an edge that g lacks.
func covered[V int | int32](g matching.Graph, to []V) int {
	count := 0
	for u, v := range to {
		if slices.Contains(g.From(int32(u)), int32(v)) {
			count++
		} else if u != int(v) {
			return -1
		}
	}
	return count
}

func TestGreatestCoverMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		size := rapid.IntRange(1, 7).Draw(rt, "size")
		g := matching.Graph{Start: []uint32{0}}
		for u := range int32(size) {
			heads := rapid.SliceOfNDistinct(rapid.Int32Range(0, int32(size-1)), 0, 3, rapid.ID).Draw(rt, "heads")
			g.Heads = append(g.Heads, slices.DeleteFunc(heads, func(v int32) bool { return v == u })...)
			g.Start = append(g.Start, uint32(len(g.Heads)))
		}
		c, err := matching.GreatestCover(t.Context(), g, rapid.Uint64().Draw(rt, "seed"), math.MaxUint64)
		if err != nil || covered(g, c.To) != c.Covered || len(slices.Compact(slices.Sorted(slices.Values(c.To)))) != size {
			rt.Fatalf("%+v, %v", c, err)
		}
		for _, to := range combin.Permutations(size, size) {
			count := covered(g, to)
			if tight := covered(c.Tight, to) == size; count > c.Covered || tight != (count == c.Covered) {
				rt.Fatalf("%v covers %d, against %+v", to, count, c)
			}
		}
	})
}
