package compact

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/lrmhost/lrmhost/plugins/search/internal/ballot"
	"github.com/lrmhost/lrmhost/plugins/search/internal/lift"
	"github.com/lrmhost/lrmhost/sdk"
)

const (
	// It takes four tails to join just two cycles. Where necklaces have few edges it may take many
	// more, so after each few misses one more is allowed.
	minTails, maxTails = 4, 11
	missesPerTail      = 4
	// maxLooks is how many heads the search for one exchange may look at.
	maxLooks = 20_000
	// The length up to which a cycle counts as short stays between these.
	minShort, maxShort = 32, 4096
)

// absorber rids a cover of its short cycles, of which light weights leave one for every 30 to 500
// necklaces. Joining one as words takes far longer, and adds n pieces to the itinerary. The absorber
// makes exchanges in the table itself, and judges each by walking a little way from its tails.
type absorber struct {
	*table
	short int64
	rng   *rand.Rand
	// The limits on the exchange that is being looked for.
	tails, looks int
	edges        [maxTails][]ballot.Edge
}

// An exchange is the edges that its tails take in place of their own.
type exchange []ballot.Edge

func (x exchange) indexOf(tail ballot.Necklace) int {
	return slices.IndexFunc(x, func(e ballot.Edge) bool { return e.Tail == tail })
}

// short returns the length up to which a round takes cycles on. It keeps the walks of a round about
// as costly as tracing.
func (r *row) short() int64 { return min(max(minShort, r.steps/int64(len(r.cycles))/8), maxShort) }

// hasShortCycle reports whether a round has work. In a small graph every cycle would be short.
func (r *row) hasShortCycle() bool {
	return r.steps > 8*minShort && slices.ContainsFunc(r.cycles, func(c lift.Cycle) bool { return c.Length <= r.short() })
}

// absorb makes one round of exchanges. The row must be traced again afterwards.
func (r *row) absorb(ctx context.Context, seed uint64) error {
	a := &absorber{
		table: r.table,
		short: r.short(),
		rng:   rand.New(rand.NewPCG(seed, uint64(len(r.cycles)))),
	}
	for i, cycle := range r.cycles {
		if cycle.Length > a.short {
			continue
		}
		sdk.Report(ctx, sdk.Progress{Stage: "absorbing short cycles", Done: uint64(i), Total: uint64(len(r.cycles))})
		if err := ctx.Err(); err != nil {
			return err
		}
		a.absorbAt(r.necklace(r.firsts[i]))
	}
	return nil
}

// absorbAt makes exchanges along the cycle of v until that is long. Where none helps it makes one
// that does no harm, and follows the short cycle to where that has moved it.
func (a *absorber) absorbAt(v ballot.Necklace) {
	for misses := 0; a.isShort(v); v = a.onward(v) {
		a.tails = minTails + misses/missesPerTail
		if a.tails > maxTails {
			return // it is left to the joining of words
		}
		if a.exchangeAt(v, a.helps) != nil {
			continue
		}
		misses++
		for _, e := range a.exchangeAt(v, a.harmless) {
			if a.isShort(e.Tail) {
				v = e.Tail
			}
		}
	}
}

// onward returns a necklace some way further on the cycle of v, drawn by lot.
func (a *absorber) onward(v ballot.Necklace) ballot.Necklace {
	for range a.rng.Int64N(a.short / 4) {
		v = a.next(v)
	}
	return v
}

// exchangeAt makes and returns the first exchange at v that is wanted, if there is one.
func (a *absorber) exchangeAt(v ballot.Necklace, wanted func(exchange) bool) exchange {
	a.looks = maxLooks
	x := a.extend(append(make(exchange, 0, maxTails), ballot.Edge{Tail: v}), wanted)
	a.put(x)
	return x
}

// extend looks for another tail to take the head of the last, until the first tail can take one.
func (a *absorber) extend(x exchange, wanted func(exchange) bool) exchange {
	a.looks--
	last := len(x) - 1
	a.edges[last] = a.Into(a.next(x[last].Tail), a.edges[last][:0])
	for _, e := range a.edges[last] {
		switch i := x.indexOf(e.Tail); {
		case i == 0 && last > 0:
			x[0] = e
			if wanted(x) {
				return x
			}
		case i < 0 && len(x) < a.tails && a.looks > 0 && a.entries[e.Tail.Number].covered():
			if found := a.extend(append(x, e), wanted); found != nil {
				return found
			}
		}
	}
	return nil
}

// helps reports whether an exchange leaves fewer short cycles. Its first tail is on one.
func (a *absorber) helps(x exchange) bool {
	after := a.shortCyclesAfter(x)
	return after == 0 || after < a.shortCycles(x)
}

// harmless picks by lot among the exchanges that leave no more short cycles.
func (a *absorber) harmless(x exchange) bool {
	return a.rng.IntN(2) == 0 && a.shortCyclesAfter(x) <= a.shortCycles(x)
}

func (a *absorber) shortCyclesAfter(x exchange) int {
	undo := make(exchange, 0, maxTails)
	for _, e := range x {
		undo = append(undo, ballot.Edge{Tail: e.Tail, Move: a.entries[e.Tail.Number].move()})
	}
	a.put(x)
	defer a.put(undo)
	return a.shortCycles(x)
}

func (a *absorber) put(x exchange) {
	for _, e := range x {
		a.entries[e.Tail.Number] = newEntry(seen, e.Move)
	}
}

func (a *absorber) isShort(v ballot.Necklace) bool { return a.shortCycles(exchange{{Tail: v}}) == 1 }

// shortCycles counts the short cycles through the tails, each at the first tail that is on it.
func (a *absorber) shortCycles(x exchange) (count int) {
	for i, e := range x {
		met := -1
		v := e.Tail
		for left := a.short; left > 0 && met < 0; left-- {
			v = a.next(v)
			met = x[:i+1].indexOf(v)
		}
		if met == i {
			count++
		}
	}
	return count
}
