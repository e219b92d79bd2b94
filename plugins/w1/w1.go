// Package w1 is the optimal cyclic code of weight 1: the single 1 walks once round the ring.
package w1

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// New returns the family. It serves w = 1 and w = n−1 for every n.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "w1",
		Version:  "1.0.0",
		Summary:  "The optimal cyclic code of weight 1, for every n",
		Citation: "M. Schwartz, Constant-Weight Gray Codes for Local Rank Modulation, arXiv:1002.1436, Section IV",
	}, claims, build)
}

func claims(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	if p.W != 1 {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only w = 1 and w = n−1")
	}
	return sdk.Claims{Size: big.NewInt(int64(p.N)), Cyclic: sdk.Yes, SingleTrack: sdk.Yes}, nil
}

// build lifts the one necklace of weight 1, which move 0 rotates by one place.
func build(_ context.Context, p sdk.Params) (sdk.RankedCode, error) {
	path, err := sdk.NewNecklacePath(lrm.NewWord(p.N, 0), []lrm.Move{0})
	if err != nil {
		return nil, err
	}
	return sdk.Lift(path)
}
