package verify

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
}

func newSparse(p sdk.Params, states space.Space, first lrm.Word, size uint64) *sparse {
	path := states.NewPath(first)
	path.Reserve(int(size))
	return &sparse{p: p, states: states, at: first.Clone(), path: path}
}

func (s *sparse) add(moves []lrm.Move) *Fault {
	legal := len(moves)
	var cause error
	for i, m := range moves {
		cause = s.states.Apply(&s.at, m)
		if cause != nil {
			legal = i
			break
		}
	}
	_ = s.path.Append(moves[:legal]...) // legal moves are in range
	if earlier, later, found := s.path.FirstRepeat(); found {
		return repeat(s.p, index(uint64(later)), index(uint64(earlier)), s.path.Word(later))
	}
	if cause != nil {
		return fault.IllegalIn(s.p, index(uint64(s.path.Len())), s.at, moves[legal], cause)
	}
	return nil
}

func (s *sparse) last() lrm.Word { return s.at }

func (s *sparse) free() {}
