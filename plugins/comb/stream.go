package comb

import "github.com/lrmhost/lrmhost/sdk/lrm"

// A cursor is a word of the lap, and the way on from it.
type cursor struct {
	tour *tour // at the end of the word's plane
	runs []run // the rest of that plane
	done int   // the moves of runs[0] that are made
	ones []int // the position of each 1
	ramp []lrm.Move
}

// fill makes the next moves.
func (c *cursor) fill(moves []lrm.Move) {
	for len(moves) > 0 {
		if len(c.runs) == 0 {
			c.runs = c.tour.nextPlane()
		}
		r := c.runs[0]
		count := min(len(moves), r.moves()-c.done)
		for turn := range min(count, r.width()) { // the 1s of a send take turns
			c.advance(r.mover(c.done+turn), moves[turn:count], r.width())
		}
		moves = moves[count:]
		c.done += count
		if c.done == r.moves() {
			c.runs = c.runs[1:]
			c.done = 0
		}
	}
}

// advance has 1 number i make every stride-th of the moves.
func (c *cursor) advance(i int, moves []lrm.Move, stride int) {
	from := c.ones[i]
	to := from + (len(moves)+stride-1)/stride
	for j, m := range c.ramp[from:to] {
		moves[j*stride] = m
	}
	c.ones[i] = int(c.ramp[to])
}
