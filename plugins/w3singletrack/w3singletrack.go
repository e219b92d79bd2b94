// Package w3singletrack is the paper's cyclic single-track code of weight 3: Construction 2,
// lifted by Lemma 11 (Theorem 16). The construction's missing rule is supplied; see
// docs/corrections.md.
package w3singletrack

import (
	"context"
	"fmt"
	"math/big"

	"github.com/lrmhost/lrmhost/plugins/internal/construction2"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const minN = construction2.MinN

// New returns the family. It serves w = 3 and w = n−3 for n ≥ 9 with gcd(n, N′(n)/3) = 1.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "w3singletrack",
		Version:  "1.0.0",
		Summary:  "A cyclic single-track code of weight 3, whose efficiency tends to 1",
		Citation: "M. Schwartz, Constant-Weight Gray Codes for Local Rank Modulation, arXiv:1002.1436, Construction 2 (corrected) and Theorem 16",
	}, claims, build)
}

func build(_ context.Context, p sdk.Params) (sdk.RankedCode, error) { return sdk.Lift(newPath(p.N)) }

// newPath returns the path as the paper has it, with nothing trimmed.
func newPath(n int) construction2.Path { return construction2.New(n, 0) }

func claims(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	switch {
	case p.W != 3:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only w = 3 and w = n−3")
	case p.N < minN:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "Construction 2 needs n ≥ %d; %s", minN, nearest(p.N))
	}
	length := newPath(p.N).Length()
	if !served(p.N) {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "Theorem 16 needs gcd(n, N'/3) = 1, but gcd(%d, %d) = %d; %s, and w3trimmed serves this one",
			p.N, length/3, lrm.GCD(p.N, length/3), nearest(p.N))
	}
	return sdk.Claims{Size: big.NewInt(int64(p.N) * int64(length)), Cyclic: sdk.Yes, SingleTrack: sdk.Yes}, nil
}

func served(n int) bool {
	return n >= minN && n <= lrm.MaxN && lrm.GCD(n, newPath(n).Shift()) == 1
}

// nearest names the served n closest to n. Lemma 17 leaves no gap wider than 14.
func nearest(n int) string {
	for d := 1; ; d++ {
		switch below, above := served(n-d), served(n+d); {
		case below && above:
			return fmt.Sprintf("the nearest n served are %d and %d", n-d, n+d)
		case below:
			return fmt.Sprintf("the nearest n served is %d", n-d)
		case above:
			return fmt.Sprintf("the nearest n served is %d", n+d)
		}
	}
}
