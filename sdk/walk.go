package sdk

import (
	"context"
	"errors"
	"math"
	"math/big"
	"time"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// walk follows a Code's rule one move at a time.
type walk struct {
	code   Code
	states space.Space
	at     lrm.Word
	end    lrm.Word // the walk is over when a move leads here
	steps  uint64
	done   bool
	mark   lrm.Word // Brent's method: a rule that runs into a loop meets it again
	fault  error
	stuck  bool // the last move handed over was illegal
}

func (b *built) newWalk() *walk {
	return &walk{code: b.code, states: b.states, at: b.code.First().Clone(), end: b.code.First().Clone()}
}

// step makes one move. A faulty move is still returned, with w.fault set, so that the host can
// see it for itself.
func (w *walk) step() (m lrm.Move, ok bool) {
	marked := w.steps&(w.steps-1) == 0
	if marked {
		w.mark = w.at.Clone()
	}
	m, err := w.code.Next(w.at)
	switch {
	case marked && !w.at.Equal(w.mark): // a copy at every step would slow every rule
		w.stop(changedItsWord(w.states, w.mark, w.at))
		return 0, false
	case err == nil:
	case errors.Is(err, ErrEndOfCode):
		w.stop(nil)
		return 0, false
	default:
		w.stop(Errorf(ErrWrongCode, "the rule has no move from word %d, %s: %v", w.steps, show(w.states, w.at), err))
		return 0, false
	}
	err = w.states.Apply(&w.at, m)
	switch {
	case err != nil:
		w.stuck = true
		w.stop(illegal(w.states, w.at, m, err))
	case w.at.Equal(w.end):
		w.stop(nil)
		return 0, false
	case w.at.Equal(w.mark):
		w.stop(Errorf(ErrWrongCode, "the rule runs in a loop through %s that misses the first word", show(w.states, w.at)))
	}
	w.steps++
	return m, true
}

func (w *walk) stop(fault error) {
	w.done = true
	w.fault = fault
}

// batch fills buf with up to size moves.
func (w *walk) batch(buf []lrm.Move, size uint64) []lrm.Move {
	buf = buf[:0]
	naming(func() string { return "Next of " + show(w.states, w.at) }, func() {
		for uint64(len(buf)) < size && !w.done {
			if m, ok := w.step(); ok {
				buf = append(buf, m)
			}
		}
	})
	return buf
}

// send makes up to limit moves and hands them over in batches. A slow rule gets short batches,
// so that it can be cancelled and is seen to be alive.
func (w *walk) send(ctx context.Context, limit uint64, moves func([]lrm.Move) error) error {
	var buf []lrm.Move
	for size := uint64(1); limit > 0 && !w.done; limit -= uint64(len(buf)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		began := time.Now()
		buf = w.batch(buf, min(size, limit))
		if time.Since(began) < 10*time.Millisecond {
			size = min(8*size, batchMoves)
		}
		if len(buf) > 0 {
			if err := moves(buf); err != nil {
				return err
			}
		}
	}
	return w.fault
}

func (w *walk) skip(ctx context.Context, count uint64) error {
	return w.send(ctx, count, func([]lrm.Move) error {
		Report(ctx, Progress{Stage: "walking", Done: w.steps})
		return nil
	})
}

func (b *built) countWords(ctx context.Context) (*big.Int, error) {
	w := b.newWalk()
	if err := w.skip(ctx, math.MaxUint64); err != nil {
		return nil, err
	}
	return new(big.Int).SetUint64(w.steps + 1), nil
}
