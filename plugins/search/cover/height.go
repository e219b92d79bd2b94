package cover

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/join"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/plugins/search/internal/tour"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/matching"
	"github.com/lrmhost/lrmhost/sdk/stategraph"
)

const (
	// bytesPerWordWithin is for the index of the words, the row, and a piece of joining for each word left out.
	bytesPerWordWithin   = 200
	secondsPerEdgeWithin = 0.6e-6
)

func claimsWithin(ctx context.Context, t setup.Task) (sdk.Claims, error) {
	switch {
	case !t.Cyclic:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "looks only for cycles within a height; leave out the option cyclic, or --height")
	case t.Height == sdk.MinHeight:
		return sdk.Claims{Size: big.NewInt(int64(t.N)), Cyclic: sdk.Yes, Seconds: setup.Instant}, nil
	case t.N > 64:
		return sdk.Claims{}, setup.Refuse("serves n ≤ 64 within a height above 3")
	}
	words, err := t.Within(ctx)
	if err != nil {
		return sdk.Claims{}, err
	}
	c, err := t.Claims(ctx, float64(words), graph.CoverBytes(t.Degree())+bytesPerWordWithin)
	if err != nil {
		return c, err
	}
	c.Seconds = t.SecondsWithin(float64(words), secondsPerEdgeWithin)
	return c, nil
}

// searchWithin joins a greatest cover of the words within the height.
func searchWithin(ctx context.Context, t setup.Task) (*tour.Tour, error) {
	if t.Height == sdk.MinHeight {
		return tour.New(valleys{w: t.W}, []join.Span{{Len: int64(t.N)}}), nil
	}
	count, err := t.Within(ctx)
	if err != nil {
		return nil, err
	}
	words, err := stategraph.Within(ctx, t.N, t.Height, big.NewInt(count))
	if err != nil {
		return nil, err
	}
	cover, err := graph.GreatestCover(ctx, words.Graph, t.N, func(u int32) int { return words.State(u).Colour() }, t.Seed)
	if err != nil {
		return nil, err
	}
	words.Graph = matching.Graph{} // from here on only the words are needed
	cycles, err := graph.NewCycles(ctx, cover.Tight, cover.To)
	if err != nil {
		return nil, err
	}
	spans, _, err := join.Join(ctx, cycles, join.Goal{Length: int64(cover.Covered), Anchor: join.NoAnchor, Seed: t.Seed, Budget: t.Budget})
	return tour.New(rowWithin{words: words, vertex: cycles.Vertex, place: cycles.Place}, spans), err
}

// rowWithin is a [tour.Row] of the words within a height.
type rowWithin struct {
	words         *stategraph.Graph
	vertex, place []int32
}

func (r rowWithin) Word(place int64) lrm.Word { return r.words.State(r.vertex[place]) }

func (r rowWithin) Place(v lrm.Word) (int64, bool) {
	u, ok := r.words.Vertex(v)
	return int64(r.place[u]), ok
}

func (r rowWithin) Moves(place int64, moves []lrm.Move) {
	v := r.Word(place)
	for i := range moves {
		moves[i], _ = v.MoveTo(r.Word(place + int64(i) + 1))
		v.Apply(moves[i])
	}
}
