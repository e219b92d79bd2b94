// Package w2cyclic is a longest cyclic code of weight 2: the two 1s step in turn, one and two cells
// apart, for 2n words.
package w2cyclic

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// minN is the first n at which 110… and 101… are two necklaces of full period.
const minN = 5

// New returns the family. It serves w = 2 and w = n−2 for n ≥ 5.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:    "w2cyclic",
		Version: "1.0.0",
		Summary: "A longest cyclic code of weight 2, with 2n words, for every n ≥ 5",
		Citation: "lrmhost, docs/families.md; lifted by Lemma 11 of M. Schwartz, " +
			"Constant-Weight Gray Codes for Local Rank Modulation, arXiv:1002.1436",
		ExportLaps: true,
	}, claims, build)
}

func claims(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	switch {
	case p.W != 2:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only w = 2 and w = n−2")
	case p.N < minN:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "needs n ≥ %d; try search-cover", minN)
	}
	return sdk.Claims{Size: big.NewInt(2 * int64(p.N)), Cyclic: sdk.Yes, SingleTrack: sdk.Yes}, nil
}

// build lifts 110… → 101… → 011…, which is the first word rotated by one place.
func build(_ context.Context, p sdk.Params) (sdk.RankedCode, error) {
	path, err := sdk.NewNecklacePath(lrm.NewWord(p.N, 0, 1), []lrm.Move{1, 0})
	if err != nil {
		return nil, err
	}
	return sdk.Lift(path)
}
