package compare

import (
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/log2"
	"github.com/lrmhost/lrmhost/host/verify"
)

// BitsLost returns log₂(bound / size): how many bits less a code stores than one that met its
// upper bound. It is 0 for a result that has no size, or no bound.
func BitsLost(r verify.Result) float64 {
	if r.Gap() == nil {
		return 0
	}
	// The excess over 1 keeps a tiny loss from rounding to none.
	excess := new(big.Float).Quo(new(big.Float).SetInt(r.Gap()), new(big.Float).SetInt(r.Size))
	if small, _ := excess.Float64(); !math.IsInf(small, 0) {
		return math.Log1p(small) / math.Ln2
	}
	return log2.Of(r.UpperBound) - log2.Of(r.Size)
}
