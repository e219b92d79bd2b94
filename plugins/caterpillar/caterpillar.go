// Package caterpillar is a cyclic single-track code for 4 ≤ w ≤ n−4 that works from a rule, and so
// reaches lengths far past any search.
//
// The 1s stand in a train. The front 1 walks round the ring and parks behind the rear, and the gaps
// that the 1s leave as they park spell out a counter. docs/caterpillar.md has the construction in
// five steps, and its proof. The files follow it:
//
//	shape.go    steps 1 and 5: the numbers, the values that are dropped, and the best m
//	counter.go  step 2: the values, in order
//	tape.go     step 3: the sequence g
//	train.go    step 4: the moves
//	decode.go   the proof: from a word back to its place in g
//	tally.go    counting values, for the size and for ranks
//	lap.go      all of it as a path of necklaces, for Lemma 11
package caterpillar

import (
	"context"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const minWeight = 4

// New returns the family. It serves 4 ≤ w ≤ n−4, but for a few cases with n ≤ 18, as far as its
// table fits in memory. It picks the m and the side of the mirror that give the most words.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:    "caterpillar",
		Version: "1.0.0",
		Summary: "A cyclic single-track code for 4 ≤ w ≤ n−4 that works from a rule, for n in the thousands",
		Citation: "lrmhost, docs/caterpillar.md; lifted by Lemma 11 of M. Schwartz, " +
			"Constant-Weight Gray Codes for Local Rank Modulation, arXiv:1002.1436",
		ExportLaps: true,
	}, claims, build)
}

func claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	if min(p.W, p.N-p.W) < minWeight {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only 4 ≤ w ≤ n−4; for lighter words try w1, w2cyclic or w3trimmed")
	}
	// The estimate holds for every m and both sides, so a refusal need not wait for the choice.
	need := max(tableBytes(p.N, p.W), tableBytes(p.N, p.N-p.W))
	if limit := float64(sdk.MemoryLimit(ctx)); need > limit {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "the table of ranks needs about %s, more than the %s that --memory allows",
			text.Bytes(need), text.Bytes(limit))
	}
	best, err := choose(ctx, p.N, p.W)
	switch {
	case err != nil:
		return sdk.Claims{}, err
	case best == nil:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "so few cells leave no m whose lap has a shift coprime to n; try search-cover")
	case best.w != p.W:
		return sdk.Claims{}, sdk.ErrNotServed // the SDK then takes the mirror
	}
	return sdk.Claims{Size: times(best.length, p.N), Cyclic: sdk.Yes, SingleTrack: sdk.Yes, Memory: uint64(need)}, nil
}

func build(ctx context.Context, p sdk.Params) (sdk.RankedCode, error) {
	best, err := choose(ctx, p.N, p.W)
	if err != nil {
		return nil, err
	}
	path, err := newLap(ctx, best)
	if err != nil {
		return nil, err
	}
	return sdk.Lift(path)
}
