// Package stategraph lists all the states of a small scheme, or all the words within a height, and
// the moves between them, for the cover bound and for search.
package stategraph

import (
	"context"
	"errors"
	"fmt"
	"math/bits"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/matching"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// ErrTooLarge means that states times cells is past 2^32.
var ErrTooLarge = errors.New("the graph of states is past the limit of 2^32 edges")

const bytesPerState = 8 + 4 + 40 // its bits, its start, and the map at its emptiest

// A Graph numbers the states from 0, and joins each to those that one move reaches.
type Graph struct {
	matching.Graph
	bits    int
	states  []uint64 // a scheme with more than 64 pairs is too large anyway
	numbers map[uint64]int32
}

// Size returns the number of states of a scheme and the bytes of its Graph, or [ErrTooLarge].
func Size(ctx context.Context, w *space.Windows) (states int, bytes float64, err error) {
	if w.Bits() > 64 {
		return 0, 0, ErrTooLarge
	}
	count, err := w.Count(ctx)
	if ctx.Err() != nil {
		return 0, 0, ctx.Err()
	}
	if err != nil || count.BitLen() > 31 || count.Int64()*int64(w.Cells()) >= 1<<32 {
		return 0, 0, ErrTooLarge
	}
	return int(count.Int64()), float64(count.Int64()) * float64(bytesPerState+4*w.Cells()), nil
}

// New builds the graph by breadth-first search. That reaches every state: push the cells from its lowest to its highest.
func New(ctx context.Context, w *space.Windows) (*Graph, error) {
	count, _, err := Size(ctx, w)
	if err != nil {
		return nil, err
	}
	pushes := pushesOf(w)
	first := w.State(rising(w.Cells()))
	return explore(ctx, first, count, count*(w.Cells()-1), func(state uint64, next []uint64) []uint64 {
		for _, p := range pushes {
			if pushed := state&^p.mask | p.value; pushed != state {
				next = append(next, pushed)
			}
		}
		return next
	})
}

// explore lists the states that can be reached from first, and fails unless there are count of them.
// moves appends the states that follow one, and edges is the room to make for all of those.
func explore(ctx context.Context, first lrm.Word, count, edges int, moves func(state uint64, next []uint64) []uint64) (*Graph, error) {
	g := &Graph{
		Graph:   matching.Graph{Start: make([]uint32, 1, count+1), Heads: make([]int32, 0, edges)},
		bits:    first.Len(),
		states:  make([]uint64, 0, count),
		numbers: make(map[uint64]int32, count),
	}
	g.number(pack(first))
	var next []uint64
	for u := 0; u < len(g.states); u++ {
		if u%(1<<14) == 0 {
			sdk.Report(ctx, sdk.Progress{Stage: "listing states", Done: uint64(u), Total: uint64(count)})
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		next = moves(g.states[u], next[:0])
		for _, state := range next {
			g.Heads = append(g.Heads, g.number(state))
		}
		g.Start = append(g.Start, uint32(len(g.Heads)))
	}
	if len(g.states) != count { // the cover bound rests on this list
		return nil, fmt.Errorf("%d states were listed, but %d were counted", len(g.states), count)
	}
	return g, nil
}

func rising(n int) []int {
	levels := make([]int, n)
	for cell := range levels {
		levels[cell] = cell
	}
	return levels
}

func (g *Graph) number(state uint64) int32 {
	u, known := g.numbers[state]
	if !known {
		u = int32(len(g.states))
		g.numbers[state] = u
		g.states = append(g.states, state)
	}
	return u
}

type push struct{ mask, value uint64 }

func pushesOf(w *space.Windows) []push {
	pushes := make([]push, w.Cells())
	for bit, pair := range w.Pairs() {
		pushes[pair.A].mask |= 1 << bit
		pushes[pair.A].value |= 1 << bit
		pushes[pair.B].mask |= 1 << bit
	}
	return pushes
}

func pack(v lrm.Word) uint64 {
	var state uint64
	for _, bit := range v.Ones() {
		state |= 1 << bit
	}
	return state
}

// State returns the state of a vertex.
func (g *Graph) State(u int32) lrm.Word {
	ones := make([]int, 0, 64)
	for rest := g.states[u]; rest != 0; rest &= rest - 1 {
		ones = append(ones, bits.TrailingZeros64(rest))
	}
	return lrm.NewWord(g.bits, ones...)
}

// Vertex returns the vertex of a word, if it is a state.
func (g *Graph) Vertex(v lrm.Word) (int32, bool) {
	u, known := g.numbers[pack(v)]
	return u, known && v.Len() == g.bits
}
