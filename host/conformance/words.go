package conformance

import (
	"math/rand/v2"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// someWord returns a word of a case, or any word if the case is impossible.
func someWord(p sdk.Params) lrm.Word {
	states, err := p.Space()
	if err != nil {
		return lrm.NewWord(5, 0)
	}
	if windows, ok := states.(*space.Windows); ok {
		return windows.State(upwards(p.N))
	}
	return lrm.NewWord(p.N, upwards(p.W)...)
}

// upwards returns 0, 1, … up to count−1.
func upwards(count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// wrongWords returns words that are none of a case: one too long or short, and one of the right length
// if there is such a word.
func wrongWords(p sdk.Params) []lrm.Word {
	v := someWord(p)
	length := v.Len() + 1
	if length > lrm.MaxN {
		length = v.Len() - 1
	}
	words := []lrm.Word{lrm.NewWord(length, upwards(p.W)...)}
	// One more 1 changes the weight. Under a scheme, it may close a circle of comparisons.
	for bit := range v.Len() {
		if u := lrm.NewWord(v.Len(), append(v.Ones(), bit)...); p.CheckWord(u) != nil {
			return append(words, u)
		}
	}
	if zeros := lrm.NewWord(v.Len()); p.CheckWord(zeros) != nil {
		return append(words, zeros)
	}
	return words
}

// nearMisses returns words that may be outside the code: neighbours and rotations of its words,
// which are the hardest to tell, words at random, and those with a short period.
func (c *subject) nearMisses() []lrm.Word {
	rng := c.rng()
	n := c.Params.N
	var words []lrm.Word
	if g := lrm.GCD(n, c.Params.W); g > 1 && c.FixedWeight {
		ones := make([]int, c.Params.W)
		for i := range ones {
			ones[i] = i%g*n/g + i/g
		}
		words = append(words, lrm.NewWord(n, ones...))
	}
	for _, q := range c.someQuestions(c.questions()) {
		if c.FixedWeight {
			words = append(words, q.Word.Rotate(1+rng.IntN(n-1)), lrm.NewWord(n, rng.Perm(n)[:c.Params.W]...))
		} else {
			words = append(words, c.states.(*space.Windows).State(rng.Perm(n)))
		}
		words = append(words, c.unreadNeighbour(q.Word, rng)...)
	}
	// If a short code leaves out any word, then some move leads out of it.
	if head := c.stretches[0]; head.Len() <= 256 {
		for i := range head.Len() {
			words = append(words, c.unreadNeighbour(head.Word(i), rng)...)
		}
	}
	return words
}

// unreadNeighbour returns one word that a move leads to and that was not read, if there is any.
func (c *subject) unreadNeighbour(from lrm.Word, rng *rand.Rand) []lrm.Word {
	start := rng.IntN(c.Params.N)
	for j := range c.Params.N {
		m := lrm.Move((start + j) % c.Params.N)
		if c.FixedWeight && !from.CanMove(m) { // which spares Apply its long explanation
			continue
		}
		v := from.Clone()
		if err := c.states.Apply(&v, m); err != nil {
			continue
		}
		if _, in := c.stretches[0].Index(v); !in {
			return []lrm.Word{v}
		}
	}
	return nil
}
