package caterpillar

import "github.com/lrmhost/lrmhost/sdk/lrm"

// A train is step 4: the 1s of a word, somewhere in turn t.
type train struct {
	n     int
	tape  *tape // at t
	ones  []int // their positions, from the front to the rear, starting at ones[front] and wrapping
	front int
	rear  int // the position of the rear 1
}

// offsets returns how far each 1 is ahead of the rear before turn t, from the front to the rear.
func (s *shape) offsets(t *tape) []int {
	t = t.clone()
	offsets := make([]int, s.w)
	for i := s.w - 2; i >= 0; i-- {
		t.back()
		offsets[i] = offsets[i+1] + t.gap() + 1
	}
	return offsets
}

// walker returns the position of the front 1.
func (c *train) walker() int { return c.ones[c.front] }

// walk moves the front 1 up to limit cells, and returns how many. Once g(t) zeros are left ahead of
// it, it is the new rear, and the next turn begins.
func (c *train) walk(limit int) int {
	goal := c.wrap(c.rear - 1 - c.tape.gap())
	left := c.wrap(goal - c.walker())
	if limit < left {
		c.ones[c.front] = (c.walker() + limit) % c.n
		return limit
	}
	c.ones[c.front] = goal
	c.rear = goal
	c.front++
	if c.front == len(c.ones) {
		c.front = 0
	}
	c.tape.forward()
	return left
}

// wrap returns x mod n, for −n ≤ x < n.
func (c *train) wrap(x int) int {
	if x < 0 {
		return x + c.n
	}
	return x
}

func (c *train) word() lrm.Word { return lrm.NewWord(c.n, c.ones...) }
