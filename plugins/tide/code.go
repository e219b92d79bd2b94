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

func (c *code) First() lrm.Word { return c.play(c.firstWalk(), nil) }

func (c *code) Size() *big.Int { return c.words }

// play returns the word that some moves reach from the start of the round of u.
func (c *code) play(u walk, moves []lrm.Move) lrm.Word {
	word := lrm.NewWord(c.n, c.start(u)...)
	for _, m := range moves {
		word.Push(m)
	}
	return word
}

// locate returns the walk that a word shows, and the move from it. It plays the round up to where
// the word should be, and returns false unless it is there.
func (c *code) locate(word lrm.Word) (shown walk, m lrm.Move, ok bool) {
	ones := word.Ones()
	shown, ok = c.shown(word, ones)
	if !ok {
		return nil, 0, false
	}
	u := shown
	made := sum(ones) - sum(c.start(shown))
	if made < 0 { // steps 3 to 6 show the walk of the next round
		u = c.before(shown)
	}
	moves, _ := c.round(make([]lrm.Move, 0, 2*c.n), u)
	if made < 0 {
		made += len(moves)
	}
	if made < 0 || made >= len(moves) || !c.play(u, moves[:made]).Equal(word) {
		return nil, 0, false
	}
	return shown, moves[made], true
}

func (c *code) Step(word lrm.Word) (lrm.Move, bool) {
	_, m, ok := c.locate(word)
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
	shown, _, ok := c.locate(word)
	if !ok {
		return nil, false
	}
	rank := c.table.index(shown)
	rank.Mul(rank, big.NewInt(int64(c.n)))
	rank.Add(rank, big.NewInt(int64(sum(word.Ones())-c.firstSum)))
	return rank.Mod(rank, c.words), true
}

// seek returns the walk in whose round a rank lies, and the moves of that round that lead to it.
func (c *code) seek(rank *big.Int) (u walk, made []lrm.Move) {
	// Round i starts at rank n·i + k at the latest, so round ⌊rank/n⌋ − 1 is not too late.
	index, rest := new(big.Int).QuoRem(rank, big.NewInt(int64(c.n)), new(big.Int))
	left := int(rest.Int64())
	if index.Sign() > 0 {
		index.Sub(index, big.NewInt(1))
		left += c.n
	}
	u = c.table.walkAt(index)
	left -= sum(c.start(u)) - c.firstSum
	for {
		moves, next := c.round(made[:0], u)
		if left < len(moves) {
			return u, moves[:left]
		}
		left -= len(moves)
		u = next
		made = moves
	}
}

func (c *code) Unrank(rank *big.Int) lrm.Word { return c.play(c.seek(rank)) }

func (c *code) Stream(from *big.Int) func([]lrm.Move) {
	u, made := c.seek(from)
	round, next := c.round(nil, u)
	sent := len(made)
	return func(moves []lrm.Move) {
		for len(moves) > 0 {
			if sent == len(round) {
				round, next = c.round(round[:0], next)
				sent = 0
			}
			count := copy(moves, round[sent:])
			moves = moves[count:]
			sent += count
		}
	}
}
