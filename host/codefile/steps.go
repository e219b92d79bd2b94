package codefile

import "github.com/lrmhost/lrmhost/sdk/lrm"

// A coder turns legal moves into steps, and back. It follows the 1s of a word, or its 0s: a step says
// how many of these marks further round the ring the moving one is than the one that moved before.
// A rotated stretch has the same steps, so a lifted code compresses to little more than one lap.
type coder struct {
	n     int
	zeros bool
	turn  int   // what a move adds to its mark's position, mod n
	next  []int // by mark: the move that it would make
	mark  []int // the inverse of next
	last  int
}

func newCoder(n int, zeros bool) *coder {
	c := &coder{n: n, zeros: zeros, turn: 1, mark: make([]int, n)}
	if zeros {
		c.turn = n - 1
	}
	return c
}

// marks returns the positions of the marks of v, in ascending order.
func (c *coder) marks(v lrm.Word) []int {
	if !c.zeros {
		return v.Ones()
	}
	var zeros []int
	for j := range c.n {
		if !v.Bit(j) {
			zeros = append(zeros, j)
		}
	}
	return zeros
}

// word is the inverse of marks.
func (c *coder) word(marks []int) lrm.Word {
	v := lrm.NewWord(c.n, marks...)
	if c.zeros {
		return lrm.NewWord(c.n, c.marks(v)...)
	}
	return v
}

func (c *coder) start(first lrm.Word) {
	c.last = 0
	c.next = c.marks(first)
	for k := range c.next {
		if c.zeros { // move j takes a 0 from bit j+1 to bit j
			c.next[k] = wrap(c.next[k]+c.turn, c.n)
		}
		c.mark[c.next[k]] = k
	}
}

func (c *coder) encode(m lrm.Move) (step int) {
	k := c.mark[m]
	c.mark[wrap(int(m)+c.turn, c.n)] = k
	step = wrap(k-c.last+len(c.next), len(c.next))
	c.last = k
	return step
}

// decode takes a step that is below the number of marks.
func (c *coder) decode(step int) lrm.Move {
	c.last = wrap(c.last+step, len(c.next))
	m := c.next[c.last]
	c.next[c.last] = wrap(m+c.turn, c.n)
	return lrm.Move(m)
}

// wrap returns x mod n for 0 ≤ x < 2n, with no division and no branch to mispredict.
func wrap(x, n int) int {
	x -= n
	return x + x>>31&n
}
