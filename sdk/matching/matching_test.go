package matching_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/sdk/matching"
)

// The properties are seeded, so that a run can be repeated; -rapid.seed overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

func exists(g matching.Graph, u int32, taken uint) bool {
	return int(u) == g.Len() || slices.ContainsFunc(g.From(u), func(v int32) bool { return taken>>v&1 == 0 && exists(g, u+1, taken|1<<v) })
}

func isPerfect(g matching.Graph, to []int32) bool {
	for u, v := range to {
		if !slices.Contains(g.From(int32(u)), v) {
			return false
		}
	}
	return len(slices.Compact(slices.Sorted(slices.Values(to)))) == g.Len()
}

func TestAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, g := rapid.Int32Range(1, 9).Draw(t, "m"), matching.Graph{Start: []uint32{0}}
		for range m {
			g.Heads = append(g.Heads, rapid.SliceOfN(rapid.Int32Range(0, m-1), 0, 6).Draw(t, "heads")...)
			g.Start = append(g.Start, uint32(len(g.Heads)))
		}
		to, err := matching.Perfect(t.Context(), g, rapid.Uint64().Draw(t, "seed"))
		if want := exists(g, 0, 0); want && (err != nil || !isPerfect(g, to)) || !want && !errors.Is(err, matching.ErrNoMatching) {
			t.Fatalf("got %v, %v", to, err)
		}
	})
}

// A chain has one matching, at the end of augmenting paths too long for pushing.
func TestLongChain(t *testing.T) {
	const m = 100_000
	g := matching.Graph{Start: []uint32{0}}
	for u := range int32(m) {
		g.Heads = append(g.Heads, max(u-1, 0), u)
		g.Start = append(g.Start, uint32(len(g.Heads)))
	}
	if to, err := matching.Perfect(t.Context(), g, 1); err != nil || !isPerfect(g, to) {
		t.Error(err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := matching.Perfect(cancelled, g, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
}

func ExamplePerfect() {
	g := matching.Graph{Start: []uint32{0, 2, 3}, Heads: []int32{0, 1, 0}}
	fmt.Println(matching.Perfect(context.Background(), g, 0))
	// Output: [1 0] <nil>
}
