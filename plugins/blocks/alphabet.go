package blocks

import "math/big"

// A block is the ascending positions of its 1s within a slot.
type block []int

func (b block) sum() (sum int) {
	for _, p := range b {
		sum += p
	}
	return sum
}

// alphabet numbers the blocks by the combinatorial number system of their m inner bits.
type alphabet struct {
	m, u int
	all  *big.Int // C(m, u)
}

// descend goes down the inner bits. At bit p, with i 1s still to place, isOne is told whether
// rest ≥ C(p, i). If it answers yes, rest loses that much.
//
// From one binomial to the next takes a division, which is slow. So both numbers are multiplied by
// the divisor instead, and only now and then divided by the product of the divisors.
func (a alphabet) descend(rest *big.Int, isOne func(p, i int, fits bool) bool) {
	const batch = 64
	c := new(big.Int).Set(a.all) // C(p+1, i)
	below := new(big.Int)        // C(p, i)
	scale := integer(1)
	var factor big.Int
	for p, i := a.m-1, a.u; i > 0; p-- {
		factor.SetInt64(int64(p + 1))
		scale.Mul(scale, &factor)
		rest.Mul(rest, &factor)
		below.Mul(c, factor.SetInt64(int64(p+1-i)))
		if isOne(p, i, rest.Cmp(below) >= 0) {
			rest.Sub(rest, below)
			c.Mul(c, factor.SetInt64(int64(i)))
			i--
		} else {
			c, below = below, c
		}
		if p%batch == 0 || i == 0 {
			rest.Quo(rest, scale)
			c.Quo(c, scale)
			scale.SetInt64(1)
		}
	}
}

func (a alphabet) block(symbol *big.Int) block {
	b := make(block, a.u+2)
	b[a.u+1] = a.m + 1
	a.descend(new(big.Int).Set(symbol), func(p, i int, fits bool) bool {
		if fits {
			b[i] = p + 1
		}
		return fits
	})
	return b
}

func (a alphabet) holds(b block) bool { return len(b) == a.u+2 && b[0] == 0 && b[a.u+1] == a.m+1 }

func (a alphabet) symbol(b block) *big.Int {
	lost := new(big.Int)
	a.descend(lost, func(p, i int, _ bool) bool { return b[i] == p+1 })
	return lost.Neg(lost)
}
