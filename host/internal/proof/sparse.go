package proof

import (
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// sparse checks a code that is small beside its space of words, or is of a scheme. It keeps the
// moves, and a hash table whose matches are confirmed on the words themselves.
type sparse struct {
	p      sdk.Params
	states space.Space
	at     lrm.Word
	path   *lrm.Path
	size   uint64 // as stated
}

func newSparse(p sdk.Params, states space.Space, first lrm.Word, size uint64) *sparse {
	return &sparse{p: p, states: states, at: first.Clone(), path: states.NewPath(first), size: size}
}

func (s *sparse) add(moves []lrm.Move) *fault.Fault {
	legal := len(moves)
	var cause error
	for i, m := range moves {
		cause = s.states.Apply(&s.at, m)
		if cause != nil {
			legal = i
			break
		}
	}
	s.path.Reserve(room(uint64(s.path.Len()+legal), s.size))
	_ = s.path.Append(moves[:legal]...) // legal moves are in range
	if earlier, later, found := s.path.FirstRepeat(); found {
		return fault.Repeat(s.p, index(uint64(later)), index(uint64(earlier)), s.path.Word(later))
	}
	if cause != nil {
		return fault.IllegalIn(s.p, index(uint64(s.path.Len())), s.at, moves[legal], cause)
	}
	return nil
}

func (s *sparse) last() lrm.Word { return s.at }

func (s *sparse) free() {}
