package simulate

import (
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

var errAllStopped = errors.New("every run has stopped")

// walk follows a cyclic code from an index, starts a run at each of some rising offsets from there,
// and adds them to s.
func (c counter) walk(ctx context.Context, from *big.Int, offsets []uint64, s *Starts) error {
	w := &walker{counter: c, ctx: ctx, due: offsets, starts: s}
	limit := offsets[len(offsets)-1] + longestRun(c.p.N, c.levels) + 1
	for w.err == nil {
		before := w.words
		err := c.f.Enumerate(ctx, c.p, sdk.Range{From: from, Limit: limit}, w)
		switch {
		case w.err != nil:
		case err != nil:
			return err
		case w.words == before:
			return fault.Newf("moves", nil, "the enumeration has no word")
		}
		from = nil // the code has ended, so go round
	}
	if errors.Is(w.err, errAllStopped) {
		return ctx.Err()
	}
	return w.err
}

// A walker is a sink that makes each move on the cells of every run that is under way. It keeps its
// error, since a faulty family may swallow that and go on.
type walker struct {
	counter
	ctx     context.Context
	at      lrm.Word
	words   uint64   // seen so far
	due     []uint64 // the offsets of the runs that are yet to start
	running []*run
	starts  *Starts
	err     error
}

func (w *walker) Start(first lrm.Word) error {
	switch {
	case w.err != nil:
	case w.states.Check(first) != nil:
		w.err = fault.In(w.p, "weight", nil, "the enumeration starts wrongly, with %s", first)
	case w.words == 0:
		w.at = first.Clone()
		w.words = 1
		w.err = w.advance(nil)
	default:
		closing, err := w.states.MoveTo(w.at, first)
		if err == nil {
			return w.Moves([]lrm.Move{closing})
		}
		w.err = fault.In(w.p, "size", nil, "the enumeration ends at %s, from where no move leads to its first word", w.at)
	}
	return w.err
}

func (w *walker) Moves(moves []lrm.Move) error {
	if w.err == nil && w.words == 0 {
		w.err = fault.Newf("moves", nil, "the enumeration has moves before its first word")
	}
	for len(moves) > 0 && w.err == nil {
		count := uint64(len(moves))
		if len(w.due) > 0 {
			count = min(count, w.due[0]+1-w.words)
		}
		w.err = w.advance(moves[:count])
		moves = moves[count:]
	}
	return w.err
}

// advance makes moves that pass no offset, and starts the run that is due where they end.
func (w *walker) advance(moves []lrm.Move) error {
	for _, m := range moves {
		if err := w.states.Apply(&w.at, m); err != nil {
			return fault.In(w.p, "moves", nil, "move %d from %s is illegal: %v", m, w.at, err)
		}
	}
	w.words += uint64(len(moves))
	for _, r := range w.running {
		r.push(w.ctx, moves)
	}
	if len(w.due) > 0 && w.due[0]+1 == w.words {
		w.running = append(w.running, w.start(w.at))
		w.due = w.due[1:]
	}
	going := w.running[:0]
	for _, r := range w.running {
		if r.Stopped == "" {
			going = append(going, r)
		} else {
			w.starts.add(r.Endurance)
		}
	}
	w.running = going
	if len(w.running)+len(w.due) == 0 {
		return errAllStopped
	}
	return nil
}
