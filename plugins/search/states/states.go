// Package states searches the states of any (s,t,n) scheme: it covers as many as can be with disjoint
// cycles, and joins the cycles into one. It serves any scheme whose states fit in memory.
package states

import (
	"context"
	"errors"
	"math"
	"strconv"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/join"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/matching"
	"github.com/lrmhost/lrmhost/sdk/stategraph"
)

const (
	defaultBudget = 100
	// A small scheme gets the budget of this many states.
	minStates = 20_000
)

// New returns the family.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "search-states",
		Version:  "1.0.0",
		Summary:  "Longest cycles by cover and join, for any (s,t,n) whose states fit in memory",
		Citation: setup.Citation,
		Options: []sdk.Option{
			{Name: "seed", Default: "0", Help: "chooses among the codes; the same seed gives the same code"},
			{Name: "budget", Default: strconv.Itoa(defaultBudget), Try: "0 1 10",
				Help: "the most steps of joining for each state, counting at least 20,000 states; a step is a look at the moves of one"},
		},
		Search:  true,
		Schemes: []string{sdk.AnyScheme},
	}, claims, search)
}

func readOptions(p sdk.Params) (seed, budget uint64, err error) {
	seed, seedErr := p.Uint("seed", 0)
	budget, budgetErr := p.Uint("budget", defaultBudget)
	return seed, min(budget, math.MaxInt32), errors.Join(seedErr, budgetErr)
}

func claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	_, budget, err := readOptions(p)
	if err != nil {
		return sdk.Claims{}, err
	}
	windows, err := p.Windows()
	if err != nil {
		return sdk.Claims{}, err
	}
	count, graphBytes, err := stategraph.Size(ctx, windows)
	if err != nil {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "%v", err)
	}
	states := float64(count)
	edges := states * float64(p.N)
	need := graphBytes + states*(matching.CoverBytesPerVertex+join.BytesPerPlace+bytesPerState) + edges*matching.CoverBytesPerEdge
	if err := setup.CheckMemory(ctx, need); err != nil {
		return sdk.Claims{}, err
	}
	return sdk.Claims{Cyclic: sdk.Yes, Memory: uint64(need), Seconds: seconds(p, states, float64(budget))}, nil
}

const bytesPerState = 128 // the row, the pieces of joining, and the code

// seconds estimates the time of a search. It is fitted to runs of up to a million states.
func seconds(p sdk.Params, states, budget float64) float64 {
	const secondsPerEdge = 0.08e-6
	secondsPerStep := 0.4e-6 * math.Pow(states/30_000, 0.3) // slower as the caches hold less
	steps := budget * max(states, minStates)
	switch s, t := p.Scheme.S, p.Scheme.T; {
	case s == t:
		steps = min(steps, 3*states)
	case s == 2 && t == 3:
		steps = min(steps, 25*states)
	case 2*t > 3*s:
		steps = min(steps, 8*states)
	default: // where windows overlap little, joining never meets the cover, and spends the whole budget
	}
	return states*float64(p.N)*secondsPerEdge + steps*secondsPerStep
}

func search(ctx context.Context, p sdk.Params) (*code, error) {
	seed, budget, err := readOptions(p)
	if err != nil {
		return nil, err
	}
	windows, err := p.Windows()
	if err != nil {
		return nil, err
	}
	g, err := stategraph.New(ctx, windows)
	if err != nil {
		return nil, err
	}
	cycle, err := longCycle(ctx, g.Graph, seed, budget*uint64(max(g.Len(), minStates)))
	if err != nil {
		return nil, err
	}
	c := newCode(windows, g, cycle)
	g.Graph = matching.Graph{} // the code needs only the states
	return c, nil
}

// longCycle returns the vertices of the longest cycle that so many steps of joining make of a greatest cover.
func longCycle(ctx context.Context, g matching.Graph, seed, steps uint64) ([]int32, error) {
	cover, err := matching.GreatestCover(ctx, g, seed, math.MaxUint64)
	if err != nil {
		return nil, err
	}
	tight, err := graph.NewCycles(ctx, cover.Tight, cover.To)
	if err != nil {
		return nil, err
	}
	loose := looseCycles{Cycles: *tight}
	loose.Graph = g
	goal := join.Goal{Length: int64(cover.Covered), Anchor: join.NoAnchor, Seed: seed, Budget: steps}
	spans, err := join.Widely(ctx, tight, &loose, goal)
	var cycle []int32
	for _, span := range spans {
		cycle = append(cycle, tight.Vertex[span.Start:][:span.Len]...)
	}
	return cycle, err
}

// looseCycles lets any state be left out.
type looseCycles struct{ graph.Cycles }

func (c *looseCycles) Heads(place int64, heads []int64) []int64 {
	return append(c.Cycles.Heads(place, heads), place)
}
