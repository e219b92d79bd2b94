package bounds

import (
	"flag"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/matching"
	"github.com/lrmhost/lrmhost/sdk/stategraph"
)

// The properties are seeded, so that a run can be repeated; -rapid.seed overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

// The prices of a greatest cover prove its size. Raising any of them would prove less than the truth.
func TestWrongPricesAreCaught(t *testing.T) {
	windows, _ := sdk.Params{N: 6, Scheme: sdk.Scheme{S: 2, T: 3}}.Windows()
	g, err := stategraph.New(t.Context(), windows)
	if err != nil {
		t.Fatal(err)
	}
	c, _ := matching.GreatestCover(t.Context(), g.Graph, 0, math.MaxUint64)
	if most, err := checkPrices(g.Graph, c.TailPrices, c.HeadPrices); most != 144 || err != nil {
		t.Fatalf("the right prices give %d, %v", most, err)
	}
	for _, prices := range [][]int32{c.TailPrices, c.HeadPrices} {
		for u, right := range prices {
			for _, wrong := range []int32{right + 1, math.MaxInt32} {
				prices[u] = wrong
				if most, err := checkPrices(g.Graph, c.TailPrices, c.HeadPrices); err == nil {
					t.Errorf("the price %d at vertex %d passes, and gives %d", wrong, u, most)
				}
			}
			prices[u] = right
		}
	}
	if _, err := checkPrices(g.Graph, c.TailPrices[1:], c.HeadPrices); err == nil {
		t.Error("a missing price passes")
	}
}

// longestCycleFrom tries every simple path that goes on from the one given.
func longestCycleFrom(g matching.Graph, path []int32) (longest int64) {
	for _, v := range g.From(path[len(path)-1]) {
		if v == path[0] {
			longest = max(longest, int64(len(path)))
		} else if !slices.Contains(path, v) {
			longest = max(longest, longestCycleFrom(g, append(path, v)))
		}
	}
	return longest
}

func TestNoPricesProveTooMuch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 6).Draw(t, "size")
		prices := rapid.SliceOfN(rapid.Int32Range(-1, 1), size, size)
		tails, heads := prices.Draw(t, "tails"), prices.Draw(t, "heads")
		slack := rapid.Int32Range(0, 1).Draw(t, "slack") // 1 lets in edges that cost too much
		g := matching.Graph{Start: []uint32{0}}
		for u := range int32(size) {
			for v := range int32(size) {
				if u != v && tails[u]+heads[v] <= slack {
					g.Heads = append(g.Heads, v)
				}
			}
			g.Start = append(g.Start, uint32(len(g.Heads)))
		}
		most, err := checkPrices(g, tails, heads)
		for u := range int32(size) {
			if cycle := longestCycleFrom(g, []int32{u}); err == nil && cycle > most {
				t.Fatalf("the prices prove %d, but a cycle has %d", most, cycle)
			}
		}
	})
}
