package join

import (
	"context"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
)

// BytesPerPlace is the memory that [Widely] needs for its search, beside the pieces that it cuts.
const BytesPerPlace = 16

const (
	// A search starts by looking at this many tails. The reach grows with each miss, and falls back with each hit.
	minReach = 8
	maxReach = 1 << 14
	// While settling nearly every search misses, and many short ones do better than a few long ones.
	settlingReach = 256
	unseen        = -1
)

// Widely is [Join] for graphs that have few exchanges on three or four tails, and fewer than 2^31 places.
// It looks for exchanges of any length, breadth first from the shorter cycles.
//
// The two covers have the same row. Half the budget goes on joining the cycles of tight, whose exchanges
// must leave out no more places than before, and the rest on making the longest cycle longer within loose.
func Widely(ctx context.Context, tight, loose Cover, g Goal) (cycle []Span, err error) {
	w := newWideJoiner(tight, g)
	for reach := minReach; w.best < g.Length && w.steps < g.Budget; {
		sdk.Report(ctx, sdk.Progress{Stage: "joining", Done: w.steps})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if w.settling() {
			w.cover = loose
			reach = min(reach, settlingReach)
		}
		tails, improves := w.search(int32(w.pickWidely()), reach)
		w.apply(tails)
		if improves {
			reach = max(reach/2, minReach)
		} else {
			reach = min(reach+reach/8, maxReach)
		}
	}
	return w.result(), nil
}

type wideJoiner struct {
	*joiner
	owner  []int32 // by place: the place before it
	parent []int32 // by tail: the tail from which the search came, or unseen
	queue  []int32
}

func newWideJoiner(c Cover, g Goal) *wideJoiner {
	w := &wideJoiner{joiner: newJoiner(c, g)}
	for _, length := range c.Lengths() {
		start := int32(len(w.owner))
		w.owner = append(w.owner, start+int32(length)-1)
		for i := range int32(length) - 1 {
			w.owner = append(w.owner, start+i)
		}
	}
	w.parent = slices.Repeat([]int32{unseen}, len(w.owner))
	return w
}

func (w *wideJoiner) pickWidely() int64 {
	if len(w.cycles) < 2 || w.settling() && w.rng.IntN(2) == 0 {
		return w.rng.Int64N(int64(len(w.owner)))
	}
	return w.pick()
}

// search returns an exchange through a tail that improves the cover. Failing that, it returns one that
// does no harm, if it met any, so that new exchanges become possible.
func (w *wideJoiner) search(start int32, reach int) (tails []int64, improves bool) {
	defer func() {
		for _, tail := range w.queue {
			w.parent[tail] = unseen
		}
	}()
	w.queue = append(w.queue[:0], start)
	w.parent[start] = start
	var harmless []int64
	met := 0
	for i := 0; i < min(len(w.queue), reach); i++ {
		tail := w.queue[i]
		heads := w.heads(int64(tail), 0)
		w.rng.Shuffle(len(heads), func(a, b int) { heads[a], heads[b] = heads[b], heads[a] })
		for _, head := range heads {
			owner := w.owner[head]
			if w.parent[owner] == unseen {
				w.parent[owner] = tail
				w.queue = append(w.queue, owner)
			}
			if owner != start || tail == start {
				continue
			}
			tails := w.wayTo(tail)
			if len(tails) > maxShake {
				return harmless, false
			}
			switch e := w.effect(tails); {
			case w.improves(e):
				return tails, true
			case w.tolerates(e):
				met++
				if w.rng.IntN(met) == 0 {
					harmless = tails
				}
			}
		}
	}
	return harmless, false
}

// wayTo returns the tails from the start of the search to one that it has reached.
func (w *wideJoiner) wayTo(tail int32) []int64 {
	tails := []int64{int64(tail)}
	for w.parent[tail] != tail {
		tail = w.parent[tail]
		tails = append(tails, int64(tail))
	}
	slices.Reverse(tails)
	return tails
}

// tolerates is harmless, but stricter while settling: a search meets many exchanges, and makes one of them.
func (w *wideJoiner) tolerates(e effect) bool {
	if w.settling() && e.longer < 0 && w.rng.IntN(32) > 0 {
		return false
	}
	return w.harmless(e)
}

func (w *wideJoiner) apply(tails []int64) {
	w.exchange(tails)
	for _, tail := range tails {
		w.owner[w.next(tail)] = int32(tail)
	}
}
