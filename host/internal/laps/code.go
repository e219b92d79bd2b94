package laps

import (
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Code is a proved code. If it was kept whole it is an [sdk.RankedCode] and an [sdk.Streamer].
// Otherwise only the words that were kept may be asked for.
type Code struct {
	Verdict   proof.Verdict
	Necklaces uint64

	itinerary proof.Itinerary
	n         int
	joints    []lrm.Move // the move after each piece
	store     *store
}

// Size returns the number of words.
func (c *Code) Size() *big.Int { return new(big.Int).SetUint64(c.Verdict.Size) }

// First returns word 0.
func (c *Code) First() lrm.Word { return c.word(0) }

// Unrank returns the word at an index.
func (c *Code) Unrank(index *big.Int) lrm.Word { return c.word(index.Uint64()) }

func (c *Code) word(index uint64) lrm.Word {
	_, piece := c.itinerary.Rest(index)
	if proof.Single(piece) {
		return piece.Word.Clone()
	}
	b := c.store.blocks[blockOf(piece.Lap, piece.From)]
	return b.word(piece.From % blockMoves).Rotate(piece.Rotation)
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
		i, piece := c.itinerary.Rest(index)
		count := 1
		if piece.From == piece.To {
			moves[0] = c.joints[i]
		} else {
			b := c.store.blocks[blockOf(piece.Lap, piece.From)]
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
	if index.Uint64() == c.Verdict.Size-1 && !c.Verdict.Cyclic {
		return 0, sdk.ErrEndOfCode
	}
	var move [1]lrm.Move
	c.fill(move[:], index.Uint64())
	return move[0], nil
}

// Rank returns the index of v. It walks the laps to find its necklace.
func (c *Code) Rank(v lrm.Word) (*big.Int, bool) {
	at, turn, onLap := c.locate(v)
	pieces, starts, _ := c.itinerary.Pieces()
	for i, piece := range pieces {
		switch {
		case piece.Word.Equal(v):
			return new(big.Int).SetUint64(starts[i]), true
		case proof.Single(piece) || !onLap || piece.Lap != at.Lap || piece.Rotation != turn:
		case piece.From <= at.Position && at.Position <= piece.To:
			return new(big.Int).SetUint64(starts[i] + at.Position - piece.From), true
		}
	}
	return nil, false
}

// locate returns the word of the laps that v is a rotation of, and by how much.
func (c *Code) locate(v lrm.Word) (at proof.Place, turn int, found bool) {
	find := proof.Finder(v)
	for start, b := range c.store.blocks {
		if i := find(b.first, b.moves); i >= 0 {
			turn, found = proof.Rotation(b.word(uint64(i)), v)
			return proof.Place{Lap: start.Lap, Position: start.Position + uint64(i)}, turn, found
		}
	}
	return proof.Place{}, 0, false
}

// Stored is embedded by a family of the host's own that has only laps, and enumerates a [Code] made
// from them. There is then nothing to compare. Nothing outside the host can claim that.
type Stored struct{}

func (Stored) stored() {}

// IsStored reports whether f embeds [Stored].
func IsStored(f sdk.CodeFamily) bool {
	_, is := f.(interface{ stored() })
	return is
}
