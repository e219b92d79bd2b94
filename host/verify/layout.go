package verify

import "math"

// A layout gives each word its own bit of a bitmap. The bit's number is a sum with one term for
// each 1, so a move changes one term.
//
// Plainly it is the word's rank in the combinatorial number system, where the i-th 1, at p, adds
// C(p, i+1). There the next word is far away in memory unless the lowest 1 moved. So at weights 2
// and 3 the positions are cut into tiles. At weight 3 the words of 4×4×4 positions share a uint64,
// those of 8×8×8 a cache line, and the lines are ranked as multisets of three coarse positions.
type layout struct {
	n, ones int     // ones is the lighter of w and n−w
	shift   int     // a tile has 2^shift positions; 0 means no tiles
	bits    float64 // in the bitmap
}

func newLayout(n, w int) layout {
	l := layout{n: n, ones: min(w, n-w)}
	l.bits = binomial(n, l.ones)
	if l.ones != 2 && l.ones != 3 {
		return l
	}
	shift := 6 / l.ones
	tiled := binomial((n-1)>>(shift+1)+l.ones, l.ones) * float64(int(64)<<l.ones)
	if tiled <= min(1.25*l.bits+(1<<16), maxBits) { // tiles on the diagonal are partly empty
		l.shift, l.bits = shift, tiled
	}
	return l
}

// runs returns how many runs may wait to be marked in the bitmap.
func (l layout) runs() uint64 {
	if l.shift == 0 {
		return 0
	}
	return uint64(l.bits/bitsPerRun) + blockRuns
}

func (l layout) bytes() float64 { return l.bits/8 + float64(l.runs()*runBytes) }

// term returns what the i-th 1 adds at position p.
func (l layout) term(i, p int) uint64 {
	if l.shift == 0 {
		return uint64(binomial(p, i+1))
	}
	line, tile, place := p>>(l.shift+1), p>>l.shift&1, p&(1<<l.shift-1)
	return uint64(binomial(line+i, i+1))<<(6+l.ones) | uint64(tile)<<(6+i) | uint64(place)<<(l.shift*i)
}

// maxBits keeps the arithmetic of binomial exact. Such a bitmap would take 16 TiB.
const maxBits = 1 << 47

// binomial returns C(n, k), or +Inf if that is above maxBits.
func binomial(n, k int) float64 {
	if k > n {
		return 0
	}
	c := uint64(1)
	for i := range min(k, n-k) {
		if c = c * uint64(n-i) / uint64(i+1); c > maxBits { // n < 2^17, so the product fits
			return math.Inf(1)
		}
	}
	return float64(c)
}
