// Package w3trimmed is a cyclic single-track code of weight 3 for every n ≥ 9. It is the paper's
// Construction 2, with the last band cut short by just enough for Lemma 11 to apply.
package w3trimmed

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/plugins/internal/construction2"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// New returns the family. It serves w = 3 and w = n−3 for n ≥ 9.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:    "w3trimmed",
		Version: "1.0.0",
		Summary: "A cyclic single-track code of weight 3 for every n ≥ 9, whose efficiency tends to 1",
		Citation: "After M. Schwartz, Constant-Weight Gray Codes for Local Rank Modulation, arXiv:1002.1436, " +
			"Construction 2; trimmed as in lrmhost, docs/families.md",
		ExportLaps: true,
	}, claims, build)
}

func claims(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	switch {
	case p.W != 3:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only w = 3 and w = n−3")
	case p.N < construction2.MinN:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "needs n ≥ %d; try search-cover", construction2.MinN)
	}
	size := big.NewInt(int64(p.N) * int64(trimmed(p.N).Length()))
	return sdk.Claims{Size: size, Cyclic: sdk.Yes, SingleTrack: sdk.Yes}, nil
}

func build(_ context.Context, p sdk.Params) (sdk.RankedCode, error) { return sdk.Lift(trimmed(p.N)) }

// trimmed returns the longest path whose shift is coprime to n. Each zigzag left out lowers the
// shift by one, and the tests show for every n that the last band has enough of them.
func trimmed(n int) construction2.Path {
	for trim := 0; ; trim++ {
		if path := construction2.New(n, trim); lrm.GCD(n, path.Shift()) == 1 {
			return path
		}
	}
}
