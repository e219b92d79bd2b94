package graph

import (
	"context"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

// Cycles lays a cycle cover of a graph out in a row, one cycle after another.
type Cycles struct {
	Graph matching.Graph
	// Vertex gives the vertex at each place in the row, and Place is its inverse.
	Vertex, Place []int32
	lengths       []int64
	calls         int
}

// NewCycles lays out the cover in which vertex u leads to to[u].
func NewCycles(ctx context.Context, g matching.Graph, to []int32) (*Cycles, error) {
	c := &Cycles{Graph: g, Vertex: make([]int32, 0, len(to)), Place: make([]int32, len(to))}
	for first := range int32(len(to)) {
		start := len(c.Vertex)
		for u := first; c.Place[u] == 0 && (u != 0 || len(c.Vertex) == 0); u = to[u] { // only vertex 0 has place 0
			if err := Pulse(ctx, "tracing cycles", len(c.Vertex), len(to)); err != nil {
				return nil, err
			}
			c.Place[u] = int32(len(c.Vertex))
			c.Vertex = append(c.Vertex, u)
		}
		if len(c.Vertex) > start {
			c.lengths = append(c.lengths, int64(len(c.Vertex)-start))
		}
	}
	return c, nil
}

// Lengths returns the lengths of the cycles, in the order of the row.
func (c *Cycles) Lengths() []int64 { return c.lengths }

// Heads appends the places that the vertex at a place may lead to. Of a vertex with very many, it
// gives a few, and others on each call.
func (c *Cycles) Heads(place int64, heads []int64) []int64 {
	const few = 32
	all := c.Graph.From(c.Vertex[place])
	if len(all) > few {
		c.calls++
		all = all[c.calls*few%(len(all)-few+1):][:few]
	}
	for _, v := range all {
		heads = append(heads, int64(c.Place[v]))
	}
	return heads
}

// WordRow is a row of the vertices of a Words graph, seen as words and moves.
type WordRow struct {
	words         *Words
	vertex, place []int32
	moves         []lrm.Move // from each place to the next, where that is a move
}

// Row returns the row that c lays out. Vertices past the words have no word and no move.
func (g *Words) Row(ctx context.Context, c *Cycles) (*WordRow, error) {
	r := &WordRow{words: g, vertex: c.Vertex, place: c.Place, moves: make([]lrm.Move, len(c.Vertex))}
	return r, g.each(ctx, "laying out moves", func(u int32, _ int, moves []lrm.Move, heads []int32) {
		if at := int(c.Place[u]); at+1 < len(c.Vertex) {
			if k := slices.Index(heads, c.Vertex[at+1]); k >= 0 {
				r.moves[at] = moves[k]
			}
		}
	})
}

// Word returns the word at a place.
func (r *WordRow) Word(place int64) lrm.Word { return r.words.Word(r.vertex[place]) }

// Place returns the place of a word. Every word has one.
func (r *WordRow) Place(v lrm.Word) (int64, bool) { return int64(r.place[r.words.Vertex(v)]), true }

// Moves fills moves with those from a place on, within its cycle.
func (r *WordRow) Moves(place int64, moves []lrm.Move) { copy(moves, r.moves[place:]) }
