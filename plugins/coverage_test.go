//go:build long

package plugins_test

import (
	"errors"
	"testing"

	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/plugins/comb"
	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2cyclic"
	"github.com/lrmhost/lrmhost/plugins/w3trimmed"
	"github.com/lrmhost/lrmhost/sdk"
)

// checkServed fails unless one of the constructions claims a cyclic code for p, within the default memory.
func checkServed(t *testing.T, p sdk.Params, constructions ...sdk.CodeFamily) {
	for _, f := range constructions {
		claims, err := f.Parameters(t.Context(), p)
		switch {
		case errors.Is(err, sdk.ErrNotServed):
		case err != nil:
			t.Fatalf("%v: %v", p, err)
		case claims.Cyclic == sdk.Yes && claims.Size.Sign() > 0:
			return
		}
	}
	t.Errorf("no construction has a cyclic code for %v", p)
}

func TestLongSomeConstructionServesEveryWeight(t *testing.T) {
	t.Parallel()
	constructions := []sdk.CodeFamily{w1.New(), w2cyclic.New(), w3trimmed.New(), caterpillar.New()}
	for n := 19; n <= 300; n++ {
		for w := 1; w < n; w++ {
			checkServed(t, sdk.Params{N: n, W: w}, constructions...)
		}
	}
	for w := 1; w < 2048; w += 31 {
		checkServed(t, sdk.Params{N: 2048, W: w}, constructions...)
	}
}

func TestLongTheCombServesEveryLightWeight(t *testing.T) {
	t.Parallel()
	f := comb.New()
	for n := 32; n <= 200; n++ {
		for w := 4; w <= n/8; w++ {
			checkServed(t, sdk.Params{N: n, W: w}, f)
			checkServed(t, sdk.Params{N: n, W: n - w}, f)
		}
	}
}

func TestLongTheTideServesEveryHeightOfRealCells(t *testing.T) {
	t.Parallel()
	f := tide.New()
	for height := 4; height <= 16; height++ {
		for n := 8; n <= 300; n += 2 {
			checkServed(t, sdk.Params{N: n, W: n / 2, Height: height}, f)
		}
		checkServed(t, sdk.Params{N: 8192, W: 4096, Height: height}, f)
	}
}

func TestLongBalancedServesAllWindowsThatDoNotOverlap(t *testing.T) {
	t.Parallel()
	f := balanced.New()
	for window := 2; window <= 32; window++ {
		for n := window; n <= 256; n += window {
			checkServed(t, sdk.Params{N: n, Scheme: sdk.Scheme{S: window, T: window}}, f)
		}
	}
}
