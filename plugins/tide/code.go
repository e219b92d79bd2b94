package tide

import (
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// code is the rounds of all the walks, in order. S(word) is the sum of the places of a word's 1s.
// Each move adds 1 to it, but that of step 3, which adds 1 − n and changes the walk shown. So
//
//	rank = (n·index(walk shown) + S(word) − S(first word)) mod size.
type code struct {
	shape
	table    table
	words    *big.Int
	firstSum int // S(first word)
}

func (c *code) First() lrm.Word { return c.Unrank(new(big.Int)) }

func (c *code) Size() *big.Int { return c.words }

// locate returns the walk that a word shows, and the move from it. It plays the round up to where
// the word should be, and returns false unless it is there.
func (c *code) locate(word string) (shown walk, m lrm.Move, ok bool) {
	ones := placesOf('1', word)
	shown, ok = c.shown(word, ones)
	if !ok {
		return nil, 0, false
	}
	var r round
	made := sum(ones) - c.startSum(shown)
	if made >= 0 {
		r = c.round(shown, nil)
	} else { // steps 3 to 6 show the walk of the next round
		r = c.round(c.before(shown), nil)
		made += len(r.moves)
	}
	if made < 0 || made >= len(r.moves) || string(r.play(made)) != word {
		return nil, 0, false
	}
	return shown, r.moves[made], true
}

func (c *code) Step(word lrm.Word) (lrm.Move, bool) {
	_, m, ok := c.locate(word.String())
	return m, ok
}

func (c *code) Next(word lrm.Word) (lrm.Move, error) {
	m, ok := c.Step(word)
	if !ok {
		return 0, sdk.ErrNotInCode
	}
	return m, nil
}

func (c *code) Rank(word lrm.Word) (*big.Int, bool) {
	shown, _, ok := c.locate(word.String())
	if !ok {
		return nil, false
	}
	rank := c.table.index(shown)
	rank.Mul(rank, big.NewInt(int64(c.n)))
	rank.Add(rank, big.NewInt(int64(sum(placesOf('1', word.String()))-c.firstSum)))
	return rank.Mod(rank, c.words), true
}

// seek returns the round in which a rank lies, and how many of its moves lead there.
func (c *code) seek(rank *big.Int) (r round, made int) {
	// Round i starts at rank n·i + k at the latest, so round ⌊rank/n⌋ − 1 is not too late.
	index, rest := new(big.Int).QuoRem(rank, big.NewInt(int64(c.n)), new(big.Int))
	made = int(rest.Int64())
	if index.Sign() > 0 {
		index.Sub(index, big.NewInt(1))
		made += c.n
	}
	u := c.table.walkAt(index)
	made -= c.startSum(u) - c.firstSum
	for r = c.round(u, nil); made >= len(r.moves); r = c.round(r.next, r.moves) {
		made -= len(r.moves)
	}
	return r, made
}

func (c *code) Unrank(rank *big.Int) lrm.Word {
	r, made := c.seek(rank)
	word, _ := lrm.ParseWord(string(r.play(made))) // which is n bits
	return word
}

func (c *code) Stream(from *big.Int) func([]lrm.Move) {
	r, made := c.seek(from)
	return func(moves []lrm.Move) {
		for len(moves) > 0 {
			if made == len(r.moves) {
				r = c.round(r.next, r.moves)
				made = 0
			}
			count := copy(moves, r.moves[made:])
			moves = moves[count:]
			made += count
		}
	}
}
