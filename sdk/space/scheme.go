package space

import (
	"fmt"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// maxEntries limits the n/s permutations of t entries that one row of cells gives.
const maxEntries = 1 << 24

// A Scheme reads a ring of n cells through windows of T cells, one starting at every S-th cell.
// Scheme{1, 2} reads a word of bits.
type Scheme struct{ S, T int }

// Check returns an error unless s | n and 1 ≤ s ≤ t ≤ n, within the limits of reading cells.
// Codes have tighter ones; see [OfScheme].
func (s Scheme) Check(n int) error {
	switch {
	case s.S < 1 || s.T < s.S:
		return fmt.Errorf("s = %d and t = %d make no scheme; use 1 ≤ s ≤ t", s.S, s.T)
	case n > lrm.MaxN:
		return fmt.Errorf("%d cells are past the limit of %d", n, lrm.MaxN)
	case s.T > n:
		return fmt.Errorf("a window of t = %d does not fit in n = %d cells; use t ≤ n", s.T, n)
	case n%s.S != 0:
		return fmt.Errorf("s = %d does not divide the n = %d cells; use a divisor of n", s.S, n)
	case int64(n/s.S)*int64(s.T) > maxEntries:
		return fmt.Errorf("%d windows of %d cells are past the limit of %d entries; use a greater s or a smaller t", n/s.S, s.T, maxEntries)
	}
	return nil
}

// IsBinary reports whether s is (1,2), whose states are words of n bits.
func (s Scheme) IsBinary() bool { return s == Scheme{S: 1, T: 2} }

// reach returns how many of the cells after cell c lie in the last window that starts at or before c.
func (s Scheme) reach(c int) int { return s.T - 1 - c%s.S }

// firstInView returns the start of the first window that holds cell c without passing the ring's end.
func (s Scheme) firstInView(c int) int { return max(c-s.T+s.S, 0) / s.S * s.S }
