// Package comb is a cyclic single-track code for w ≥ 4 and n ≥ 8w, whose efficiency tends to 1 for
// every fixed w.
//
// The necklaces that agree in all but three of their gaps form a triangle, a plane. The lap walks
// along an edge of each plane in turn, and fills the inside with long round trips, the teeth.
// docs/comb.md has the construction in seven steps, and its proof. The files follow it:
//
//	gaps.go    the terms: gaps, moves and sends
//	plane.go   the planes, and their order
//	steps.go   the seven steps
//	decode.go  the proof's table of rows: from a word back to its plane
//	size.go    the shift ℓ and the trim, without a table
//	table.go   the table S, for ranks
//	lap.go     all of it as a path of necklaces, for Lemma 11
//	stream.go  the moves, in bulk
package comb

import (
	"context"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// New returns the family. It serves w ≥ 4 with n ≥ 8w, and the mirror, as far as its table fits in
// memory.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:    "comb",
		Version: "1.0.0",
		Summary: "A cyclic single-track code for 4 ≤ w ≤ n/8, whose efficiency tends to 1 for every fixed w",
		Citation: "lrmhost, docs/comb.md; lifted by Lemma 11 of M. Schwartz, " +
			"Constant-Weight Gray Codes for Local Rank Modulation, arXiv:1002.1436",
		ExportLaps: true,
	}, claims, build)
}

func claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	switch {
	case p.W < 4:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only 4 ≤ w ≤ n/8; for lighter words try w1, w2cyclic or w3trimmed")
	case p.W > p.N/8:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only 4 ≤ w ≤ n/8; for heavier words try caterpillar")
	}
	need := tableBytes(p.N, p.W)
	if limit := float64(sdk.MemoryLimit(ctx)); need > limit {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "the table of ranks needs about %s, more than the %s that --memory allows",
			text.Bytes(need), text.Bytes(limit))
	}
	size := times(newShape(p.N, p.W).length, p.N)
	return sdk.Claims{Size: size, Cyclic: sdk.Yes, SingleTrack: sdk.Yes, Memory: uint64(need)}, nil
}

func build(ctx context.Context, p sdk.Params) (sdk.RankedCode, error) {
	path, err := newLap(ctx, newShape(p.N, p.W))
	if err != nil {
		return nil, err
	}
	return sdk.Lift(path)
}
