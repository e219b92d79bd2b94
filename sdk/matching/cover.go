package matching

import (
	"context"
	"errors"
	"slices"
)

// ErrSteps means that a cover was not found within the steps allowed.
var ErrSteps = errors.New("the cover takes too many steps")

// The memory that [GreatestCover] needs beside the graph, at most: it holds two tight graphs at a time.
const (
	CoverBytesPerVertex = BytesPerTail + 32
	CoverBytesPerEdge   = 8
)

// A Cover is a set of disjoint cycles through as many vertices of a directed graph as can be.
type Cover struct {
	// To gives the successor of each vertex, or the vertex itself if it is left out.
	To []int32
	// Covered counts the vertices that are not left out.
	Covered int
	// Tight has loops at the vertices that may be left out, and the edges that may be used: its perfect
	// matchings are exactly the greatest covers. It is the graph itself if no vertex is left out.
	Tight Graph
	// TailPrices and HeadPrices prove that no cover is greater. The tail and the head of an edge add up to
	// at most 0, those of one vertex to at most 1, and all together to the number of vertices left out.
	TailPrices, HeadPrices []int32
}

// GreatestCover covers a directed graph without loops. The seed works as in [Perfect].
// A step looks at the edges of one vertex; soon after maxSteps it gives up with [ErrSteps].
//
// It solves the assignment in which an edge costs 0 and leaving a vertex out costs 1, by the Hungarian
// method. Each tail and head has a price, and no edge or loop costs less than the prices of its ends. A
// perfect matching of those that cost just that much, the tight ones, is therefore the cheapest.
func GreatestCover(ctx context.Context, g Graph, seed, maxSteps uint64) (Cover, error) {
	m := newMatcher(ctx, g)
	var deadEnds []int32 // which push would refuse
	m.waiting = slices.DeleteFunc(m.waiting, func(u int32) bool {
		if len(g.From(u)) > 0 {
			return false
		}
		deadEnds = append(deadEnds, u)
		return true
	})
	if err := m.push(seed); err != nil {
		return Cover{}, err
	}
	m.waiting = append(m.waiting, deadEnds...)
	p := prices{tails: make([]int32, g.Len()), heads: make([]int32, g.Len())}
	f := newForest(m)
	for len(m.waiting) > 0 {
		if m.steps > maxSteps {
			return Cover{}, ErrSteps
		}
		matched, err := f.grow()
		if err != nil {
			return Cover{}, err
		}
		if !matched {
			p.raise(f)
			m.g = p.tight(g)
		}
	}
	c := Cover{To: m.result(), Tight: m.g, TailPrices: p.tails, HeadPrices: p.heads}
	for u, v := range c.To {
		if v != int32(u) {
			c.Covered++
		}
	}
	return c, nil
}

type prices struct{ tails, heads []int32 }

// raise moves 1 from the heads of a forest that matched nothing to its tails. No tight edge leaves
// the forest, so none comes to cost too little, and the matched ones stay tight.
func (p prices) raise(f *forest) {
	for _, u := range f.tails {
		p.tails[u]++
		if v := f.to[u]; v != free {
			p.heads[v]--
		}
	}
}

func (p prices) tight(g Graph) Graph {
	tight := Graph{Start: make([]uint32, 1, len(g.Start)), Heads: make([]int32, 0, len(g.Heads)+g.Len())}
	for u := range int32(g.Len()) {
		for _, v := range g.From(u) {
			if p.tails[u]+p.heads[v] == 0 {
				tight.Heads = append(tight.Heads, v)
			}
		}
		if p.tails[u]+p.heads[u] == 1 {
			tight.Heads = append(tight.Heads, u)
		}
		tight.Start = append(tight.Start, uint32(len(tight.Heads)))
	}
	return tight
}
