package proof

import (
	"math"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A layout gives each word its own bit of a bitmap. The bit's number is a sum with a term for each 1,
// so a move changes one term.
//
// Plainly that is the rank in the combinatorial number system, where the i-th 1, at p, adds C(p, i+1).
// There most moves land in another cache line. At weights 2 and 3, which reach large n, the positions
// are cut into tiles instead. The words whose 1s lie in the same tiles then share a line.
type layout struct {
	n, ones int     // ones is the lighter of w and n−w
	shift   int     // a tile has 2^shift positions; 0 means no tiles
	bits    float64 // in the bitmap
}

// lineShift is log₂ of the bits in a cache line.
const lineShift = 9

func newLayout(n, w int) layout {
	l := layout{n: n, ones: min(w, n-w), bits: math.Inf(1)}
	if l.ones >= 64 { // far too large, and slow to count
		return l
	}
	l.bits, _ = lrm.Words(n, l.ones).Float64()
	if l.ones != 2 && l.ones != 3 {
		return l
	}
	shift := lineShift / l.ones
	tiles := (n-1)>>shift + 1
	tiled := float64(multisets(tiles, l.ones) << (shift * l.ones))
	if tiled <= 1.125*l.bits+(1<<16) { // a line is partly empty where two 1s share a tile
		l.shift = shift
		l.bits = tiled
	}
	return l
}

// multisets returns the ways to choose k of n things, with repeats.
func multisets(n, k int) uint64 { return lrm.Words(n+k-1, k).Uint64() }

// terms returns, at i*n+p, what the i-th 1 adds at position p.
func (l layout) terms() []uint64 {
	terms := make([]uint64, l.ones*l.n)
	for i := range l.ones {
		for p := 1; p < l.n; p++ {
			switch at := i*l.n + p; {
			case l.shift > 0:
				terms[at] = l.tiledTerm(i, p)
			case i == 0:
				terms[at] = uint64(p)
			default:
				terms[at] = terms[at-1] + terms[at-1-l.n]
			}
		}
	}
	return terms
}

// tiledTerm ranks the tiles as a multiset. The lowest bit of each position chooses the uint64 in the
// line, so that marking a word need not wait for the mark of the one before.
func (l layout) tiledTerm(i, p int) uint64 {
	rest := l.shift - 1
	line := multisets(p>>l.shift, i+1) << (l.shift * l.ones)
	limb := uint64(p&1) << (rest*l.ones + i)
	bit := uint64(p>>1&(1<<rest-1)) << (rest * i)
	return line | limb | bit
}
