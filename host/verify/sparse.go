package verify

import "github.com/lrmhost/lrmhost/sdk/lrm"

// sparse checks a code that is small beside its space of words. It keeps the moves, and a hash
// table whose matches are confirmed on the words themselves.
type sparse struct {
	at    lrm.Word
	path  *lrm.Path
	fault *Fault
}

func newSparse(first lrm.Word) *sparse { return &sparse{at: first.Clone(), path: lrm.NewPath(first)} }

func (s *sparse) add(moves []lrm.Move) *Fault {
	legal := 0
	for legal < len(moves) && s.at.Apply(moves[legal]) {
		legal++
	}
	_ = s.path.Append(moves[:legal]...) // legal moves are in range
	if earlier, later, found := s.path.FirstRepeat(); found {
		s.fault = repeat(index(uint64(later)), index(uint64(earlier)), s.path.Word(later))
	} else if legal < len(moves) {
		s.fault = illegalMove(index(uint64(s.path.Len())), s.at, moves[legal])
	}
	return s.fault
}

func (s *sparse) close() (lrm.Word, *Fault) { return s.at, s.fault }
