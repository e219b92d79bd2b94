// Package exact searches small cases exhaustively, by branch and bound. With the option prove it
// uses no theorem, and so is an independent check on the bounds and on the other strategies.
package exact

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/join"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/plugins/search/internal/tour"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	defaultBudget  = 1_000_000
	secondsPerNode = 1e-6 // measured at (9,4)
	nodesToBound   = 50_000
)

// New returns the family. It serves the (n, w) that have at most 128 words.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "search-exact",
		Version:  "1.0.0",
		Summary:  "Exhaustive branch and bound, for at most 128 words",
		Citation: setup.Citation,
		Options: setup.Options(defaultBudget, "one node of the search tree", setup.Cyclic, sdk.Option{
			Name: "prove", Default: "false",
			Help: "true ignores the upper bounds and fails unless the whole tree is searched, so that any result is a longest code",
		}),
		Search: true,
	}, claims, search)
}

func read(p sdk.Params) (t setup.Task, prove bool, err error) {
	prove, err = p.Bool("prove", false)
	if err == nil {
		t, err = setup.Read(p, defaultBudget)
	}
	return t, prove, err
}

func claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	t, prove, err := read(p)
	if err != nil {
		return sdk.Claims{}, err
	}
	if words := lrm.Words(p.N, p.W); words.Cmp(big.NewInt(maxWords)) > 0 {
		return sdk.Claims{}, setup.Refuse("exhaustive search takes at most %d words, and here are %s", maxWords, text.Count(words))
	}
	c, err := t.Claims(ctx, t.Words(), 64)
	if err != nil {
		return c, err
	}
	// The search may spend its whole budget, unless the tree is smaller or it soon meets the bound.
	nodes := t.Words() * math.Pow(t.Degree(), t.Words())
	if !prove && (t.W <= 2 || t.N <= 8) {
		nodes = min(nodes, nodesToBound)
	}
	c.Seconds = secondsPerNode * min(nodes, float64(t.Budget))
	return c, nil
}

func search(ctx context.Context, p sdk.Params) (*tour.Tour, error) {
	t, prove, err := read(p)
	if err != nil {
		return nil, err
	}
	words := graph.NewWords(t.N, t.W)
	g, err := words.Graph(ctx, nil)
	if err != nil {
		return nil, err
	}
	enough := math.MaxInt
	if !prove {
		enough = int(t.Bound())
	}
	best, finished, err := longest(ctx, g, t, enough)
	switch {
	case err != nil:
		return nil, err
	case prove && !finished:
		return nil, errors.New("the budget ran out before the whole tree was searched; raise it with --opt budget=")
	case len(best) == 0:
		return nil, errors.New("the budget ran out before any code was found; raise it with --opt budget=")
	}
	// The code goes first in the row, and the words left out follow it.
	order := &graph.Cycles{Vertex: best, Place: make([]int32, words.Len())}
	for u := range int32(words.Len()) {
		if !slices.Contains(best, u) {
			order.Vertex = append(order.Vertex, u)
		}
	}
	for place, u := range order.Vertex {
		order.Place[u] = int32(place)
	}
	row, err := words.Row(ctx, order)
	return tour.New(row, []join.Span{{Len: int64(len(best))}}), err
}
