package compact

import (
	"context"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/lift"
)

// The states that take the place of prices once the auction is over.
const (
	unseen = 1 + iota
	seen
	extraStop
)

// trace lays the table's cycles out anew.
//
// Following one cycle would wait for memory at every step. So it first measures the way from each
// stop to the next, many at once, and then follows the stops alone.
func (r *row) trace(ctx context.Context) error {
	r.reset()
	if err := r.measure(ctx); err != nil {
		return err
	}
	if err := r.addExtraStops(ctx); err != nil {
		return err
	}
	return r.link(ctx)
}

func (r *row) reset() {
	for number, e := range r.entries {
		if e.covered() {
			r.entries[number] = newEntry(unseen, e.move())
		}
	}
	r.stops = r.stops[:r.regularStops()]
	r.order = r.order[:0]
	r.cycles = nil
	r.firsts = nil
	r.extras = nil
}

// measure finds, for each regular stop, the next stop and the steps and the turn to it.
func (r *row) measure(ctx context.Context) error {
	walkers := make([]walker, 0, lanes)
	for from := 0; from < len(r.stops) || len(walkers) > 0; {
		for ; from < len(r.stops) && len(walkers) < lanes; from++ {
			if err := graph.Pulse(ctx, "tracing cycles", from, len(r.stops)); err != nil {
				return err
			}
			r.stops[from] = stop{}
			if number := r.numberOf(uint32(from)); r.entries[number].covered() {
				walkers = append(walkers, walker{at: r.necklace(number), from: uint32(from)})
			}
		}
		r.touch(walkers)
		going := walkers[:0]
		for i := range walkers {
			w := &walkers[i]
			r.visit(w)
			if w.at.Number%stopEvery != 0 {
				going = append(going, *w)
				continue
			}
			r.stops[w.from] = stop{step: uint32(w.step), turn: uint16(w.turn), next: uint32(w.at.Number / stopEvery)}
		}
		walkers = going
	}
	return nil
}

// visit marks the walker's necklace as seen, and moves on.
func (r *row) visit(w *walker) {
	e := &r.entries[w.at.Number]
	*e = newEntry(seen, e.move())
	r.advance(w)
}

// addExtraStops gives a stop to each cycle that has no regular one.
func (r *row) addExtraStops(ctx context.Context) error {
	for number, e := range r.entries {
		if e.price() != unseen {
			continue
		}
		if err := graph.Pulse(ctx, "tracing short cycles", len(r.extras), 0); err != nil {
			return err
		}
		first := r.necklace(int64(number))
		w := walker{at: first}
		for w.step == 0 || w.at != first {
			r.visit(&w)
		}
		r.entries[number] = newEntry(extraStop, e.move())
		r.extras = append(r.extras, first.Number)
		r.stops = append(r.stops, stop{step: uint32(w.step), turn: uint16(w.turn), next: uint32(len(r.stops))})
	}
	return nil
}

// link follows the stops round each cycle, and turns the ways between them into places in the row.
func (r *row) link(ctx context.Context) error {
	var step uint32
	for first := range uint32(len(r.stops)) {
		if r.stops[first].linked || r.stops[first].step == 0 {
			continue
		}
		start, turn := step, 0
		for at := first; !r.stops[at].linked; at = r.stops[at].next {
			if err := graph.Pulse(ctx, "linking cycles", len(r.order), 0); err != nil {
				return err
			}
			way := r.stops[at]
			r.stops[at] = stop{step: step, turn: uint16(turn), next: way.next, linked: true}
			r.order = append(r.order, at)
			step += way.step
			turn = (turn + int(way.turn)) % r.n
		}
		r.cycles = append(r.cycles, lift.Cycle{Length: int64(step - start), Shift: turn})
		r.firsts = append(r.firsts, r.numberOf(first))
	}
	r.steps = int64(step)
	return nil
}
