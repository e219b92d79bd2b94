// Package bitmap is a large set of numbers, with one bit for each that is possible.
package bitmap

import "runtime"

// Batch is a good count of numbers for one call of [Set.Add]: they stay in the first cache.
const Batch = 1024

// A Set holds numbers below a limit.
type Set struct {
	// Clustered says that several numbers in a row mostly share a cache line. It affects only speed.
	Clustered bool

	limbs []uint64
	free  func()
}

// New returns an empty set of numbers below limit. Call Free when it is no longer needed.
func New(limit uint64) (*Set, error) {
	limbs, free, err := newTable(limit/64 + 1)
	if err != nil {
		return nil, err
	}
	return &Set{limbs: limbs, free: free}, nil
}

// Add adds numbers until it meets one that is in the set already, and returns how many it added.
func (s *Set) Add(numbers []uint64) int {
	limbs := s.limbs
	stride := 1
	if s.Clustered {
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

// Has reports whether x is in the set.
func (s *Set) Has(x uint64) bool { return s.limbs[x/64]>>(x%64)&1 != 0 }

// Free returns the set's memory. Call it once.
func (s *Set) Free() {
	s.limbs = nil
	s.free()
}
