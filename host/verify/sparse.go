package verify

import (
	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// sparse checks a code that is small beside its space of words. It keeps the moves, and a hash
// table whose matches are confirmed on the words themselves.
type sparse struct {
	at   lrm.Word
	path *lrm.Path
}

func newSparse(first lrm.Word, size uint64) *sparse {
	path := lrm.NewPath(first)
	path.Reserve(int(size))
	return &sparse{at: first.Clone(), path: path}
}

func (s *sparse) add(moves []lrm.Move) *Fault {
	legal := len(moves)
	for i, m := range moves {
		if !s.at.Apply(m) {
			legal = i
			break
		}
	}
	_ = s.path.Append(moves[:legal]...) // legal moves are in range
	if earlier, later, found := s.path.FirstRepeat(); found {
		return repeat(index(uint64(later)), index(uint64(earlier)), s.path.Word(later))
	}
	if legal < len(moves) {
		return probe.IllegalMove(index(uint64(s.path.Len())), s.at, moves[legal])
	}
	return nil
}

func (s *sparse) last() lrm.Word { return s.at }

func (s *sparse) free() {}
