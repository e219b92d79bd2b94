package w1_test

import (
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk"
)

func TestConformance(t *testing.T) { conformance.Options{Effort: 0.04}.Test(t, w1.New) }

func TestOptimalAtBothEndsOfTheRange(t *testing.T) {
	for _, p := range []sdk.Params{{N: 2, W: 1}, {N: 65535, W: 1}, {N: 65535, W: 65534}} {
		if r, err := verify.Family(t.Context(), w1.New(), p, verify.Options{}); err != nil || !r.Longest() || r.Efficiency != 1 || r.SingleTrack != sdk.Yes {
			t.Errorf("%v: %+v, %v", p, r, err)
		}
	}
}
