package conformance

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A stretch is part of a code, and the index of its first word.
type stretch struct {
	from *big.Int
	*lrm.Path
}

func (s stretch) index(i int) *big.Int { return new(big.Int).Add(s.from, big.NewInt(int64(i))) }

// part returns up to length words of s, from its word i on.
func (s stretch) part(p sdk.Params, i, length int) stretch {
	part := stretch{from: s.index(i), Path: spaceOf(p).NewPath(s.Word(i))}
	_ = part.Append(s.Moves()[i : min(i+length, s.Len())-1]...) // they are in a path already
	return part
}

// read returns a stretch of a code, whose moves are legal.
func read(ctx context.Context, f sdk.CodeFamily, p sdk.Params, from *big.Int, limit int) (stretch, error) {
	path, err := spotcheck.Stretch(ctx, reporting{f}, p, sdk.Range{From: from, Limit: uint64(limit)})
	return stretch{from: from, Path: path}, err
}

// readDistinct is read, and refuses a stretch that repeats a word.
func readDistinct(ctx context.Context, f sdk.CodeFamily, p sdk.Params, from *big.Int, limit int) (stretch, error) {
	s, err := read(ctx, f, p, from, limit)
	if err != nil {
		return s, err
	}
	if earlier, later, found := s.FirstRepeat(); found {
		return s, fault.In(p, "distinct", s.index(later), "%s repeats word %v", s.Word(later), s.index(earlier))
	}
	return s, nil
}

// sameStretch returns a fault unless asking for limit words from the start of s gives s.
func sameStretch(ctx context.Context, f sdk.CodeFamily, p sdk.Params, s stretch, limit int) error {
	got, err := read(ctx, cutOff{CodeFamily: f, moves: s.Len() + wholeWords}, p, s.from, limit)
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

// A tap is a sink that shows each batch of moves to a function first.
type tap struct {
	sdk.Sink
	see func(count int) error
}

func (t tap) Moves(moves []lrm.Move) error {
	if err := t.see(len(moves)); err != nil {
		return err
	}
	return t.Sink.Moves(moves)
}

// reporting is a family whose moves count as progress.
type reporting struct{ sdk.CodeFamily }

func (r reporting) Enumerate(ctx context.Context, p sdk.Params, span sdk.Range, sink sdk.Sink) error {
	done := 0
	return r.CodeFamily.Enumerate(ctx, p, span, tap{Sink: sink, see: func(count int) error {
		done += count
		sdk.Report(ctx, sdk.Progress{Stage: "reading", Done: uint64(done)})
		return nil
	}})
}

// cutOff is a family that may not go on for ever, even when it is given no limit.
type cutOff struct {
	sdk.CodeFamily
	moves int
}

func (c cutOff) Enumerate(ctx context.Context, p sdk.Params, span sdk.Range, sink sdk.Sink) error {
	var endless error
	err := c.CodeFamily.Enumerate(ctx, p, span, tap{Sink: sink, see: func(count int) error {
		if c.moves < 0 {
			endless = sdk.Errorf(sdk.ErrWrongCode, "the enumeration goes on past the end that it had before")
		}
		c.moves -= count
		return endless
	}})
	if endless != nil {
		return endless
	}
	return err
}
