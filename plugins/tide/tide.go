// Package tide is a cyclic code of weight n/2 whose words all fit within L levels of charge. It
// works from a rule, and is within O(log n) bits of the longest such code.
//
// The data are a walk in a strip of L − 1 levels. In each round all its 1s step right and then all
// its 0s step left, which lifts it by two levels and counts it on by one. A checksum tells how far
// either pass has come. docs/tide.md has the construction and its proof. The files follow it:
//
//	places.go  from bits to the places of their 0s or 1s, and back
//	walk.go    the parts: the numbers, the walks in their order, and the checksum
//	round.go   the six steps of a round
//	read.go    the proof: from a word back to the walk that it shows
//	count.go   counting walks, for the size and for ranks
//	code.go    all of it as a code, with next-state, rank, unrank and a stream
package tide

import (
	"cmp"
	"context"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	minCells      = 8
	minHeight     = 4
	defaultHeight = 8
)

// New returns the family. It serves w = n/2 for every even n ≥ 8 and every height from 4, as far as
// its table fits in memory. Where no height is asked for, it takes 8.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "tide",
		Version:  "1.0.0",
		Summary:  "A cyclic code for w = n/2, n ≥ 8, that fits in --height levels (4 or more; 8 if not given), for n in the thousands",
		Citation: "lrmhost, docs/tide.md",
		Height:   true,
	}, claims, build)
}

func shapeOf(p sdk.Params) shape { return newShape(p.N, cmp.Or(p.Height, defaultHeight)) }

func claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	if p.N < minCells || 2*p.W != p.N {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only w = n/2, for an even n ≥ %d", minCells)
	}
	s := shapeOf(p)
	if s.height < minHeight {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only a --height of at least %d", minHeight)
	}
	need := s.tableBytes()
	if limit := float64(sdk.MemoryLimit(ctx)); need > limit {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "the table of ranks needs about %s, more than the %s that --memory allows",
			text.Bytes(need), text.Bytes(limit))
	}
	return sdk.Claims{Size: s.size(), Cyclic: sdk.Yes, Memory: uint64(need)}, nil
}

func build(ctx context.Context, p sdk.Params) (*code, error) {
	s := shapeOf(p)
	counts, err := newTable(ctx, s)
	if err != nil {
		return nil, err
	}
	return &code{shape: s, table: counts, words: s.size(), firstSum: s.startSum(s.firstWalk())}, nil
}
