package necklace

import (
	"context"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/lift"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/plugins/search/internal/tour"
	"github.com/lrmhost/lrmhost/sdk"
)

const secondsPerEdgeWithin = 0.4e-6

func claimsWithin(ctx context.Context, t setup.Task) (sdk.Claims, error) {
	if t.Height == sdk.MinHeight {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "every cycle of height 3 goes through a periodic word; use search-cover")
	}
	words, err := t.Within(ctx)
	if err != nil {
		return sdk.Claims{}, err
	}
	necklaces := float64(words) / float64(t.N)
	c, err := t.Claims(ctx, necklaces, graph.CoverBytes(t.Degree())+16)
	if err != nil {
		return c, err
	}
	c.Seconds = t.SecondsWithin(necklaces, secondsPerEdgeWithin)
	return c, nil
}

// searchWithin lifts and joins a greatest cover of the necklaces of full period within the height.
func searchWithin(ctx context.Context, t setup.Task) (*tour.Tour, error) {
	words, err := t.Within(ctx)
	if err != nil {
		return nil, err
	}
	necklaces, err := graph.NecklacesWithin(ctx, t.N, t.Height, words)
	if err != nil {
		return nil, err
	}
	g, err := necklaces.Graph(ctx, false)
	if err != nil {
		return nil, err
	}
	// A rotation adds w to the colour, so a necklace has one mod w.
	cover, err := graph.GreatestCover(ctx, g, t.W, func(u int32) int { return necklaces.Colour(necklaces.Reps[u]) % t.W }, t.Seed)
	if err != nil {
		return nil, err
	}
	for u, v := range cover.To {
		if int(v) == u {
			cover.To[u] = -1
		}
	}
	r, err := newRow(ctx, necklaces, cover.To)
	if err != nil {
		return nil, err
	}
	return lift.New(t.N, r).Join(ctx, t, int64(t.N)*int64(cover.Covered))
}
