//go:build long

package caterpillar

import (
	"testing"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestLongEveryWordUpTo21AndEveryNecklaceUpTo26(t *testing.T) {
	t.Parallel()
	for n := 17; n <= 26; n++ {
		checkLength(t, n, n <= 21)
	}
}

// liftsEarly reports whether the values of a few low digits, which come first in the counter, reach
// a shift coprime to n for some m. Step 5 then stops there at the latest.
func liftsEarly(n, w int) bool {
	for m := 0; maxSum(n, w, m) >= 0; m++ {
		c := newCounter(min(w-4, 8), m, maxSum(n, w, m))
		d := make(value, len(c.last))
		for shift := 0; shift == 0 || !d.isZero(); c.increment(d) {
			shift += d.sum() + c.marker() + w - 3
			if lrm.GCD(shift, n) == 1 {
				return true
			}
		}
	}
	return false
}

func TestLongEveryWeightUpTo2048HasACodeWithin1GiB(t *testing.T) {
	t.Parallel()
	for n := 19; n <= 2048; n++ {
		for w := 4; 2*w <= n; w++ {
			if !liftsEarly(n, w) && !liftsEarly(n, n-w) {
				t.Errorf("(%d,%d) may have no code", n, w)
			}
		}
	}
	for w := 4; w <= 2044; w++ { // the estimate grows with n
		if need := tableBytes(2048, w); need > 1<<30 {
			t.Errorf("w = %d needs %.0f bytes", w, need)
		}
	}
}
