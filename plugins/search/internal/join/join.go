// Package join turns a cycle cover into one long cycle, by exchanges.
//
// An exchange takes a few tails and hands each the head of the next, where the graph allows that.
// It keeps the cover a cover, and may join cycles, split them or shuffle them.
package join

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
)

// A Cover is a graph whose vertices stand in a row, as cycles one after another. Each place leads
// to the next, and the last of a cycle to its first. A cycle of one place is a vertex left out.
type Cover interface {
	// Lengths returns the lengths of the cycles.
	Lengths() []int64
	// Heads appends the places that a place may lead to; the place itself if it may be left out.
	Heads(place int64, heads []int64) []int64
}

// A Span is consecutive places within one cycle of a Cover.
type Span struct{ Start, Len int64 }

func (s Span) last() int64 { return s.Start + s.Len - 1 }

// NoAnchor is the Anchor of a [Goal] that any cycle can meet.
const NoAnchor = -1

// A Goal says when to stop joining.
type Goal struct {
	// Length is the length of a cycle that is good enough.
	Length int64
	// Anchor is a place that the cycle must go through. It comes last in the result.
	Anchor int64
	// Fits, unless nil, says which lengths a cycle may have. If none fits, the result is empty.
	Fits func(length int64) bool
	// Budget is the most steps to take. A step lists the heads of one place.
	Seed, Budget uint64
}

const (
	// Three tails keep the parity of the number of cycles, so it takes four to join just two.
	maxTails = 4
	// patience is how many places are tried in vain before the cover is shaken.
	patience = 4
	maxShake = 64
)

// Join returns the longest cycle that it reaches, and the steps that it took.
func Join(ctx context.Context, c Cover, g Goal) (cycle []Span, steps uint64, err error) {
	j := newJoiner(c, g)
	for misses := 0; j.best < g.Length && j.steps < g.Budget && len(j.cycles) > 1; {
		sdk.Report(ctx, sdk.Progress{Stage: "joining", Done: j.steps})
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		start := j.pick()
		if tails := j.findJoin(append(make([]int64, 0, maxTails), start)); tails != nil {
			j.exchange(tails)
			misses = 0
			continue
		}
		misses++
		if misses >= patience {
			j.shake(start)
		}
	}
	return j.result(), j.steps, nil
}

type joiner struct {
	*rings
	cover Cover
	goal  Goal
	rng   *rand.Rand
	steps uint64

	best, onBest int64      // the length of the best cycle so far, and a place on it
	sinceBest    [][2]int64 // the swaps to undo to have it back
	buffers      [maxTails + 1][]int64
}

func newJoiner(c Cover, g Goal) *joiner {
	rng := rand.New(rand.NewPCG(g.Seed, 0x6a6f696e))
	j := &joiner{cover: c, goal: g, rings: newRings(c.Lengths(), rng), rng: rng}
	j.noteBest(j.starts)
	return j
}

// result goes back to the best cycle, and returns it.
func (j *joiner) result() []Span {
	if j.best == 0 {
		return nil
	}
	for _, pair := range slices.Backward(j.sinceBest) {
		j.swap(pair[0], pair[1])
	}
	return j.spansAfter(j.onBest)
}

// noteBest looks at the cycles through some places.
func (j *joiner) noteBest(places []int64) {
	if j.goal.Anchor != NoAnchor {
		places = []int64{j.goal.Anchor}
	}
	for _, place := range places {
		if root, _ := j.where(place); root.total > j.best && (j.goal.Fits == nil || j.goal.Fits(root.total)) {
			j.best = root.total
			j.onBest = place
			j.sinceBest = j.sinceBest[:0]
		}
	}
}

// pick returns a place to work at: on the shorter of two cycles, or at an end of the anchored one.
func (j *joiner) pick() int64 {
	if a := j.goal.Anchor; a != NoAnchor && j.rng.IntN(4) == 0 {
		if j.rng.IntN(2) == 0 {
			return a
		}
		return j.prev(a)
	}
	i := j.rng.IntN(len(j.cycles))
	root := j.cycles[i]
	other := j.cycles[(i+1+j.rng.IntN(len(j.cycles)-1))%len(j.cycles)]
	if other.total < root.total {
		root = other
	}
	return root.at(j.rng.Int64N(root.total))
}

