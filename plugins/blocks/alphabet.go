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

// descend goes down the inner bits. At bit p, with i 1s still to place, isOne is given C(p, i).
func (a alphabet) descend(isOne func(p int, below *big.Int) bool) {
	c := new(big.Int).Set(a.all)
	var below, factor big.Int
	for p, i := a.m-1, a.u; i > 0; p-- { // c is C(p+1, i)
		below.Quo(below.Mul(c, factor.SetInt64(int64(p+1-i))), integer(p+1))
		if isOne(p, &below) {
			c.Sub(c, &below)
			i--
		} else {
			c.Set(&below)
		}
	}
}

func (a alphabet) block(symbol *big.Int) block {
	b := make(block, a.u+2)
	rest := new(big.Int).Set(symbol)
	i := a.u
	b[a.u+1] = a.m + 1
	a.descend(func(p int, below *big.Int) bool {
		if rest.Cmp(below) < 0 {
			return false
		}
		rest.Sub(rest, below)
		b[i] = p + 1
		i--
		return true
	})
	return b
}

func (a alphabet) holds(b block) bool { return len(b) == a.u+2 && b[0] == 0 && b[a.u+1] == a.m+1 }

func (a alphabet) symbol(b block) *big.Int {
	symbol := new(big.Int)
	i := a.u
	a.descend(func(p int, below *big.Int) bool {
		if b[i] != p+1 {
			return false
		}
		symbol.Add(symbol, below)
		i--
		return true
	})
	return symbol
}
