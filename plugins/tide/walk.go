package tide

import "slices"

// A shape holds the numbers of one tide. A word is a field of 2w+1 bits, a tag of two, and 2k+1 more.
type shape struct {
	n      int
	height int // L
	w      int // the weight of a walk
	k      int // the digits of a checksum
	b      int // the level at which a walk starts and ends
}

func newShape(n, height int) shape {
	k := 1
	for 1<<k <= n/2-k-2 {
		k++
	}
	return shape{n: n, height: height, w: n/2 - k - 2, k: k, b: height/2 - 1}
}

// tag returns the place of the tag, which is the length of the field.
func (s shape) tag() int { return 2*s.w + 1 }

// A walk has w steps up (0s) and w steps down (1s), from level b and within 0..L−2. It is held as
// the places of its 0s, in ascending order.
type walk []int

// home returns the leftmost place of 0 number i. Further left, it would step above level L−2.
func (s shape) home(i int) int { return max(i, 2*i+s.b+3-s.height) }

// farthest returns the rightmost place of 0 number i. Further right, it would step from below level 0.
func (s shape) farthest(i int) int { return min(s.w+i, 2*i+s.b) }

func (s shape) isWalk(zeros []int) bool {
	for i, place := range zeros {
		if place < s.home(i) || place > s.farthest(i) || i > 0 && place <= zeros[i-1] {
			return false
		}
	}
	return len(zeros) == s.w
}

// sendHome sends the first f 0s home.
func (s shape) sendHome(zeros []int, f int) {
	for i := range f {
		zeros[i] = s.home(i)
	}
}

// atHome counts the 0s before the first that is not at home.
func (s shape) atHome(zeros []int) int {
	h := 0
	for h < len(zeros) && zeros[h] == s.home(h) {
		h++
	}
	return h
}

func (s shape) firstWalk() walk {
	u := make(walk, s.w)
	s.sendHome(u, s.w)
	return u
}

// after returns the next walk u′: the first 0 that can step right does so, and the f 0s before it
// go home. After the last walk, f = w.
func (s shape) after(u walk) (next walk, f int) {
	canStep := func(i int) bool { return u[i] < s.farthest(i) && (i == s.w-1 || u[i]+1 < u[i+1]) }
	for f < s.w && !canStep(f) {
		f++
	}
	next = slices.Clone(u)
	if f < s.w {
		next[f]++
	}
	s.sendHome(next, f)
	return next, f
}

// before undoes after.
func (s shape) before(next walk) walk {
	u := slices.Clone(next)
	f := s.atHome(u)
	limit := 2 * s.w
	if f < s.w {
		u[f]--
		limit = u[f]
	}
	for i := f - 1; i >= 0; i-- {
		u[i] = min(s.farthest(i), limit-1)
		limit = u[i]
	}
	return u
}

// checksum returns S(u) mod 2^k, where S is the sum of the places of the 1s.
func (s shape) checksum(u walk) int {
	allPlaces := s.w * (2*s.w - 1)
	return s.reduce(allPlaces - sum(u))
}

// reduce returns x mod 2^k, also for a negative x.
func (s shape) reduce(x int) int { return x & (1<<s.k - 1) }

// z returns Z(x): k binary digits, highest first, with 10 for one and 01 for zero.
func (s shape) z(x int) string {
	bits := make([]byte, 0, 2*s.k)
	for i := s.k - 1; i >= 0; i-- {
		digit := byte(x >> i & 1)
		bits = append(bits, '0'+digit, '1'-digit)
	}
	return string(bits)
}

func sum(places []int) int {
	total := 0
	for _, place := range places {
		total += place
	}
	return total
}

// shift moves each of the places to the right.
func shift(places []int, by int) {
	for i := range places {
		places[i] += by
	}
}

// others returns the places below length that are not given: the 1s for the 0s, or the 0s for the 1s.
func others(places []int, length int) []int {
	given := make([]uint8, length)
	for _, place := range places {
		given[place] = 1
	}
	rest := make([]int, length-len(places)+1)
	count := 0
	for place, skip := range given { // no branch, since the bits of a walk are as good as random
		rest[count] = place
		count += 1 - int(skip)
	}
	return rest[:count]
}
