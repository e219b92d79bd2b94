// Package necklace searches through necklaces, a graph n times smaller than that of the words. It
// covers the necklaces with cycles, lifts that cover to the words, and joins the lifted cycles.
// It serves n ≤ 64, and reaches the largest codes.
package necklace

import (
	"context"
	"errors"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/join"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/plugins/search/internal/tour"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

const (
	defaultBudget = 50_000_000
	maxN          = 64
)

// The estimate of the time is fitted to runs from (24,12) to (32,16).
const (
	secondsPerEdge = 0.15e-6
	growth         = 0.1
)

// New returns the family.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "search-necklace",
		Version:  "1.0.0",
		Summary:  "Longest cyclic codes through necklaces, for n ≤ 64 and up to billions of words",
		Citation: setup.Citation,
		Options: setup.Options(defaultBudget, "a look at the moves of one word while joining", sdk.Option{
			Name: "single-track", Default: "false", Help: "true asks for the longest single-track code that can be found",
		}),
		Search: true,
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
	c.Seconds = t.Seconds(necklaces, secondsPerEdge, growth)
	if singleTrack {
		c.SingleTrack = sdk.Yes
	}
	return c, nil
}

func search(ctx context.Context, p sdk.Params) (*tour.Tour, error) {
	t, singleTrack, err := read(p)
	if err != nil {
		return nil, err
	}
	if singleTrack {
		return searchSingleTrack(ctx, t)
	}
	c, err := coverWords(ctx, t)
	if err != nil {
		return nil, err
	}
	spans, _, err := join.Join(ctx, c, join.Goal{Length: t.Bound(), Anchor: join.NoAnchor, Seed: t.Seed, Budget: t.Budget})
	if err != nil {
		return nil, err
	}
	return tour.New(c, spans), nil
}

// coverWords returns a cover of as many words as the colours allow, or n fewer where parity asks it.
func coverWords(ctx context.Context, t setup.Task) (*cover, error) {
	if t.N%4 == 0 && t.W%4 == 2 {
		return coverHard(ctx, t)
	}
	l, err := coverNecklaces(ctx, t.N, t.W, nil, t.Seed)
	if err == nil && t.ParityBlocks(len(l.lengths())) {
		l, err = coverNecklaces(ctx, t.N, t.W, l.Reps[len(l.Reps)-1:], t.Seed)
	}
	return &cover{whole: l}, err
}

// coverHard covers the class 4 | n, w ≡ 2 (mod 4), whose bound needs the words of period n/2. They
// are the doubles uu of the words of (n/2, w/2), and a cover of those doubles too: each of its moves
// is made first in one half and then in the other. The necklaces passed in between are withheld
// from the main cover, and that leaves its colours equally common.
func coverHard(ctx context.Context, t setup.Task) (*cover, error) {
	const attempts = 16
	for attempt := range uint64(attempts) {
		half, err := coverNecklaces(ctx, t.N/2, t.W/2, nil, t.Seed*attempts+attempt)
		if err != nil {
			return nil, err
		}
		c := &cover{half: half}
		c.whole, err = coverNecklaces(ctx, t.N, t.W, c.between(), t.Seed)
		if !errors.Is(err, matching.ErrNoMatching) {
			return c, err
		}
	}
	return nil, errors.New("found no cycle cover of the necklaces; try another seed")
}

func coverNecklaces(ctx context.Context, n, w int, without []uint64, seed uint64) (*lift, error) {
	necklaces, _, to, err := match(ctx, n, w, without, true, seed)
	if err != nil {
		return nil, err
	}
	return newLift(ctx, necklaces, to)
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
