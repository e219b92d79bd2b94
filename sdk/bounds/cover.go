package bounds

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/matching"
	"github.com/lrmhost/lrmhost/sdk/stategraph"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// These keep the cover bound within seconds.
const (
	maxCoverPushes = 1 << 25 // states times cells
	maxCoverSteps  = 1 << 24
)

// Tighten returns b with the cover bound on the cyclic codes of a scheme or within a height, or with
// the reason why that was not computed. It can take seconds, and has nothing to add for a code that
// meets the bound already. Other bounds, and those of a height that every word fits, are returned as they are.
func (b Bounds) Tighten(ctx context.Context) (Bounds, error) {
	if b.Scheme == (sdk.Scheme{}) && !b.leavesOutWords() {
		return b, nil
	}
	b.Reasons = slices.Clip(b.Reasons)
	most, err := b.greatestCover(ctx)
	if why, ok := errors.AsType[tooCostly](err); ok {
		b.note("cover-untested", "the cover bound was not computed: %s", why)
		return b, nil
	}
	if err != nil {
		return Bounds{}, err
	}
	b.Cover = big.NewInt(most)
	switch {
	case b.Cover.Cmp(b.Cyclic.Size) < 0:
		b.Cyclic = Bound{Size: b.Cover, Reason: b.note("cover",
			"disjoint cycles cover at most %s of the states, and a cyclic code is one cycle", text.Count(b.Cover))}
	case b.Height != 0:
		b.note("cover-passed", "disjoint cycles can cover %s words, so the cover bound is no lower", text.Count(b.Cover))
	default:
		b.note("cover-passed", "disjoint cycles can cover every state, so the cover bound rules nothing out")
	}
	return b, nil
}

// tooCostly says why the cover bound is left out.
type tooCostly string

func (why tooCostly) Error() string { return string(why) }

// greatestCover returns the most states that disjoint cycles can cover. The solver only proposes prices.
func (b Bounds) greatestCover(ctx context.Context) (int64, error) {
	g, err := b.graph(ctx)
	if err != nil {
		return 0, err
	}
	cover, err := matching.GreatestCover(ctx, g.Graph, 0, maxCoverSteps)
	if errors.Is(err, matching.ErrSteps) {
		return 0, tooCostly("its assignment takes more than 2^24 steps")
	}
	if err != nil {
		return 0, err
	}
	most, err := checkPrices(g.Graph, cover.TailPrices, cover.HeadPrices)
	if err != nil {
		return 0, fmt.Errorf("the cover bound fails its own check, so lrmhost itself is wrong; please report this: %w", err)
	}
	return most, nil
}

// graph lists the states and their moves, unless that costs too much.
func (b Bounds) graph(ctx context.Context) (*stategraph.Graph, error) {
	if b.Height != 0 {
		states, bytes, err := stategraph.SizeWithin(b.N, b.Within)
		if err := b.afford(ctx, states, bytes, err); err != nil {
			return nil, err
		}
		return stategraph.Within(ctx, b.N, b.Height, b.Within)
	}
	windows, err := sdk.Params{N: b.N, Scheme: b.Scheme}.Windows()
	if err != nil {
		return nil, err
	}
	states, bytes, err := stategraph.Size(ctx, windows)
	if err := b.afford(ctx, states, bytes, err); err != nil {
		return nil, err
	}
	return stategraph.New(ctx, windows)
}

// afford takes what [stategraph.Size] says, and returns an error unless the cover is within the limits.
func (b Bounds) afford(ctx context.Context, states int, bytes float64, sizeErr error) error {
	need := bytes + float64(states)*float64(matching.CoverBytesPerVertex+matching.CoverBytesPerEdge*b.N)
	switch {
	case errors.Is(sizeErr, stategraph.ErrTooLarge) || int64(states)*int64(b.N) > maxCoverPushes:
		return tooCostly("it takes too long once states times cells pass 2^25")
	case need > float64(sdk.MemoryLimit(ctx)):
		return tooCostly("it needs --memory " + text.Bytes(need))
	}
	return sizeErr
}
