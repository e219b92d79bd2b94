package sdk

import (
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Unrank returns the word at an index of any family's code, or [ErrEndOfCode].
// If f is not a [Ranker], it asks for a stretch of one word.
func Unrank(ctx context.Context, f CodeFamily, p Params, index *big.Int) (lrm.Word, error) {
	if err := checkIndex(index); err != nil {
		return lrm.Word{}, err
	}
	if r, ok := f.(Ranker); ok {
		return r.Unrank(ctx, p, index)
	}
	var word lrm.Word
	err := Walk(ctx, f, p, Range{From: index, Limit: 1}, func(v lrm.Word) bool {
		word = v
		return false
	})
	return word, err
}

// Rank returns the index of v in any family's code, or [ErrNotInCode].
// If f is not a [Ranker], it enumerates the code until it meets v.
func Rank(ctx context.Context, f CodeFamily, p Params, v lrm.Word) (*big.Int, error) {
	if r, ok := f.(Ranker); ok {
		return r.Rank(ctx, p, v)
	}
	if _, err := f.Parameters(ctx, p); err != nil {
		return nil, err
	}
	if err := p.checkWord(v); err != nil {
		return nil, err
	}
	var index uint64
	var found bool
	words := lrm.Words(p.N, p.W)
	err := Walk(ctx, f, p, Range{}, func(u lrm.Word) bool {
		if found = u.Equal(v); found {
			return false
		}
		if index++; index%batchMoves == 0 {
			Report(ctx, Progress{Stage: "walking", Done: index})
		}
		return !words.IsUint64() || index <= words.Uint64()
	})
	switch {
	case err != nil:
		return nil, err
	case found:
		return new(big.Int).SetUint64(index), nil
	case words.IsUint64() && index > words.Uint64():
		return nil, Errorf(ErrWrongCode, "the code runs on past all %v words, so it repeats one", words)
	}
	return nil, ErrNotInCode
}

// Walk calls visit with each word of a stretch of a code, until visit returns false. The word is
// changed in place after each call; Clone it to keep it. A first word that does not fit p, or an
// illegal move, ends the walk with [ErrWrongCode]. Walk does not look for repeats.
func Walk(ctx context.Context, f CodeFamily, p Params, r Range, visit func(lrm.Word) bool) error {
	s := &wordSink{p: p, left: movesIn(r), visit: visit}
	err := f.Enumerate(ctx, p, r, s)
	switch {
	case errors.Is(s.err, errStop):
		return nil
	case s.err != nil:
		return s.err
	case err == nil && s.at.Len() == 0:
		return Errorf(ErrWrongCode, "the enumeration has no first word")
	}
	return err
}

// Stretch returns a stretch of a code as a path, with the checks of [Walk]. It keeps all of it, so r
// should have a Limit. With an error it returns the words before that, or nil if there are none.
func Stretch(ctx context.Context, f CodeFamily, p Params, r Range) (path *lrm.Path, err error) {
	var last lrm.Word
	err = Walk(ctx, f, p, r, func(v lrm.Word) bool {
		if path == nil {
			path, last = lrm.NewPath(v), v.Clone()
			return true
		}
		m, _ := last.MoveTo(v) // Walk has checked the move
		return last.Apply(m) && path.Append(m) == nil
	})
	return path, err
}

var errStop = errors.New("the caller has seen enough")

// wordSink remembers its error, since a faulty family may swallow it and go on.
type wordSink struct {
	p     Params
	at    lrm.Word
	left  uint64
	visit func(lrm.Word) bool
	err   error
}

func (s *wordSink) Start(first lrm.Word) error {
	switch err := s.p.checkWord(first); {
	case s.err != nil:
	case s.at.Len() > 0:
		s.err = Errorf(ErrWrongCode, "the enumeration starts twice")
	case err != nil:
		s.err = Errorf(ErrWrongCode, "the first word is wrong: %v", err)
	default:
		if s.at = first.Clone(); !s.visit(s.at) {
			s.err = errStop
		}
	}
	return s.err
}

func (s *wordSink) Moves(moves []lrm.Move) error {
	for i := 0; i < len(moves) && s.err == nil; i++ {
		switch {
		case s.left == 0:
			s.err = Errorf(ErrWrongCode, "the enumeration runs past the limit that was asked for")
		case !s.at.Apply(moves[i]):
			s.err = illegal(s.at, moves[i])
		case !s.visit(s.at):
			s.err = errStop
		}
		s.left--
	}
	return s.err
}
