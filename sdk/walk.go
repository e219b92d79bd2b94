package sdk

import (
	"context"
	"errors"
	"math"
	"math/big"
	"sync"
	"time"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// walk follows a Code's rule one move at a time.
type walk struct {
	code  Code
	at    lrm.Word
	end   lrm.Word // the walk is over when a move leads here
	steps uint64
	done  bool
	mark  lrm.Word // Brent's method: a rule that runs into a loop meets it again
	fault error
	stuck bool // the last move handed over was illegal
}

func newWalk(code Code) *walk {
	return &walk{code: code, at: code.First().Clone(), end: code.First().Clone()}
}

// step makes one move. A faulty move is still returned, with w.fault set, so that the host can
// see it for itself.
func (w *walk) step() (m lrm.Move, ok bool) {
	if w.steps&(w.steps-1) == 0 {
		w.mark = w.at.Clone()
	}
	m, err := w.code.Next(w.at)
	if err != nil {
		if w.done = true; !errors.Is(err, ErrEndOfCode) {
			w.fault = Errorf(ErrWrongCode, "the rule has no move from word %d, %s: %v", w.steps, w.at, err)
		}
		return 0, false
	}
	switch {
	case !w.at.Apply(m):
		w.done, w.stuck, w.fault = true, true, illegal(w.at, m)
	case w.at.Equal(w.end):
		w.done = true
		return 0, false
	case w.at.Equal(w.mark):
		w.done, w.fault = true, Errorf(ErrWrongCode, "the rule runs in a loop through %s that misses the first word", w.at)
	}
	w.steps++
	return m, true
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
		for buf = buf[:0]; uint64(len(buf)) < min(size, limit) && !w.done; {
			if m, ok := w.step(); ok {
				buf = append(buf, m)
			}
		}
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

func countWords(ctx context.Context, code Code) (*big.Int, error) {
	w := newWalk(code)
	if err := w.skip(ctx, math.MaxUint64); err != nil {
		return nil, err
	}
	return new(big.Int).SetUint64(w.steps + 1), nil
}

func illegal(v lrm.Word, m lrm.Move) error {
	return Errorf(ErrWrongCode, "move %d is illegal from %s: a move needs 10 at its position", m, v)
}

// members tells which words are in a Code that has no ranks. It walks no further than it must,
// and remembers the way.
type members struct {
	mu   sync.Mutex
	walk *walk
	path *lrm.Path
}

func (t *members) check(ctx context.Context, code Code, v lrm.Word) error {
	for {
		if done, err := t.advance(ctx, code, v); done || err != nil {
			return err
		}
	}
}

// advance looks for v, and failing that walks one batch further.
func (t *members) advance(ctx context.Context, code Code, v lrm.Word) (done bool, err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.walk == nil {
		t.walk, t.path = newWalk(code), lrm.NewPath(code.First())
	}
	switch _, in := t.path.Index(v); {
	case in:
		return true, nil
	case t.walk.fault != nil:
		return true, t.walk.fault
	case t.walk.done:
		return true, ErrNotInCode
	case uint64(t.path.Len())*lrm.PathBytesPerWord > MemoryLimit(ctx):
		return true, errors.New("cannot tell whether the word is in the code: the family has no rank, " +
			"and walking to it takes more than the memory budget; raise --memory")
	}
	err = t.walk.send(ctx, batchMoves, func(moves []lrm.Move) error {
		Report(ctx, Progress{Stage: "walking", Done: t.walk.steps})
		if t.walk.stuck {
			moves = moves[:len(moves)-1]
		}
		return t.path.Append(moves...)
	})
	if errors.Is(err, ErrWrongCode) { // v may still come before the fault
		err = nil
	}
	return false, err
}
