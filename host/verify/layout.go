package verify

import (
	"math"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A layout gives each word its own bit of a bitmap. The bit's number is a sum with one term for
// each 1, so a move changes one term.
//
// Plainly it is the word's rank in the combinatorial number system, where the i-th 1, at p, adds
// C(p, i+1). There the next word is far away in memory unless the lowest 1 moved. So at low weight
// the positions are cut into tiles of 2^shift places, the tiles are ranked as a multiset, and the
// places within them fill one cache line: at weight 3, eight steps in any direction share a line.
type layout struct {
	n, ones int // ones is the lighter of w and n−w
	shift   int
	bits    float64 // in the bitmap; exact below 2^53
}

func newLayout(n, w int) layout {
	l := layout{n: n, ones: min(w, n-w)}
	l.bits = binomial(n, l.ones)
	if l.ones < 2 || l.ones > 4 {
		return l
	}
	shift := 9 / l.ones
	tiled := binomial((n-1)>>shift+l.ones, l.ones) * float64(int(1)<<(shift*l.ones))
	if tiled <= 1.25*l.bits { // tiles on the diagonal are partly empty
		l.shift, l.bits = shift, tiled
	}
	return l
}

// term returns what the i-th 1 adds at position p.
func (l layout) term(i, p int) uint64 {
	if l.shift == 0 {
		return uint64(binomial(p, i+1))
	}
	tile, place := p>>l.shift, p&(1<<l.shift-1)
	return uint64(binomial(tile+i, i+1))<<(l.shift*l.ones) | uint64(place)<<(l.shift*i)
}

// word returns the word of weight l.ones that has a given bit.
func (l layout) word(bit uint64) lrm.Word {
	ones, places := make([]int, l.ones), uint64(1)<<l.shift-1
	for i := range slices.Backward(ones) {
		p := int(bit >> (l.shift * i) & places)
		for p+1<<l.shift < l.n && l.term(i, p+1<<l.shift) <= bit {
			p += 1 << l.shift
		}
		ones[i], bit = p, bit-l.term(i, p)
	}
	return lrm.NewWord(l.n, ones...)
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
