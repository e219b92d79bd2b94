//go:build long

package comb

import (
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/sdk"
)

func TestLongEveryWordOfALap(t *testing.T) {
	eachCase(t, slices.Concat(upTo(56, 4), upTo(46, 5), [][2]int{{48, 6}, {50, 6}, {56, 7}}), func(t *testing.T, n, w int) {
		checkRows(t, n, w)
		checkLap(t, n, w, 1)
	})
}

func TestLongEveryOtherNecklaceIsRefused(t *testing.T) {
	eachCase(t, slices.Concat(upTo(48, 4), upTo(45, 5), upTo(48, 6)), checkOutsiders)
}

func TestLongTheTeethHoldEveryRoomyNecklace(t *testing.T) {
	eachCase(t, [][2]int{{200, 4}, {100, 5}, {72, 6}}, checkRoomy)
}

func TestLongProvedOnItsLap(t *testing.T) {
	eachCase(t, [][2]int{{1000, 4}, {120, 6}}, func(t *testing.T, n, w int) {
		r, err := verify.Family(t.Context(), New(), sdk.Params{N: n, W: w}, verify.Options{})
		if err != nil || r.Status != verify.Verified || r.SingleTrack != sdk.Yes {
			t.Errorf("%+v, %v", r, err)
		}
	})
}

// docs/comb.md says up to which weight the comb is the longer.
func TestLongWhereTheCaterpillarTakesOver(t *testing.T) {
	eachCase(t, [][2]int{{100, 11}, {256, 20}, {1024, 47}, {2048, 70}}, func(t *testing.T, n, last int) {
		for w := 4; w <= last+1; w++ {
			other, err := caterpillar.New().Parameters(t.Context(), sdk.Params{N: n, W: w})
			if err != nil {
				t.Fatal(err)
			}
			size := times(newShape(n, w).length, n)
			if longer := size.Cmp(other.Size) > 0; longer != (w <= last) {
				t.Errorf("at w = %d the comb has %v words, and the caterpillar %v", w, size, other.Size)
			}
		}
	})
}
