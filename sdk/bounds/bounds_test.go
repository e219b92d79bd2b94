package bounds_test

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/sdk/bounds"
)

func of(n, w int) bounds.Bounds {
	b, _ := bounds.For(n, w)
	return b
}

func TestKnownValues(t *testing.T) {
	for _, c := range [][3]int{
		{4, 2, 4}, {9, 2, 18}, {7, 3, 28}, {10, 3, 110}, {16, 3, 560}, {9, 4, 126}, {12, 6, 900}, {17, 8, 24310},
		{20, 10, 184500}, {24, 12, 2703168}, {31, 15, 300540195}, {32, 16, 601067520},
	} {
		for _, w := range []int{c[1], c[0] - c[1]} {
			if got := of(c[0], w).Cyclic.Size; got.Int64() != int64(c[2]) {
				t.Errorf("(%d,%d): cyclic bound %v, want %d", c[0], w, got, c[2])
			}
		}
	}
	for _, c := range [][3]int{{4, 2, 5}, {6, 2, 13}, {8, 2, 25}, {10, 2, 41}, {6, 3, 19}, {7, 3, 35}, {8, 4, 65}, {9, 3, 82}} {
		if got := of(c[0], c[1]).Path.Size; got.Int64() != int64(c[2]) {
			t.Errorf("(%d,%d): path bound %v, want %d", c[0], c[1], got, c[2])
		}
	}
}

// longest tries every simple path.
func longest(n, w int) (cycle, path int64) {
	used := make([]bool, 1<<n)
	var extend func(first, x uint, length int64)
	extend = func(first, x uint, length int64) {
		used[x], path = true, max(path, length)
		for j := range n {
			from, to := uint(1)<<j, uint(1)<<((j+1)%n)
			switch y := x ^ from ^ to; {
			case x&from == 0 || x&to != 0:
			case y == first:
				cycle = max(cycle, length)
			case !used[y]:
				extend(first, y, length+1)
			}
		}
		used[x] = false
	}
	for x := uint(1); x < 1<<n; x += 2 { // up to rotation, a path starts with bit 0 set
		if bits.OnesCount(x) == w {
			extend(x, x, 1)
		}
	}
	return cycle, path
}

func TestBruteForceMeetsBothBounds(t *testing.T) {
	t.Parallel()
	for n := 2; n <= 9; n++ {
		for w := 1; w < n; w++ {
			if n > 7 && w > 2 {
				break
			}
			if cycle, path := longest(n, w); cycle != of(n, w).Cyclic.Size.Int64() || path != of(n, w).Path.Size.Int64() {
				t.Errorf("(%d,%d): brute force finds %d and %d, the bounds are %v and %v", n, w, cycle, path, of(n, w).Cyclic.Size, of(n, w).Path.Size)
			}
		}
	}
}

func TestParityFollowsTheObservedPattern(t *testing.T) {
	for n := 7; n < 80; n++ {
		if failed := of(n, 3).Cyclic.Reason.ID == "parity"; failed != slices.Contains([]int{1, 2, 7, 10}, n%12) {
			t.Errorf("n = %d: the parity test fails: %v", n, failed)
		}
	}
}

func TestReasons(t *testing.T) {
	for _, c := range []struct {
		n, w int
		want string
	}{
		{5, 2, "colour two-laps path"},
		{9, 2, "colour two-laps path theorem-10"},
		{9, 6, "colour path theorem-4 theorem-5 theorem-6"},
		{15, 3, "colour path theorem-4 theorem-5 theorem-6 theorem-8"},
		{12, 6, "colour path theorem-6"}, // the paper's example: 12 divides C(12,6)
		{11, 3, "colour parity-passed path"},
		{1003, 3, "colour parity-untested path"},
		{1010, 3, "colour parity path"},
	} {
		var ids []string
		for _, r := range of(c.n, c.w).Reasons {
			ids = append(ids, r.ID)
		}
		if got := strings.Join(ids, " "); got != c.want {
			t.Errorf("(%d,%d): %s, want %s", c.n, c.w, got, c.want)
		}
	}
	for _, c := range [][2]int{{5, 0}, {5, 5}, {1, 1}, {65536, 3}} {
		if _, err := bounds.For(c[0], c[1]); err == nil {
			t.Errorf("%v is accepted", c)
		}
	}
}

func ExampleFor() {
	b, _ := bounds.For(10, 3)
	fmt.Println(b.Words, b.Cyclic.Size, b.Cyclic.Reason.ID, b.Path.Size)
	// Output: 120 110 parity 120
}
