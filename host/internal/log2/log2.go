// Package log2 takes the logarithm of a count that may be too large for a float64.
package log2

import (
	"math"
	"math/big"
)

// Of returns log₂(size): how many bits a counter with so many values stores.
func Of(size *big.Int) float64 {
	var mantissa big.Float
	exponent := new(big.Float).SetInt(size).MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(m)
}
