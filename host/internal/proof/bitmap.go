package proof

import "runtime"

// batchSize is a good count of numbers to add at once: they stay in the first cache.
const batchSize = 1024

// A bitmap is a large set of numbers, with one bit for each that is possible.
type bitmap struct {
	limbs []uint64
	free  func()
	// clustered says that several numbers in a row mostly share a cache line. It affects only speed.
	clustered bool
}

// newBitmap returns an empty set of numbers below limit. Call free once it is no longer needed.
func newBitmap(limit uint64) (*bitmap, error) {
	limbs, free, err := newTable(limit/64 + 1)
	return &bitmap{limbs: limbs, free: free}, err
}

// add adds numbers until it meets one that is in the set already, and returns how many it added.
func (b *bitmap) add(numbers []uint64) int {
	limbs := b.limbs
	stride := 1
	if b.clustered {
		stride = 4
	}
	// Bare loads keep more cache misses in flight than the marking can.
	var sum uint64
	for i := 0; i < len(numbers); i += stride {
		sum += limbs[numbers[i]/64]
	}
	runtime.KeepAlive(sum)
	for i, x := range numbers {
		bit := uint64(1) << (x % 64)
		if limbs[x/64]&bit != 0 {
			return i
		}
		limbs[x/64] |= bit
	}
	return len(numbers)
}

func (b *bitmap) has(x uint64) bool { return b.limbs[x/64]>>(x%64)&1 != 0 }
