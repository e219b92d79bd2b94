package codefile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// stepLimit is what every step is below: w in format 1, and n in format 3, where a step is the move itself.
func stepLimit(h Header) int { return cmp.Or(h.W, h.N) }

func stepBytes(h Header) int {
	if stepLimit(h) <= 256 {
		return 1
	}
	return 2
}

// stepCoder returns the coder at the first word, or nil for a scheme, which needs none.
func stepCoder(h Header) *coder {
	if !cases.Resolve(h.Params()).FixedWeight {
		return nil
	}
	c := newCoder(h.N, false)
	c.start(h.First)
	return c
}

// moveWriter writes formats 1 and 3. It gets only legal moves from the verifier.
type moveWriter struct {
	*writer
	coder *coder
	buf   []byte
}

func (w *moveWriter) Start(first lrm.Word) error {
	w.header.First = first
	w.coder = stepCoder(w.header)
	return w.begin()
}

func (w *moveWriter) Moves(moves []lrm.Move) error {
	wide := stepBytes(w.header) == 2
	buf := w.buf[:0]
	for _, m := range moves {
		step := int(m)
		if w.coder != nil {
			step = w.coder.encode(m)
		}
		buf = append(buf, byte(step))
		if wide {
			buf = append(buf, byte(step>>8))
		}
	}
	w.buf = buf
	return w.write(buf)
}

// moveFamily serves a file of format 1 or 3.
type moveFamily struct{ described }

func (f moveFamily) Next(ctx context.Context, p sdk.Params, v lrm.Word) (lrm.Move, error) {
	found := false
	next := f.Header.First
	err := sdk.Walk(ctx, f, p, sdk.Range{}, func(u lrm.Word) bool {
		if found {
			next = u
			return false
		}
		found = u.Equal(v)
		return true
	})
	if err != nil {
		return 0, err
	}
	if !found {
		return 0, sdk.ErrNotInCode
	}
	m, err := f.states().MoveTo(v, next)
	if err != nil {
		return 0, sdk.ErrEndOfCode
	}
	return m, nil
}

func (f moveFamily) Enumerate(ctx context.Context, _ sdk.Params, r sdk.Range, sink sdk.Sink) error {
	var skip uint64
	if r.From != nil {
		skip = r.From.Uint64()
		if !r.From.IsUint64() || skip >= f.Header.Size {
			return sdk.Errorf(sdk.ErrEndOfCode, "index %v is past the end: the code has %d words, counted from 0", r.From, f.Header.Size)
		}
	}
	body, err := f.openBody(ctx)
	if err != nil {
		return err
	}
	defer body.Close()
	steps := &moveReader{body: body, header: f.Header, coder: stepCoder(f.Header)}
	states := f.states()
	at := f.Header.First.Clone()
	err = steps.read(ctx, skip, func(moves []lrm.Move) error {
		for _, m := range moves {
			if err := states.Apply(&at, m); err != nil {
				return fault.IllegalIn(f.Header.Params(), nil, at, m, err)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := sink.Start(at); err != nil {
		return err
	}
	left := f.Header.Size - 1 - skip
	if r.Limit > 0 && r.Limit <= left {
		return steps.read(ctx, r.Limit-1, sink.Moves)
	}
	if err := steps.read(ctx, left, sink.Moves); err != nil {
		return err
	}
	if _, err := io.ReadFull(body, make([]byte, 1)); !errors.Is(err, io.EOF) {
		return damaged("it holds more than its header says")
	}
	return nil
}

type moveReader struct {
	body   io.Reader
	header Header
	coder  *coder
	done   uint64
}

func (r *moveReader) read(ctx context.Context, count uint64, take func([]lrm.Move) error) error {
	width := stepBytes(r.header)
	limit := stepLimit(r.header)
	moves := make([]lrm.Move, min(count, batchMoves))
	steps := make([]byte, len(moves)*width)
	for ; count > 0; count -= uint64(len(moves)) {
		moves = moves[:min(count, batchMoves)]
		if _, err := io.ReadFull(r.body, steps[:len(moves)*width]); err != nil {
			return damaged(fmt.Sprintf("it holds fewer moves than its header says (%v)", err))
		}
		for i := range moves {
			step := int(steps[i*width])
			if width == 2 {
				step |= int(steps[2*i+1]) << 8
			}
			switch {
			case step >= limit:
				return damaged(fmt.Sprintf("it holds a step that is not below %d", limit))
			case r.coder == nil:
				moves[i] = lrm.Move(step)
			default:
				moves[i] = r.coder.decode(step)
			}
		}
		r.done += uint64(len(moves))
		sdk.Report(ctx, sdk.Progress{Stage: "reading", Done: r.done})
		if err := errors.Join(ctx.Err(), take(moves)); err != nil {
			return err
		}
	}
	return nil
}
