//go:build long

package plugins_test

import (
	"errors"
	"testing"

	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2cyclic"
	"github.com/lrmhost/lrmhost/plugins/w3trimmed"
	"github.com/lrmhost/lrmhost/sdk"
)

// checkServed fails unless a construction claims a cyclic code for (n, w), within the default memory.
func checkServed(t *testing.T, constructions []sdk.CodeFamily, n, w int) {
	for _, f := range constructions {
		claims, err := f.Parameters(t.Context(), sdk.Params{N: n, W: w})
		switch {
		case errors.Is(err, sdk.ErrNotServed):
		case err != nil:
			t.Fatalf("(%d,%d): %v", n, w, err)
		case claims.Cyclic == sdk.Yes && claims.Size.Sign() > 0:
			return
		}
	}
	t.Errorf("no construction has a cyclic code for (%d,%d)", n, w)
}

func TestLongSomeConstructionServesEveryCell(t *testing.T) {
	constructions := []sdk.CodeFamily{w1.New(), w2cyclic.New(), w3trimmed.New(), caterpillar.New()}
	for n := 19; n <= 300; n++ {
		for w := 1; w < n; w++ {
			checkServed(t, constructions, n, w)
		}
	}
	for w := 1; w < 2048; w += 31 {
		checkServed(t, constructions, 2048, w)
	}
}
