package compact

import (
	"context"
	"runtime"

	"github.com/lrmhost/lrmhost/plugins/search/internal/ballot"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

const (
	// batchBids is how many bids are prepared together, so that their cache misses overlap.
	batchBids = 32
	// maxWaiting is how many heads may wait to bid before the sweep pauses for them.
	maxWaiting = 1 << 11
	// reportEvery is how many small steps of work go between two reports of progress.
	reportEvery = 1 << 16
)

// auction matches each necklace, as a head, to a tail that leads to it.
//
// A sweep in the order of their numbers gives each head its first free tail, which serves most
// of them. One that finds none bids: it takes its cheapest tail from whoever has it, and raises the
// price above that of its second choice. The table holds each tail's price and move; the head that
// it leads to is worked out when that is outbid.
type auction struct {
	*table
	fewEdges int
	fresh    ballot.Necklace // where the sweep is
	waiting  []ballot.Necklace
	edges    []ballot.Edge
	bids     uint64
	lot      uint64
}

// match fills the table with a perfect matching. It gives up after far more bids than any has needed.
func (t *table) match(ctx context.Context, seed uint64) error {
	meanEdges := t.w * (t.n - t.w) / (t.n - 1)
	maxBids := uint64(len(t.entries)) * uint64(1000+t.n)
	a := &auction{table: t, fewEdges: meanEdges / 3, fresh: t.necklace(0), lot: seed}
	for !a.swept() || len(a.waiting) > 0 {
		a.sweep()
		possible := a.bidRound()
		if !possible || a.bids > maxBids {
			return matching.ErrNoMatching
		}
		sdk.Report(ctx, sdk.Progress{Stage: "matching", Done: uint64(a.fresh.Number) + a.bids})
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (a *auction) swept() bool { return a.fresh.Number == int64(len(a.entries)) }

// sweep goes on for a while, unless enough heads are waiting.
func (a *auction) sweep() {
	for left := reportEvery; left > 0 && len(a.waiting) < maxWaiting && !a.swept(); left-- {
		if a.entries[a.fresh.Number] != withheld && !a.IsHole(a.fresh.Ballot) {
			a.admit(a.fresh)
		}
		a.fresh.Ballot = a.After(a.fresh.Ballot)
		a.fresh.Number++
	}
}

// admit gives a head its first free tail, or makes it wait. The first tails have the least numbers,
// so the sweep is the least likely to come to another of their heads.
//
// Heads with very few edges always bid. If they too kept to the rule, their corner of the graph
// would allow no exchanges, and its cycles could not be joined.
func (a *auction) admit(head ballot.Necklace) {
	a.edges = a.Into(head, a.edges[:0])
	for _, e := range a.edges {
		if a.entries[e.Tail.Number] == free && len(a.edges) > a.fewEdges {
			a.entries[e.Tail.Number] = newEntry(1, e.Move)
			return
		}
	}
	a.waiting = append(a.waiting, head)
}

// bidRound lets each waiting head bid once, and reports whether each had a tail to bid for.
// Those that are outbid take the places of those that have bid.
func (a *auction) bidRound() bool {
	heads := a.waiting
	a.waiting = heads[:0]
	for len(heads) > 0 {
		batch := heads[:min(len(heads), batchBids)]
		heads = heads[len(batch):]
		if !a.bidBatch(batch) {
			return false
		}
	}
	return true
}

func (a *auction) bidBatch(heads []ballot.Necklace) bool {
	var starts [batchBids + 1]int
	a.edges = a.edges[:0]
	for i, head := range heads {
		a.edges = a.Into(head, a.edges)
		starts[i+1] = len(a.edges)
	}
	var sum entry
	for i := range a.edges { // bare loads keep more misses in flight than the bids can
		sum += a.entries[a.edges[i].Tail.Number]
	}
	runtime.KeepAlive(sum)
	for i := range heads {
		if !a.bid(a.edges[starts[i]:starts[i+1]]) {
			return false
		}
	}
	return true
}

func (a *auction) bid(edges []ballot.Edge) bool {
	a.bids++
	a.lot = a.lot*6364136223846793005 + 1442695040888963407 // Knuth's linear congruence
	tie := uint32(a.lot >> (64 - ballot.MoveBits))

	// An offer is a price, with the edge in place of the move. The lot decides between equal prices.
	best, second := uint32(withheld), uint32(withheld)
	entries := a.entries
	for i := range edges {
		offer := uint32(entries[edges[i].Tail.Number]&^moveMask) | (uint32(i) ^ tie)
		second = min(second, max(best, offer))
		best = min(best, offer)
	}
	if entry(best).price() > dearest {
		return false
	}
	won := edges[best&moveMask^tie]
	if entries[won.Tail.Number] != free {
		a.waiting = append(a.waiting, a.next(won.Tail))
	}
	entries[won.Tail.Number] = newEntry(min(entry(second).price()+1, dearest), won.Move)
	return true
}
