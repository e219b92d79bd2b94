package conformance

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// A stretch is part of a code, and the index of its first word.
type stretch struct {
	from *big.Int
	*lrm.Path
}

func (s stretch) index(i int) *big.Int { return new(big.Int).Add(s.from, big.NewInt(int64(i))) }

func (s stretch) last() lrm.Word { return s.Word(s.Len() - 1) }

// part returns up to length words of s, from its word i on.
func (s stretch) part(states space.Space, i, length int) stretch {
	part := stretch{from: s.index(i), Path: states.NewPath(s.Word(i))}
	_ = part.Append(s.Moves()[i : min(i+length, s.Len())-1]...) // they are in a path already
	return part
}

// read returns a stretch of a code, whose moves are legal. A limit of 0 is only for a short rest.
func read(ctx context.Context, f sdk.CodeFamily, p sdk.Params, from *big.Int, limit int) (stretch, error) {
	path, err := spotcheck.Stretch(ctx, watched{f}, p, sdk.Range{From: from, Limit: uint64(limit)})
	return stretch{from: from, Path: path}, err
}

// readSound is read, and refuses a stretch that repeats a word or has one that is too tall.
func readSound(ctx context.Context, f sdk.CodeFamily, p sdk.Params, from *big.Int, limit int) (stretch, error) {
	s, err := read(ctx, f, p, from, limit)
	if err != nil {
		return s, err
	}
	if earlier, later, found := s.FirstRepeat(); found {
		return s, fault.Repeat(p, s.index(later), s.index(earlier), s.Word(later))
	}
	if p.Height == 0 {
		return s, nil
	}
	var heights proof.Heights
	heights.Start(s.Word(0))
	i := 0
	for moves := s.Moves(); heights.Greatest() <= p.Height; i++ {
		if i == len(moves) {
			return s, nil
		}
		heights.Moves(moves[i : i+1])
	}
	return s, fault.Newf("height", s.index(i), "%s has height %d, and at most %d was asked for", s.Word(i), heights.Greatest(), p.Height)
}

// sameStretch returns a fault unless asking for limit words from the start of s gives s.
func sameStretch(ctx context.Context, f sdk.CodeFamily, p sdk.Params, s stretch, limit int) error {
	got, err := read(ctx, f, p, s.from, limit)
	if err != nil {
		return err
	}
	common := min(got.Len(), s.Len())
	same := 0
	if got.Word(0).Equal(s.Word(0)) {
		same = 1
		for same < common && got.Moves()[same-1] == s.Moves()[same-1] {
			same++
		}
	}
	switch {
	case same < common:
		return fault.In(p, "", s.index(same), "the word was %s, and now it is %s", s.Word(same), got.Word(same))
	case got.Len() != s.Len():
		return fault.Newf("", s.from, "the stretch from here should have %d words, and has %d", s.Len(), got.Len())
	}
	return nil
}

// watched is a family whose moves count as progress, and which cannot go on for ever.
type watched struct{ sdk.CodeFamily }

func (w watched) Enumerate(ctx context.Context, p sdk.Params, span sdk.Range, sink sdk.Sink) error {
	done := uint64(0)
	return w.CodeFamily.Enumerate(ctx, p, span, hooks{start: sink.Start, moves: func(moves []lrm.Move) error {
		if span.Limit == 0 && done > 2*wholeWords {
			return sdk.Errorf(sdk.ErrWrongCode, "the enumeration goes on past the end that it had before")
		}
		done += uint64(len(moves))
		sdk.Report(ctx, sdk.Progress{Stage: "reading", Done: done})
		return sink.Moves(moves)
	}})
}

// hooks is a sink made of two functions.
type hooks struct {
	start func(lrm.Word) error
	moves func([]lrm.Move) error
}

func (h hooks) Start(first lrm.Word) error   { return h.start(first) }
func (h hooks) Moves(moves []lrm.Move) error { return h.moves(moves) }
