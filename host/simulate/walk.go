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
	err := fault.Enumerate(ctx, c.f, c.p, sdk.Range{From: from, Limit: limit}, w)
	for err == nil { // the code has ended, so go round
		err = fault.Enumerate(ctx, c.f, c.p, sdk.Range{Limit: limit}, w)
	}
	if errors.Is(err, errAllStopped) {
		return ctx.Err()
	}
	return err
}

// A walker is a sink that makes each move on the cells of every run that is under way.
type walker struct {
	counter
	ctx     context.Context
	at      lrm.Word
	words   uint64   // seen so far
	due     []uint64 // the offsets of the runs that are yet to start
	running []*run
	starts  *Starts
}

func (w *walker) Start(first lrm.Word) error {
	if w.states.Check(first) != nil {
		return fault.In(w.p, "weight", nil, "the enumeration starts wrongly, with %s", first)
	}
	if w.words == 0 {
		w.at = first.Clone()
		w.words = 1
		return w.advance(nil)
	}
	closing, err := w.states.MoveTo(w.at, first)
	if err != nil {
		return fault.In(w.p, "size", nil, "the enumeration ends at %s, from where no move leads to its first word", w.at)
	}
	return w.advance([]lrm.Move{closing})
}

func (w *walker) Moves(moves []lrm.Move) (err error) {
	for len(moves) > 0 && err == nil {
		count := uint64(len(moves))
		if len(w.due) > 0 {
			count = min(count, w.due[0]+1-w.words)
		}
		err = w.advance(moves[:count])
		moves = moves[count:]
	}
	return err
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
