package laps

import (
	"math/rand/v2"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	// StretchWords is the length of a kept stretch after the head, unless the code ends first.
	StretchWords = 4096
	blockMoves   = 4096
)

// Keep says which words of a code can be spelt out after its proof.
type Keep struct {
	// Head is how many words to keep from the start.
	Head uint64
	// Stretches is how many other stretches to keep, at places that Seed picks.
	Stretches int
	Seed      uint64
}

// A stretch is the words from one index up to another.
type stretch struct{ from, end uint64 }

// stretches returns the head, the last stretch, and then by turns one across a joint and one anywhere.
func (k Keep) stretches(it *proof.Itinerary) []stretch {
	_, starts, size := it.Pieces()
	if k.Head == 0 || size == 0 {
		return nil
	}
	rng := rand.New(rand.NewPCG(k.Seed, 0))
	list := []stretch{{0, min(k.Head, size)}}
	for i := range k.Stretches {
		from := rng.Uint64N(size)
		switch {
		case i == 0:
			from = size - min(size, StretchWords)
		case i%2 == 1:
			joint := starts[rng.IntN(len(starts))]
			from = joint - min(joint, StretchWords/2)
		}
		list = append(list, stretch{from, min(from+StretchWords, size)})
	}
	return list
}

// A block is a part of a lap: a word at a multiple of blockMoves, and the moves from there.
type block struct {
	first lrm.Word
	moves []lrm.Move
}

// word returns the word after so many of the block's moves.
func (b *block) word(moves uint64) lrm.Word {
	v := b.first.Clone()
	for _, m := range b.moves[:moves] {
		v.Push(m)
	}
	return v
}

func blockOf(lap int, position uint64) proof.Place {
	return proof.Place{Lap: lap, Position: position - position%blockMoves}
}

// A store keeps the blocks that its stretches pass through. It gets only what the proof has accepted.
type store struct {
	stretches []stretch
	wanted    []blockRange // by their first blocks; those that the laps have passed are dropped
	blocks    map[proof.Place]*block
	current   *block // nil if it is not kept
}

type blockRange struct{ first, last proof.Place }

func newStore(it *proof.Itinerary, keep Keep) *store {
	s := &store{stretches: keep.stretches(it), blocks: map[proof.Place]*block{}}
	for _, kept := range s.stretches {
		for index := kept.from; index < kept.end; {
			_, piece := it.Rest(index)
			count := min(proof.Length(piece), kept.end-index)
			if !proof.Single(piece) {
				s.wanted = append(s.wanted, blockRange{blockOf(piece.Lap, piece.From), blockOf(piece.Lap, piece.From+count-1)})
			}
			index += count
		}
	}
	slices.SortFunc(s.wanted, func(a, b blockRange) int { return a.first.Compare(b.first) })
	return s
}

// begin starts a block at a word, and reports whether it is kept.
func (s *store) begin(here proof.Place, v lrm.Word) bool {
	for len(s.wanted) > 0 && s.wanted[0].last.Compare(here) < 0 {
		s.wanted = s.wanted[1:]
	}
	s.current = nil
	if len(s.wanted) == 0 || s.wanted[0].first.Compare(here) > 0 {
		return false
	}
	s.current = &block{first: v.Clone()}
	s.blocks[here] = s.current
	return true
}

// add takes moves within the current block, and returns the bytes that it took for them.
func (s *store) add(moves []lrm.Move) uint64 {
	if s.current == nil {
		return 0
	}
	before := cap(s.current.moves)
	s.current.moves = append(s.current.moves, moves...)
	return 2 * uint64(cap(s.current.moves)-before)
}
