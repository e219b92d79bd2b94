package laps

import (
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Code is a proved code. If it was kept whole it is an [sdk.RankedCode] and an [sdk.Streamer].
// Otherwise only the words of its Stretches may be asked for.
type Code struct {
	Cyclic      bool
	SingleTrack bool
	Laps        int
	Necklaces   uint64
	// Stretches has the index at which each kept stretch begins.
	Stretches []uint64

	itinerary
	w      int
	joints []lrm.Move // the move after each piece
	blocks map[place]*block
}

// Size returns the number of words.
func (c *Code) Size() *big.Int { return new(big.Int).SetUint64(c.size) }

// First returns word 0.
func (c *Code) First() lrm.Word { return c.word(0) }

// Unrank returns the word at an index.
func (c *Code) Unrank(index *big.Int) lrm.Word { return c.word(index.Uint64()) }

func (c *Code) word(index uint64) lrm.Word {
	_, piece := c.rest(index)
	if single(piece) {
		return piece.Word.Clone()
	}
	b := c.blocks[blockOf(piece.Lap, piece.From)]
	v := b.first.Clone()
	for _, m := range b.moves[:piece.From%blockMoves] {
		v.Push(m)
	}
	return v.Rotate(piece.Rotation)
}

// Stream lists the moves from the word at an index.
func (c *Code) Stream(from *big.Int) func([]lrm.Move) {
	index := from.Uint64()
	return func(moves []lrm.Move) {
		c.fill(moves, index)
		index += uint64(len(moves))
	}
}

// fill writes the moves from the word at an index.
func (c *Code) fill(moves []lrm.Move, index uint64) {
	for len(moves) > 0 {
		i, piece := c.rest(index)
		count := 1
		if piece.From == piece.To {
			moves[0] = c.joints[i]
		} else {
			b := c.blocks[blockOf(piece.Lap, piece.From)]
			room := min(uint64(len(moves)), piece.To-piece.From)
			count = copy(moves[:room], b.moves[piece.From%blockMoves:])
			lrm.RotateMoves(moves[:count], piece.Rotation, c.n)
		}
		moves = moves[count:]
		index += uint64(count)
	}
}

// Next returns the move from a word of the code.
func (c *Code) Next(v lrm.Word) (lrm.Move, error) {
	index, in := c.Rank(v)
	if !in {
		return 0, sdk.ErrNotInCode
	}
	if index.Uint64() == c.size-1 && !c.Cyclic {
		return 0, sdk.ErrEndOfCode
	}
	var move [1]lrm.Move
	c.fill(move[:], index.Uint64())
	return move[0], nil
}

// Rank returns the index of v. It walks the laps to find its necklace.
func (c *Code) Rank(v lrm.Word) (*big.Int, bool) {
	at, turn, onLap := c.locate(v)
	for i, piece := range c.pieces {
		switch {
		case piece.Word.Equal(v):
			return new(big.Int).SetUint64(c.starts[i]), true
		case single(piece) || !onLap || piece.Lap != at.lap || piece.Rotation != turn:
		case piece.From <= at.position && at.position <= piece.To:
			return new(big.Int).SetUint64(c.starts[i] + at.position - piece.From), true
		}
	}
	return nil, false
}

// locate returns the word of the laps that v is a rotation of, and by how much.
func (c *Code) locate(v lrm.Word) (at place, turn int, found bool) {
	x := newNumberer(c.n, c.w)
	x.start(v)
	wanted, _ := x.number()
	for start, b := range c.blocks {
		x.start(b.first)
		u := b.first.Clone()
		for i := 0; ; i++ {
			if number, _ := x.number(); number == wanted {
				turn, found = rotation(u, v)
				return place{start.lap, start.position + uint64(i)}, turn, found
			}
			if i == len(b.moves) {
				break
			}
			x.move(b.moves[i])
			u.Push(b.moves[i])
		}
	}
	return place{}, 0, false
}

// Spelt is embedded by a family of the host's own whose enumeration is a [Code] made from its
// laps, so that the two need no comparing. Nothing outside the host can claim that.
type Spelt struct{}

func (Spelt) spelt() {}

// IsSpelt reports whether f embeds [Spelt].
func IsSpelt(f sdk.CodeFamily) bool {
	_, is := f.(interface{ spelt() })
	return is
}
