package necklace

import (
	"math/bits"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// cover is a cycle cover of words, as joining and the tour see it. In the hard class the doubled
// cover of half the length follows the main one, with two places for each of its own: the word uu,
// and that word after the move in its first half.
type cover struct {
	whole, half *lift // half is nil outside the hard class
}

func (c *cover) double(u uint64) uint64 { return u | u<<c.half.N }

func (c *cover) halfMove(place int64) int {
	var move [1]lrm.Move
	c.half.moves(place, move[:])
	return int(move[0])
}

// between returns a word of each necklace that the doubled cover passes between two doubles.
func (c *cover) between() []uint64 {
	full, words := graph.Bits{N: 2 * c.half.N}, make([]uint64, len(c.half.move))
	for step, u := range c.half.necklace {
		words[step] = full.Move(c.double(c.half.Rotate(c.half.Reps[u], int(c.half.turn[step]))), int(c.half.move[step]))
	}
	return words
}

func (c *cover) word(place int64) uint64 {
	if place < c.whole.size() {
		return c.whole.word(place)
	}
	place -= c.whole.size()
	x := c.double(c.half.word(place / 2))
	if place%2 == 1 {
		x = c.whole.Move(x, c.halfMove(place/2))
	}
	return x
}

func (c *cover) place(x uint64) (int64, bool) {
	if place, ok := c.whole.place(x); ok || c.half == nil {
		return place, ok
	}
	for j := -1; j < c.half.N; j++ { // x is a double, or one move j past one
		y, odd := x, int64(0)
		if j >= 0 {
			y, odd = c.whole.Move(x, j), 1
		}
		if u := y >> c.half.N; c.double(u) == y {
			if place, ok := c.half.place(u); ok && (j < 0 || j == c.halfMove(place)) {
				return c.whole.size() + 2*place + odd, true
			}
		}
	}
	return 0, false
}

func (c *cover) Lengths() []int64 {
	lengths := c.whole.lengths()
	if c.half != nil {
		for _, length := range c.half.lengths() {
			lengths = append(lengths, 2*length)
		}
	}
	return lengths
}

func (c *cover) Heads(place int64, heads []int64) []int64 {
	x := c.word(place)
	for ones := c.whole.Movable(x); ones != 0; ones &= ones - 1 {
		if head, ok := c.place(c.whole.Move(x, bits.TrailingZeros64(ones))); ok {
			heads = append(heads, head)
		}
	}
	return heads
}

func (c *cover) Word(place int64) lrm.Word {
	var ones []int
	for x := c.word(place); x != 0; x &= x - 1 {
		ones = append(ones, bits.TrailingZeros64(x))
	}
	return lrm.NewWord(c.whole.N, ones...)
}

func (c *cover) Place(v lrm.Word) (int64, bool) {
	var x uint64
	for _, j := range v.Ones() {
		x |= 1 << j
	}
	return c.place(x)
}

func (c *cover) Moves(place int64, moves []lrm.Move) {
	if place < c.whole.size() {
		c.whole.moves(place, moves)
		return
	}
	for i := range moves {
		at := place - c.whole.size() + int64(i)
		moves[i] = lrm.Move(c.halfMove(at/2) + int(at%2)*c.half.N)
	}
}
