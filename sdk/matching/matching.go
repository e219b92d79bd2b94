// Package matching finds perfect matchings in bipartite graphs, and with them cycle covers. The
// bounds and the search strategies share it.
package matching

import (
	"context"
	"errors"

	"github.com/lrmhost/lrmhost/sdk"
)

// ErrNoMatching means that the graph has no perfect matching.
var ErrNoMatching = errors.New("the graph has no perfect matching")

// BytesPerTail is the memory that [Perfect] needs beside the graph.
const BytesPerTail = 16

const (
	// Pushing takes about 4 a tail on a well-connected graph. Far more means long augmenting paths
	// or no matching, and both are better settled by search.
	maxPushesPerTail = 12
	reportEvery      = 1 << 16
	free             = -1
)

// A Graph joins tails 0..m−1 to heads 0..m−1.
// The heads of tail u are Heads[Start[u]:Start[u+1]].
type Graph struct {
	Start []uint32
	Heads []int32
}

// Len returns m.
func (g Graph) Len() int { return max(len(g.Start)-1, 0) }

// From returns the heads of tail u.
func (g Graph) From(u int32) []int32 { return g.Heads[g.Start[u]:g.Start[u+1]] }

// Perfect returns the head matched to each tail. The seed chooses among the matchings, in the same
// way on every machine. It reports its progress through ctx.
func Perfect(ctx context.Context, g Graph, seed uint64) ([]int32, error) {
	m := newMatcher(ctx, g)
	if err := m.push(seed); err != nil {
		return nil, err
	}
	if err := m.augment(); err != nil {
		return nil, err
	}
	return m.result(), nil
}

type head struct {
	tail  int32
	label uint32 // a price while pushing, and then the last phase to visit it
}

type matcher struct {
	ctx     context.Context
	g       Graph
	heads   []head
	waiting []int32 // the tails without a head
	steps   uint64
}

func newMatcher(ctx context.Context, g Graph) *matcher {
	m := &matcher{ctx: ctx, g: g, heads: make([]head, g.Len()), waiting: make([]int32, g.Len())}
	for v := range m.heads {
		m.heads[v].tail = free
		m.waiting[v] = int32(v)
	}
	return m
}

// result returns the head of each tail, once none is waiting.
func (m *matcher) result() []int32 {
	to := m.waiting[:len(m.heads)]
	for v, h := range m.heads {
		to[h.tail] = int32(v)
	}
	return to
}

func (m *matcher) step() error {
	m.steps++
	if m.steps%reportEvery != 0 {
		return nil
	}
	sdk.Report(m.ctx, sdk.Progress{Stage: "matching", Done: m.steps})
	return m.ctx.Err()
}

// push is push-relabel, as an auction: a waiting tail takes its cheapest head from whoever has it,
// and raises the price above that of its second choice.
func (m *matcher) push(seed uint64) error {
	const mix, dearest = 0x9e3779b97f4a7c15, 1 << 30
	for len(m.waiting) > 0 && m.steps < maxPushesPerTail*uint64(len(m.heads)) {
		outbid := m.waiting[:0]
		for _, u := range m.waiting {
			if err := m.step(); err != nil {
				return err
			}
			// An offer is a price and a head. The mask breaks ties by the seed.
			mask := uint32((uint64(u) ^ seed*mix) * mix >> 32)
			best, second := uint64(dearest+1)<<32, uint64(dearest+1)<<32
			for _, v := range m.g.From(u) {
				offer := uint64(m.heads[v].label)<<32 | uint64(uint32(v)^mask)
				second = min(second, max(best, offer))
				best = min(best, offer)
			}
			if best>>32 > dearest { // it has no heads
				return ErrNoMatching
			}
			h := &m.heads[uint32(best)^mask]
			if h.tail != free {
				outbid = append(outbid, h.tail)
			}
			*h = head{tail: u, label: uint32(min(second>>32+1, dearest))}
		}
		m.waiting = outbid
	}
	return nil
}

// augment matches the tails that are left by depth-first search, in phases that each visit a head
// at most once (Pothen and Fan). A phase that matches none proves that there is no matching.
func (m *matcher) augment() error {
	for v := range m.heads {
		m.heads[v].label = 0
	}
	for phase := uint32(1); len(m.waiting) > 0; phase++ {
		left := m.waiting[:0]
		for _, u := range m.waiting {
			found, err := m.search(u, phase)
			if err != nil {
				return err
			}
			if !found {
				left = append(left, u)
			}
		}
		if len(left) == len(m.waiting) {
			return ErrNoMatching
		}
		m.waiting = left
	}
	return nil
}

func (m *matcher) search(root int32, phase uint32) (bool, error) {
	type frame struct{ tail, tried, via int32 }
	for stack := []frame{{tail: root}}; len(stack) > 0; {
		if err := m.step(); err != nil {
			return false, err
		}
		top := &stack[len(stack)-1]
		heads := m.g.From(top.tail)
		for i := 0; top.tried == 0 && i < len(heads); i++ {
			top.via = heads[i]
			if m.heads[top.via].tail == free {
				for _, f := range stack {
					m.heads[f.via] = head{tail: f.tail, label: phase}
				}
				return true, nil
			}
		}
		if int(top.tried) == len(heads) {
			stack = stack[:len(stack)-1]
			continue
		}
		// Starting elsewhere in each phase keeps the searches from all going the same way.
		top.via = heads[(int(top.tried)+int(phase))%len(heads)]
		top.tried++
		if h := &m.heads[top.via]; h.label != phase {
			h.label = phase
			stack = append(stack, frame{tail: h.tail})
		}
	}
	return false, nil
}
