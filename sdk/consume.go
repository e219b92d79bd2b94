package sdk

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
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
	if err := p.CheckWord(v); err != nil {
		return nil, err
	}
	words, err := mostWords(ctx, p)
	if err != nil {
		return nil, err
	}
	var index uint64
	var found bool
	err = Walk(ctx, f, p, Range{}, func(u lrm.Word) bool {
		found = u.Equal(v)
		if found {
			return false
		}
		index++
		if index%batchMoves == 0 {
			Report(ctx, Progress{Stage: "walking", Done: index})
		}
		return index <= words
	})
	switch {
	case err != nil:
		return nil, err
	case found:
		return new(big.Int).SetUint64(index), nil
	case index > words:
		return nil, Errorf(ErrWrongCode, "the code runs on past all %v words, so it repeats one", words)
	}
	return nil, ErrNotInCode
}

// mostWords returns the number of states of p, or if that is out of reach, more than a walk can pass.
func mostWords(ctx context.Context, p Params) (uint64, error) {
	states, err := p.Space()
	if err != nil {
		return 0, err
	}
	count, err := states.Count(ctx)
	if err == nil && count.IsUint64() {
		return count.Uint64(), nil
	}
	return math.MaxUint64, ctx.Err()
}

// Walk calls visit with each word of a stretch of a code, until visit returns false. The word is
// changed in place after each call; Clone it to keep it. A first word that does not fit p, or an
// illegal move, ends the walk with [ErrWrongCode]. Walk does not look for repeats.
func Walk(ctx context.Context, f CodeFamily, p Params, r Range, visit func(lrm.Word) bool) error {
	s := &wordSink{p: p, visit: visit}
	return s.walk(ctx, f, r)
}

func (s *wordSink) walk(ctx context.Context, f CodeFamily, r Range) error {
	s.left = movesIn(r)
	err := f.Enumerate(ctx, s.p, r, s)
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
	s := &wordSink{p: p}
	s.visit = func(v lrm.Word) bool {
		if path == nil {
			path = s.states.NewPath(v)
		} else {
			_ = path.Append(s.move) // the sink has checked it
		}
		return true
	}
	err = s.walk(ctx, f, r)
	return path, err
}

var errStop = errors.New("the caller has seen enough")

// wordSink remembers its error, since a faulty family may swallow it and go on.
type wordSink struct {
	p      Params
	states space.Space
	at     lrm.Word
	move   lrm.Move // the one that led to at
	left   uint64
	visit  func(lrm.Word) bool
	err    error
}

func (s *wordSink) Start(first lrm.Word) error {
	if s.err == nil {
		s.err = s.start(first)
	}
	return s.err
}

func (s *wordSink) start(first lrm.Word) error {
	if s.at.Len() > 0 {
		return Errorf(ErrWrongCode, "the enumeration starts twice")
	}
	if err := s.p.CheckWord(first); err != nil {
		return Errorf(ErrWrongCode, "the first word is wrong: %v", err)
	}
	s.states, _ = s.p.Space() // CheckWord has found it
	s.at = first.Clone()
	if !s.visit(s.at) {
		return errStop
	}
	return nil
}

func (s *wordSink) Moves(moves []lrm.Move) error {
	if s.err == nil {
		s.err = s.follow(moves)
	}
	return s.err
}

func (s *wordSink) follow(moves []lrm.Move) error {
	if s.states == nil && len(moves) > 0 {
		return Errorf(ErrWrongCode, "the enumeration has moves before its first word")
	}
	for _, m := range moves {
		if s.left == 0 {
			return Errorf(ErrWrongCode, "the enumeration runs past the limit that was asked for")
		}
		s.left--
		s.move = m
		if err := s.states.Apply(&s.at, m); err != nil {
			return illegal(s.states, s.at, m, err)
		}
		if !s.visit(s.at) {
			return errStop
		}
	}
	return nil
}
