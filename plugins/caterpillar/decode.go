package caterpillar

import (
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A sighting is what a word of the code shows of itself, in whatever rotation it is.
type sighting struct {
	turn         *tape
	walker, rear int // the positions of those two 1s
}

// maxTies is the most gaps that are largest in a word of the code: four markers in a row.
const maxTies = 4

// decode returns false if v is not in the code. In a word of the code a largest gap lies beside
// the walker, and by the proof all the readings that fit agree.
func (s *shape) decode(v lrm.Word) (sighting, bool) {
	// From right to left, the gaps come in the order in which they were written.
	ones := v.Ones()
	slices.Reverse(ones)
	gaps := make([]int, s.w) // gaps[i] is on the left of ones[i]
	for i := range s.w - 1 {
		gaps[i] = ones[i] - ones[i+1] - 1
	}
	gaps[s.w-1] = ones[s.w-1] + s.n - ones[0] - 1
	largest := slices.Max(gaps)
	for range maxTies {
		next := 1 + slices.Index(gaps[1:], largest)
		rotate(ones, next)
		rotate(gaps, next)
		if seen, fits := s.read(ones, gaps); fits {
			return seen, true
		}
	}
	return sighting{}, false
}

// rotate brings x[i] to the start.
func rotate(x []int, i int) {
	slices.Reverse(x[:i])
	slices.Reverse(x[i:])
	slices.Reverse(x)
}

// read supposes that the first gap is beside the walker, and reports whether the code has such a word.
func (s *shape) read(ones, gaps []int) (sighting, bool) {
	big := gaps[0]
	oldest := gaps[1]
	newest := gaps[s.w-1]
	before, after, found := s.find(gaps[2 : s.w-1])
	switch {
	case !found:
		return sighting{}, false
	case oldest == before && newest > after.gap(): // the walker is closing the newest gap
		return sighting{turn: after, walker: ones[0], rear: ones[s.w-1]}, true
	case oldest >= before && newest == after.gap(): // that 1 has parked, and the next is closing the big gap
		after.forward()
		return sighting{turn: after, walker: ones[1], rear: ones[0]}, big > after.gap()
	}
	return sighting{}, false
}

// find looks for a window of p gaps in g. It returns the gap before it, and the place after it.
func (c *counter) find(window []int) (before int, after *tape, found bool) {
	at := slices.Index(window, c.marker())
	if at < 0 {
		return 0, nil, false
	}
	high := value(window[:at])  // of the old value
	low := value(window[at+1:]) // of the new one
	joined := slices.Concat(low, high)
	if !c.keeps(joined) {
		return 0, nil, false
	}
	if low.isZero() { // a carry: the old value was the last kept with its high digits
		c.fill(joined, len(low), c.spare(joined))
		if joined.after(c.last) {
			copy(joined, c.last)
		}
	} else { // the high digits did not change, so joined is the new value
		c.decrement(joined)
	}
	t := &tape{counter: c, value: joined, column: len(low)}
	before = t.gap()
	c.increment(t.value) // p gaps on, at the end of the window
	t.forward()
	return before, t, true
}
