package lift

import (
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Cover is a cycle cover of words, as joining and the tour see it. In the hard class the doubled
// cover of half the length follows the main one, with two places for each of its own: the word uu,
// and that word after the move in its first half.
type Cover struct {
	whole, half *lift // half is nil outside the hard class
}

// New returns the cover of words of length n that a row lifts to.
func New(n int, row Row) *Cover { return &Cover{whole: newLift(n, row)} }

// Lengths returns the lengths of the cycles of words.
func (c *Cover) Lengths() []int64 {
	lengths := c.whole.lengths()
	if c.half != nil {
		for _, length := range c.half.lengths() {
			lengths = append(lengths, 2*length)
		}
	}
	return lengths
}

// Heads appends the places that the word at a place may lead to.
func (c *Cover) Heads(place int64, heads []int64) []int64 {
	v := c.Word(place)
	for _, j := range v.Ones() {
		next := v.Clone()
		if !next.Apply(lrm.Move(j)) {
			continue
		}
		if head, ok := c.Place(next); ok {
			heads = append(heads, head)
		}
	}
	return heads
}

// Word returns the word at a place.
func (c *Cover) Word(place int64) lrm.Word {
	if place < c.whole.size() {
		return c.whole.word(place)
	}
	place -= c.whole.size()
	v := double(c.half.word(place / 2))
	if place%2 == 1 {
		v.Apply(c.halfMove(place / 2))
	}
	return v
}

// Place returns the place of a word, and false if it is not covered.
func (c *Cover) Place(v lrm.Word) (int64, bool) {
	place, ok := c.whole.place(v)
	if ok || c.half == nil {
		return place, ok
	}
	place, ok = c.doubledPlace(v)
	return c.whole.size() + place, ok
}

// Moves fills moves with those from a place on. They stay within its cycle.
func (c *Cover) Moves(place int64, moves []lrm.Move) {
	if place < c.whole.size() {
		c.whole.moves(place, moves)
		return
	}
	for i := range moves {
		at := place - c.whole.size() + int64(i)
		moves[i] = c.halfMove(at/2) + lrm.Move(int(at%2)*c.half.n)
	}
}