// heads returns the heads of a place, in a buffer that is the caller's at its depth.
func (j *joiner) heads(place int64, depth int) []int64 {
	j.steps++
	j.buffers[depth] = j.cover.Heads(place, j.buffers[depth][:0])
	return j.buffers[depth]
}

// settling reports whether half the budget has gone without one cycle. The rest is then spent on
// making the longest cycle longer at the cost of the others.
func (j *joiner) settling() bool { return j.steps > j.goal.Budget/2 }

func (j *joiner) improves(e effect) bool {
	if j.settling() {
		return e.longer > 0
	}
	return e.fewer > 0
}

// harmless lets through, now and then, an exchange that does a little harm.
func (j *joiner) harmless(e effect) bool {
	if j.settling() {
		return e.longer >= 0 || e.longer >= -6 && j.rng.IntN(4) == 0
	}
	return e.fewer >= 0 || e.fewer >= -2 && j.rng.IntN(8*len(j.cycles)) == 0
}

// findJoin extends tails to an exchange that improves the cover.
func (j *joiner) findJoin(tails []int64) []int64 {
	for _, head := range j.heads(tails[len(tails)-1], len(tails)) {
		switch owner := j.prev(head); {
		case owner == tails[0] && len(tails) > 1 && j.improves(j.effect(tails)):
			return tails
		case len(tails) < maxTails && !slices.Contains(tails, owner):
			if found := j.findJoin(append(tails, owner)); found != nil {
				return found
			}
		}
	}
	return nil
}

// An effect is what an exchange would do to the cycles that it touches.
type effect struct {
	fewer  int   // how many fewer there would be
	longer int64 // how much longer the longest would be
}

func (j *joiner) effect(tails []int64) (e effect) {
	var roots [maxShake]*piece
	var positions [maxShake]int64
	var before, after int64
	for i, tail := range tails {
		roots[i], positions[i] = j.where(tail)
		if roots[i].total > 1 && !slices.Contains(roots[:i], roots[i]) {
			e.fewer++
			before = max(before, roots[i].total)
		}
	}
	// From tail i the new cover goes to the old head of tail i+1, and on to the first tail it meets.
	var seen [maxShake]bool
	for first := range tails {
		var length int64
		for i := first; !seen[i]; {
			seen[i] = true
			from := (i + 1) % len(tails)
			root := roots[from]
			nearest := root.total + 1
			for k := range tails {
				if d := (positions[k]-positions[from]-1+root.total)%root.total + 1; roots[k] == root && d < nearest {
					i, nearest = k, d
				}
			}
			length += nearest
		}
		if length > 1 {
			e.fewer--
			after = max(after, length)
		}
	}
	e.longer = after - before
	return e
}

func (j *joiner) exchange(tails []int64) {
	for i := 1; i < len(tails); i++ {
		j.swap(tails[i-1], tails[i])
		j.sinceBest = append(j.sinceBest, [2]int64{tails[i-1], tails[i]})
	}
	j.noteBest(tails)
}

// shake makes a random exchange at or near a place, so that new exchanges become possible.
// It seldom makes one that adds cycles.
func (j *joiner) shake(place int64) {
	for range j.rng.IntN(2) * j.rng.IntN(8) {
		heads := j.heads(place, 0)
		if len(heads) == 0 {
			return
		}
		place = heads[j.rng.IntN(len(heads))]
		if j.rng.IntN(2) == 0 {
			place = j.prev(place)
		}
	}
	for walk := []int64{place}; len(walk) <= maxShake; {
		tail := walk[len(walk)-1]
		own := j.next(tail)
		heads := slices.DeleteFunc(j.heads(tail, 0), func(head int64) bool { return head == own })
		if len(heads) == 0 {
			return
		}
		owner := j.prev(heads[j.rng.IntN(len(heads))])
		if i := slices.Index(walk, owner); i >= 0 {
			if j.harmless(j.effect(walk[i:])) {
				j.exchange(walk[i:])
			}
			return
		}
		walk = append(walk, owner)
	}
}

// Cycles returns how many cycles of a cover have more than one place.
func Cycles(c Cover) int {
	count := 0
	for _, length := range c.Lengths() {
		if length > 1 {
			count++
		}
	}
	return count
}
