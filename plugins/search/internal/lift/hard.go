package lift

import (
	"errors"
	"slices"

	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

// coverHard covers the class 4 | n, w ≡ 2 (mod 4), whose bound needs the words of period n/2. They
// are the doubles uu of the words of (n/2, w/2), and a cover of those doubles too: each of its moves
// is made first in one half and then in the other. The necklaces passed in between are withheld
// from the main cover, and that leaves its colours equally common.
func coverHard(t setup.Task, match Matcher) (*Cover, error) {
	const attempts = 16
	for attempt := range uint64(attempts) {
		halfRow, err := match(t.N/2, t.W/2, nil, t.Seed*attempts+attempt)
		if err != nil {
			return nil, err
		}
		half := newLift(t.N/2, halfRow)
		row, err := match(t.N, t.W, between(half), t.Seed)
		if errors.Is(err, matching.ErrNoMatching) {
			continue
		}
		if err != nil {
			return nil, err
		}
		return &Cover{whole: newLift(t.N, row), half: half}, nil
	}
	return nil, errors.New("found no cycle cover of the necklaces; try another seed")
}

// between returns a word of each necklace that the doubled cover passes between two doubles.
func between(half *lift) []lrm.Word {
	words := make([]lrm.Word, half.steps)
	var move [1]lrm.Move
	for step := range half.steps {
		half.row.Moves(step, move[:])
		words[step] = double(half.row.Word(step))
		words[step].Apply(move[0])
	}
	return words
}

func double(u lrm.Word) lrm.Word {
	ones := u.Ones()
	for _, j := range u.Ones() {
		ones = append(ones, j+u.Len())
	}
	return lrm.NewWord(2*u.Len(), ones...)
}

func (c *Cover) halfMove(place int64) lrm.Move {
	var move [1]lrm.Move
	c.half.moves(place, move[:])
	return move[0]
}

// doubledPlace returns the place of v in the doubled cover.
func (c *Cover) doubledPlace(v lrm.Word) (int64, bool) {
	ones := v.Ones()
	if place, ok := c.placeOfDouble(ones); ok {
		return 2 * place, true
	}
	for i, j := range ones { // v may be one move in the first half past a double
		if j == 0 || j > c.half.n || v.Bit(j-1) {
			continue
		}
		before := slices.Clone(ones)
		before[i]--
		if place, ok := c.placeOfDouble(before); ok && int(c.halfMove(place)) == j-1 {
			return 2*place + 1, true
		}
	}
	return 0, false
}

// placeOfDouble returns the place of u in the half cover, if the 1s are those of a word uu.
func (c *Cover) placeOfDouble(ones []int) (int64, bool) {
	first, second := ones[:len(ones)/2], ones[len(ones)/2:]
	if !slices.EqualFunc(first, second, func(i, j int) bool { return i+c.half.n == j }) {
		return 0, false
	}
	return c.half.place(lrm.NewWord(c.half.n, first...))
}
