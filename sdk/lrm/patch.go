package lrm

import "math/bits"

// A Patch overwrites some bits of a word and leaves the rest. In any (s,t,n) scheme a push is one,
// and package sdk/space makes them. The zero Patch changes nothing.
type Patch struct{ limbs []patchLimb }

type patchLimb struct {
	index       int
	mask, value uint64
}

// Set makes the patch write bit j. The patch is smallest if its bits are set in ascending order.
func (p *Patch) Set(j int, one bool) {
	if len(p.limbs) == 0 || p.limbs[len(p.limbs)-1].index != j>>6 {
		p.limbs = append(p.limbs, patchLimb{index: j >> 6})
	}
	limb := &p.limbs[len(p.limbs)-1]
	limb.mask |= 1 << (j & 63)
	if one {
		limb.value |= 1 << (j & 63)
	}
}

// Apply overwrites v in place, and reports whether that changed it. v must have all the patch's bits.
func (p Patch) Apply(v *Word) bool {
	var changed uint64
	for _, limb := range p.limbs {
		flips := limb.flips(*v)
		v.limbs[limb.index] ^= flips
		changed |= flips
	}
	return changed != 0
}

func (l patchLimb) flips(v Word) uint64 { return (v.limbs[l.index] ^ l.value) & l.mask }

// flippedKeys returns the XOR of the keys of the bits that the patch would change in v.
func (p Patch) flippedKeys(v Word, keys []uint64) uint64 {
	var sum uint64
	for _, limb := range p.limbs {
		for flips := limb.flips(v); flips != 0; flips &= flips - 1 {
			sum ^= keys[64*limb.index+bits.TrailingZeros64(flips)]
		}
	}
	return sum
}

// FirstDifference returns the first bit in which two words of one length differ, if there is one.
func (v Word) FirstDifference(u Word) (j int, found bool) {
	for i := range min(len(v.limbs), len(u.limbs)) {
		if d := v.limbs[i] ^ u.limbs[i]; d != 0 {
			return 64*i + bits.TrailingZeros64(d), true
		}
	}
	return 0, false
}
