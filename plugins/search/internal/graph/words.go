// Package graph builds the graph of moves, on the words of one weight or on their necklaces.
package graph

import (
	"context"
	"sort"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

// Pulse reports progress, and returns the context's error, once in 65,536 values of done.
func Pulse(ctx context.Context, stage string, done, total int) error {
	if done&(1<<16-1) != 0 {
		return nil
	}
	sdk.Report(ctx, sdk.Progress{Stage: stage, Done: uint64(done), Total: uint64(total)})
	return ctx.Err()
}

// Words numbers the words of length n and weight w ≤ n/2, of which there must be fewer than 2^31.
// The i-th 1 of a word, at position p, adds C(p, i+1) to its number.
type Words struct {
	n, w  int
	terms [][]int32 // terms[i][p] = C(p, i+1)
}

// NewWords returns the numbering for (n, w).
func NewWords(n, w int) *Words {
	g := &Words{n: n, w: w, terms: make([][]int32, w)}
	for i := range g.terms {
		g.terms[i] = make([]int32, n+1)
		for p := range n {
			below := int32(1)
			if i > 0 {
				below = g.terms[i-1][p]
			}
			g.terms[i][p+1] = g.terms[i][p] + below
		}
	}
	return g
}

// Len returns C(n, w).
func (g *Words) Len() int { return int(g.terms[g.w-1][g.n]) }

// Vertex returns the number of v.
func (g *Words) Vertex(v lrm.Word) (u int32) {
	for i, p := range v.Ones() {
		u += g.terms[i][p]
	}
	return u
}

// Word returns the word with a number.
func (g *Words) Word(u int32) lrm.Word {
	ones := make([]int, g.w)
	for i := g.w - 1; i >= 0; i-- {
		ones[i] = sort.Search(g.n, func(p int) bool { return g.terms[i][p+1] > u })
		u -= g.terms[i][ones[i]]
	}
	return lrm.NewWord(g.n, ones...)
}

// each visits the words in order, with their colours, their moves and where those lead.
func (g *Words) each(ctx context.Context, stage string, visit func(u int32, colour int, moves []lrm.Move, heads []int32)) error {
	ones := make([]int, g.w+1)
	for i := range ones {
		ones[i] = i
	}
	ones[g.w] = g.n
	moves := make([]lrm.Move, 0, g.w)
	heads := make([]int32, 0, g.w+2)
	for u := range int32(g.Len()) {
		if err := Pulse(ctx, stage, int(u), g.Len()); err != nil {
			return err
		}
		moves = moves[:0]
		heads = heads[:0]
		sum := 0
		for i, p := range ones[:g.w] {
			sum += p
			if p+1 < ones[i+1] {
				moves = append(moves, lrm.Move(p))
				heads = append(heads, u+g.terms[i][p+1]-g.terms[i][p])
			}
		}
		if ones[g.w-1] == g.n-1 && ones[0] > 0 { // the last 1 becomes the first
			var v int32
			for i, p := range ones[:g.w-1] {
				v += g.terms[i+1][p]
			}
			moves = append(moves, lrm.Move(g.n-1))
			heads = append(heads, v)
		}
		visit(u, sum%g.n, moves, heads)
		i := 0
		for ; i < g.w-1 && ones[i]+1 == ones[i+1]; i++ {
			ones[i] = i
		}
		ones[i]++
	}
	return nil
}

// Graph returns the graph of moves. If amend is not nil, it may change the heads of each word.
func (g *Words) Graph(ctx context.Context, amend func(u int32, colour int, heads []int32) []int32) (matching.Graph, error) {
	// Room for every move, a loop at each word, and the edges of one more vertex.
	edges := int64(g.Len())*int64(g.w)*int64(g.n-g.w)/int64(g.n-1) + int64(g.Len()) + 4*int64(g.Len()/g.n+1)
	out := matching.Graph{Start: make([]uint32, 1, g.Len()+2), Heads: make([]int32, 0, edges)}
	err := g.each(ctx, "listing moves", func(u int32, colour int, _ []lrm.Move, heads []int32) {
		if amend != nil {
			heads = amend(u, colour, heads)
		}
		out.Heads = append(out.Heads, heads...)
		out.Start = append(out.Start, uint32(len(out.Heads)))
	})
	return out, err
}
