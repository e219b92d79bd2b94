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
type walk []place

// home returns the leftmost place of 0 number i. Further left, it would step above level L−2.
func (s shape) home(i int) place { return place(max(i, 2*i+s.b+3-s.height)) }

// farthest returns the rightmost place of 0 number i. Further right, it would step from below level 0.
func (s shape) farthest(i int) place { return place(min(s.w+i, 2*i+s.b)) }

func (s shape) isWalk(zeros []place) bool {
	free := place(0)
	for i, at := range zeros {
		if at < max(free, s.home(i)) || at > s.farthest(i) {
			return false
		}
		free = at + 1
	}
	return len(zeros) == s.w
}

// sendHome sends the first f 0s home.
func (s shape) sendHome(zeros []place, f int) {
	for i := range f {
		zeros[i] = s.home(i)
	}
}

// atHome counts the 0s before the first that is not at home.
func (s shape) atHome(zeros []place) int {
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
	limit := place(2 * s.w)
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

// sumOfOnes returns S(u), the sum of the places of the 1s.
func (s shape) sumOfOnes(u walk) int { return s.w*(2*s.w-1) - sum(u) }

// checksum returns S(u) mod 2^k.
func (s shape) checksum(u walk) int { return s.reduce(s.sumOfOnes(u)) }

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
