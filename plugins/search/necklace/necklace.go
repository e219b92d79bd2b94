// Package necklace searches through necklaces, a graph n times smaller than that of the words. It
// covers the necklaces with cycles, lifts that cover to the words, and joins the lifted cycles.
// It serves n ≤ 64.
package necklace

import (
	"context"
	"math"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/lift"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/plugins/search/internal/tour"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

const (
	defaultBudget = 50_000_000
	maxN          = 64
)

// The estimate of the time is fitted to runs from (24,12) to (32,16), and at weights 3 to 6.
const (
	secondsPerEdge = 0.2e-6
	growth         = 0.1
	// A step of joining is slower on lifted words than on the necklaces themselves.
	secondsPerLiftedStep = 4.8e-6
	secondsPerStep       = 0.4e-6
)

// New returns the family.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "search-necklace",
		Version:  "1.0.0",
		Summary:  "Longest cyclic codes through necklaces, for n ≤ 64 and up to billions of words, also within a height",
		Citation: setup.Citation,
		Options: setup.Options(defaultBudget, "a look at the moves of one word while joining", sdk.Option{
			Name: "single-track", Default: "false", Help: "true asks for the longest single-track code that can be found",
		}),
		Search: true,
		Height: true,
	}, claims, search)
}

func read(p sdk.Params) (t setup.Task, singleTrack bool, err error) {
	singleTrack, err = p.Bool("single-track", false)
	if err == nil {
		t, err = setup.Read(p, defaultBudget)
	}
	return t, singleTrack, err
}

func claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	t, singleTrack, err := read(p)
	switch {
	case err != nil:
		return sdk.Claims{}, err
	case p.N > maxN:
		return sdk.Claims{}, setup.Refuse("serves n ≤ %d", maxN)
	case singleTrack && p.N == 4 && p.W == 2:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "no single-track code exists: every cycle goes through a periodic word")
	case t.Height != 0 && singleTrack:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "looks for no single-track codes within a height; leave out the option, or --height")
	case t.Height != 0:
		return claimsWithin(ctx, t)
	}
	bytes := matching.BytesPerTail + 16.0
	if singleTrack { // it keeps the list of all necklaces and the best code so far
		bytes += 48
	}
	necklaces := t.Words() / float64(t.N)
	c, err := t.Claims(ctx, necklaces, bytes)
	if err != nil {
		return c, err
	}
	c.Seconds = t.Seconds(necklaces, secondsPerEdge, growth) + joiningSeconds(t, necklaces, singleTrack)
	if singleTrack {
		c.SingleTrack = sdk.Yes
	}
	return c, nil
}

// joiningSeconds estimates the time of joining, which takes more steps the fewer moves a word has.
func joiningSeconds(t setup.Task, necklaces float64, singleTrack bool) float64 {
	n, w := float64(t.N), float64(t.W)
	steps := func(each float64) float64 { return min(necklaces*each, float64(t.Budget)) }
	switch {
	case t.W <= 2:
		return 0
	case singleTrack && t.W == 3: // a dozen attempts or so fail, and each spends all that it may
		return secondsPerStep * steps(12*stepsPerNecklace)
	case singleTrack:
		return secondsPerStep * steps(n/w/3)
	case t.W == 3:
		return secondsPerLiftedStep * steps(math.Pow(n/21, 4))
	}
	return secondsPerLiftedStep * steps(n*n/(80*w*w))
}

func search(ctx context.Context, p sdk.Params) (*tour.Tour, error) {
	t, singleTrack, err := read(p)
	if err != nil {
		return nil, err
	}
	if singleTrack {
		return searchSingleTrack(ctx, t)
	}
	if t.Height != 0 {
		return searchWithin(ctx, t)
	}
	return lift.Search(ctx, t, func(n, w int, without []lrm.Word, seed uint64) (lift.Row, error) {
		return coverNecklaces(ctx, n, w, without, seed)
	})
}

func coverNecklaces(ctx context.Context, n, w int, without []lrm.Word, seed uint64) (*row, error) {
	withheld := make([]uint64, len(without))
	for i, v := range without {
		withheld[i] = bitsOf(v)
	}
	necklaces, _, to, err := match(ctx, n, w, withheld, true, seed)
	if err != nil {
		return nil, err
	}
	return newRow(ctx, necklaces, to)
}

func match(ctx context.Context, n, w int, without []uint64, loops bool, seed uint64) (*graph.Necklaces, matching.Graph, []int32, error) {
	necklaces, err := graph.NewNecklaces(ctx, n, w, without)
	if err != nil {
		return nil, matching.Graph{}, nil, err
	}
	setup.Release(len(necklaces.Reps))
	g, err := necklaces.Graph(ctx, loops)
	if err != nil {
		return nil, g, nil, err
	}
	to, err := matching.Perfect(ctx, g, seed)
	return necklaces, g, to, err
}
