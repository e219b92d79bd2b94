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
	twice := slices.Concat(gaps, gaps)
	tries := 0
	for i, gap := range gaps {
		if gap < largest || tries == maxTies {
			continue
		}
		tries++
		if step, walker, fits := s.read(twice[i : i+s.w]); fits {
			return sighting{step: step, walker: ones[(i+walker)%s.w], rear: ones[(i+walker+s.w-1)%s.w]}, true
		}
	}
	return sighting{}, false
}

// read takes the gaps from right to left, and supposes that the first is beside the walker. If the
// code has such a word, it returns the step, and the gap that has the walker at its right end.
func (s *shape) read(gaps []int) (step *tape, walker int, fits bool) {
	big := gaps[0]
	oldest := gaps[1]
	newest := gaps[s.w-1]
	before, after, found := s.find(gaps[2 : s.w-1])
	switch {
	case !found:
		return nil, 0, false
	case oldest == before.gap() && newest > after.gap(): // the walker is closing the newest gap
		return after, 0, true
	case oldest >= before.gap() && newest == after.gap(): // that one is parked, and the next is closing the big gap
		after.forward()
		return after, 1, big > after.gap()
	}
	return nil, 0, false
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
	if !c.keeps(joined) {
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
