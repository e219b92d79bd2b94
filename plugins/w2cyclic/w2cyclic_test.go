package w2cyclic_test

import (
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/w2cyclic"
	"github.com/lrmhost/lrmhost/sdk"
)

func TestConformance(t *testing.T) { conformance.Options{Effort: 0.04}.Test(t, w2cyclic.New) }

func TestMeetsTheBoundAcrossTheRange(t *testing.T) {
	for _, p := range []sdk.Params{{N: 5, W: 2}, {N: 5, W: 3}, {N: 6, W: 2}, {N: 9, W: 7}, {N: 64, W: 2}, {N: 2048, W: 2}} {
		r, err := verify.Family(t.Context(), w2cyclic.New(), p, verify.Options{})
		if err != nil || !r.Longest() || r.Size.Int64() != int64(2*p.N) || r.SingleTrack != sdk.Yes {
			t.Errorf("%v: %+v, %v", p, r, err)
		}
	}
}
