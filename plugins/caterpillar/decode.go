package caterpillar

import (
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A sighting is what a word of the code shows of itself, in whatever rotation it is.
type sighting struct {
	step         *tape
	walker, rear int // the positions of those two 1s
}

// decode returns false if v is not in the code.
func (s *shape) decode(v lrm.Word) (sighting, bool) {
	ones := v.Ones()
	big, found := s.bigGap(ones)
	if !found {
		return sighting{}, false
	}
	// Leftwards from the big gap, the others are the oldest, a window of g, and the newest.
	slices.Reverse(ones[:big+1])
	slices.Reverse(ones[big+1:])
	gaps := make([]int, s.w-1)
	for i := range gaps {
		gaps[i] = s.zeros(ones[i+1], ones[i])
	}
	oldest := gaps[0]
	newest := gaps[s.w-2]
	before, after, found := s.find(gaps[1 : s.w-2])
	switch {
	case !found:
		return sighting{}, false
	case newest == after.gap() && oldest >= before.gap(): // the newest has parked; the big gap is ahead of the walker
		after.forward()
		return sighting{step: after, walker: ones[0], rear: ones[s.w-1]}, true
	case newest > after.gap() && oldest == before.gap(): // the walker is still closing the newest
		return sighting{step: after, walker: ones[s.w-1], rear: ones[s.w-2]}, true
	}
	return sighting{}, false
}

// zeros returns the gap between neighbouring 1s.
func (s *shape) zeros(left, right int) int {
	if right <= left {
		right += s.n
	}
	return right - left - 1
}

// bigGap returns an i such that the gap after ones[i] is above the marker, and the gap before it
// is not. A word of the code has just one.
func (s *shape) bigGap(ones []int) (i int, found bool) {
	before := s.zeros(ones[s.w-1], ones[0])
	for i, one := range ones {
		after := s.zeros(one, ones[(i+1)%s.w])
		if before <= s.marker() && after > s.marker() {
			return i, true
		}
		before = after
	}
	return 0, false
}

// find returns the places in g just before and just after a window of p gaps, if g has it.
func (c *counter) find(window []int) (before, after *tape, found bool) {
	at := slices.Index(window, c.marker())
	if at < 0 {
		return nil, nil, false
	}
	high := value(window[:at])  // of the old value
	low := value(window[at+1:]) // of the new one
	joined := slices.Concat(low, high)
	if slices.ContainsFunc(joined, func(digit int) bool { return digit > c.m }) || !c.keeps(joined) {
		return nil, nil, false
	}
	if low.isZero() { // a carry: the old value was the last kept with its high digits
		c.fill(joined, len(low))
		if joined.after(c.last) {
			copy(joined, c.last)
		}
	} else { // the high digits did not change, so joined is the new value
		c.decrement(joined)
	}
	before = &tape{counter: c, value: joined, column: len(low)}
	after = before.clone()
	c.increment(after.value) // p gaps on, at the end of the window
	after.forward()
	return before, after, true
}
