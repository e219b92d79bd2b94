package laps

import (
	"math/rand/v2"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	// StretchWords is the length of a kept stretch, unless the code ends first.
	StretchWords = 4096
	blockMoves   = 4096
)

// A block is a part of a lap: a word at a multiple of blockMoves, and the moves from there.
type block struct {
	first lrm.Word
	moves []lrm.Move
}

func blockOf(lap int, position uint64) place { return place{lap, position - position%blockMoves} }

// A store keeps the blocks that its options ask for. It gets only what the proof has accepted.
type store struct {
	*itinerary
	options Options
	budget  *budget
	blocks  map[place]*block // nil for one that is wanted and has not come yet
	here    place
	word    lrm.Word
	current *block // nil if it is not kept
}

// stretches returns the indices at which the kept stretches begin: the first word, the last
// stretch, and then by turns across a joint and anywhere.
func (s *store) stretches() []uint64 {
	rng := rand.New(rand.NewPCG(s.options.Seed, 0))
	var starts []uint64
	for k := range s.options.Stretches {
		switch {
		case k == 0 || s.size <= StretchWords:
			starts = append(starts, 0)
		case k == 1:
			starts = append(starts, s.size-StretchWords)
		case k%2 == 0:
			joint := s.starts[rng.IntN(len(s.starts))]
			starts = append(starts, joint-min(joint, StretchWords/2))
		default:
			starts = append(starts, rng.Uint64N(s.size))
		}
	}
	return starts
}

func (s *store) chooseBlocks() {
	s.blocks = map[place]*block{}
	for _, index := range s.stretches() {
		for end := min(index+StretchWords, s.size); index < end; {
			_, piece := s.rest(index)
			s.blocks[blockOf(piece.Lap, piece.From)] = nil
			index += min(length(piece), blockMoves-piece.From%blockMoves)
		}
	}
}

func (s *store) Pieces([]sdk.Piece) error { return nil }

func (s *store) Start(first lrm.Word) error {
	if s.blocks == nil {
		s.chooseBlocks()
	}
	s.here = place{lap: s.here.lap + 1}
	s.word = first
	return s.beginBlock()
}

func (s *store) beginBlock() error {
	s.current = nil
	if _, wanted := s.blocks[s.here]; !wanted && !s.options.Whole {
		return nil
	}
	s.current = &block{first: s.word.Clone()}
	s.blocks[s.here] = s.current
	return s.budget.take(wordBytes(s.n) + 128)
}

func (s *store) Moves(moves []lrm.Move) error {
	if len(s.blocks) == 0 {
		return nil
	}
	for len(moves) > 0 {
		part := moves[:min(uint64(len(moves)), blockMoves-s.here.position%blockMoves)]
		moves = moves[len(part):]
		for _, m := range part {
			s.word.Push(m)
		}
		if err := s.keep(part); err != nil {
			return err
		}
		s.here.position += uint64(len(part))
		if s.here.position%blockMoves != 0 {
			continue
		}
		if err := s.beginBlock(); err != nil {
			return err
		}
	}
	return nil
}

func (s *store) keep(moves []lrm.Move) error {
	if s.current == nil {
		return nil
	}
	before := cap(s.current.moves)
	s.current.moves = append(s.current.moves, moves...)
	return s.budget.take(2 * uint64(cap(s.current.moves)-before))
}
