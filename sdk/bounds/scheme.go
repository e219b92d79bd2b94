package bounds

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/matching"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/stategraph"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// These keep the cover bound within seconds.
const (
	maxCoverPushes = 1 << 25 // states times cells
	maxCoverSteps  = 1 << 24
)

// Of returns the bounds that a count gives for any Params; at constant weight, those of [For].
// For a scheme, [Bounds.Tighten] adds the cover bound. Where the states cannot be counted in seconds,
// Words and both sizes are nil, and the reasons say so.
func Of(ctx context.Context, p sdk.Params) (Bounds, error) {
	states, err := p.Space()
	if err != nil {
		return Bounds{}, err
	}
	if !p.HasScheme() {
		return For(p.N, p.W)
	}
	b := Bounds{N: p.N, Scheme: p.Scheme}
	b.Words, err = states.Count(ctx)
	switch {
	case errors.Is(err, space.ErrUncounted):
		b.Path.Reason = b.note("uncounted", "counting the states would take too long, so there is no bound")
	case err != nil:
		return Bounds{}, err
	default:
		b.Path = Bound{Size: b.Words, Reason: b.note("states", "a code holds each of the %s states at most once", text.Count(b.Words))}
	}
	b.Cyclic = b.Path
	return b, nil
}

// Tighten returns b with the cover bound on the cyclic codes of a scheme, or with the reason why that
// was not computed. It can take seconds, and has nothing to add for a code that holds every state.
// Bounds of constant weight are returned as they are.
func (b Bounds) Tighten(ctx context.Context) (Bounds, error) {
	p := sdk.Params{N: b.N, Scheme: b.Scheme}
	if !p.HasScheme() {
		return b, nil
	}
	windows, err := p.Windows()
	if err != nil {
		return Bounds{}, err
	}
	b.Reasons = slices.Clip(b.Reasons)
	states, bytes, err := stategraph.Size(ctx, windows)
	need := bytes + float64(states)*float64(matching.CoverBytesPerVertex+matching.CoverBytesPerEdge*b.N)
	switch {
	case ctx.Err() != nil:
		return Bounds{}, ctx.Err()
	case errors.Is(err, stategraph.ErrTooLarge) || int64(states)*int64(b.N) > maxCoverPushes:
		b.note("cover-untested", "the cover bound was not computed: it takes too long once states times cells pass 2^25")
		return b, nil
	case need > float64(sdk.MemoryLimit(ctx)):
		b.note("cover-untested", "the cover bound was not computed: it needs --memory %s", text.Bytes(need))
		return b, nil
	}
	g, err := stategraph.New(ctx, windows)
	if err != nil {
		return Bounds{}, err
	}
	cover, err := matching.GreatestCover(ctx, g.Graph, 0, maxCoverSteps)
	if errors.Is(err, matching.ErrSteps) {
		b.note("cover-untested", "the cover bound was not computed: its assignment takes more than 2^24 steps")
		return b, nil
	}
	if err != nil {
		return Bounds{}, err
	}
	most, err := checkPrices(g.Graph, cover.TailPrices, cover.HeadPrices)
	if err != nil {
		return Bounds{}, fmt.Errorf("the cover bound fails its own check, so lrmhost itself is wrong; please report this: %w", err)
	}
	b.Cover = big.NewInt(most)
	if most == int64(states) {
		b.note("cover-passed", "disjoint cycles can cover every state, so the cover bound rules nothing out")
		return b, nil
	}
	b.Cyclic = Bound{Size: b.Cover, Reason: b.note("cover",
		"disjoint cycles cover at most %s of the states, and a cyclic code is one cycle", text.Count(b.Cover))}
	return b, nil
}
