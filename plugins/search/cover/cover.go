// Package cover searches the words themselves: it covers them with disjoint cycles, by a perfect
// matching, and joins the cycles into one. It serves any (n, w) whose words fit in memory, and any
// height whose words do.
package cover

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/join"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/plugins/search/internal/tour"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

const defaultBudget = 50_000_000

// The estimate of the time is fitted to runs from (20,10) to (28,14), and at weights 2 to 5.
const (
	secondsPerEdge = 0.17e-6
	growth         = 0.3
	secondsPerStep = 0.4e-6
)

// New returns the family.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "search-cover",
		Version:  "1.0.0",
		Summary:  "Longest codes by cycle cover and join, for any (n, w) or height whose words fit in memory",
		Citation: setup.Citation,
		Options:  setup.Options(defaultBudget, "a look at the moves of one word while joining", setup.Cyclic),
		Search:   true,
		Height:   true,
	}, claims, search)
}

func claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	t, err := setup.Read(p, defaultBudget)
	if err != nil {
		return sdk.Claims{}, err
	}
	if t.Height != 0 {
		return claimsWithin(ctx, t)
	}
	c, err := t.Claims(ctx, t.Words(), matching.BytesPerTail+8)
	if err != nil {
		return c, err
	}
	c.Seconds = t.Seconds(t.Words(), secondsPerEdge, growth)
	if t.W > 2 { // joining takes more steps the longer the words are
		c.Seconds += secondsPerStep * min(t.Words()*float64(t.N)/32, float64(t.Budget))
	}
	return c, nil
}

func search(ctx context.Context, p sdk.Params) (*tour.Tour, error) {
	t, err := setup.Read(p, defaultBudget)
	if err != nil {
		return nil, err
	}
	if t.Height != 0 {
		return searchWithin(ctx, t)
	}
	s := newSearch(t)
	goal := join.Goal{Length: t.Bound(), Anchor: join.NoAnchor, Seed: t.Seed, Budget: t.Budget}
	cover := s.openCover
	if t.Cyclic {
		cover = s.cyclicCover
	}
	cycles, err := cover(ctx)
	if err != nil {
		return nil, err
	}
	if !t.Cyclic {
		goal.Length++
		goal.Anchor = int64(cycles.Place[s.words.Len()])
	}
	spans, _, err := join.Join(ctx, cycles, goal)
	if err != nil {
		return nil, err
	}
	if !t.Cyclic {
		spans[len(spans)-1].Len-- // the anchor is no word
	}
	cycles.Graph = matching.Graph{}
	setup.Release(s.words.Len())
	row, err := s.words.Row(ctx, cycles)
	return tour.New(row, spans), err
}

type searcher struct {
	setup.Task
	words   *graph.Words
	surplus []bool // by colour: it has more words than the rarest, so some are left out
}

func newSearch(t setup.Task) *searcher {
	s := &searcher{Task: t, words: graph.NewWords(t.N, t.W)}
	colours := lrm.Colours(t.N, t.W)
	least := slices.MinFunc(colours, (*big.Int).Cmp)
	for _, count := range colours {
		s.surplus = append(s.surplus, count.Cmp(least) > 0)
	}
	return s
}

// graph returns the graph of moves, with a loop at each word that may be left out.
func (s *searcher) graph(ctx context.Context, amend func(u int32, colour int, heads []int32) []int32) (matching.Graph, error) {
	setup.Release(s.words.Len())
	return s.words.Graph(ctx, func(u int32, colour int, heads []int32) []int32 {
		if s.surplus[colour] {
			heads = append(heads, u)
		}
		return amend(u, colour, heads)
	})
}

func (s *searcher) match(ctx context.Context, g matching.Graph) (*graph.Cycles, error) {
	to, err := matching.Perfect(ctx, g, s.Seed)
	if err != nil {
		return nil, err
	}
	setup.Release(len(to))
	return graph.NewCycles(ctx, g, to)
}

// cyclicCover covers n·m words. Where parity keeps such a cover from becoming one cycle, it leaves
// out the n words whose 1s are spread most evenly, which are a cycle of their own.
func (s *searcher) cyclicCover(ctx context.Context) (*graph.Cycles, error) {
	var without []int32
	for {
		g, err := s.graph(ctx, func(u int32, _ int, heads []int32) []int32 {
			if _, out := slices.BinarySearch(without, u); out {
				return append(heads[:0], u)
			}
			return heads
		})
		if err != nil {
			return nil, err
		}
		cycles, err := s.match(ctx, g)
		if err != nil || without != nil || !s.ParityBlocks(join.Cycles(cycles)) {
			return cycles, err
		}
		for k := range s.N {
			without = append(without, s.words.Vertex(lrm.NewWord(s.N, k, k+s.N/3, k+2*s.N/3)))
		}
		slices.Sort(without)
	}
}

// openCover adds one vertex, the anchor, that stands for the gap between the ends of a path: the
// words of the path's last colour lead to it, and it leads to those of the first. The path goes
// through a run of surplus colours once more than through the others.
func (s *searcher) openCover(ctx context.Context) (*graph.Cycles, error) {
	first, run := 0, 0
	for start := range s.N {
		length := 0
		for s.surplus[(start+length)%s.N] {
			length++
		}
		if length > run {
			first, run = start, length
		}
	}
	for anchor := int32(s.words.Len()); ; run-- {
		var starts []int32
		g, err := s.graph(ctx, func(u int32, colour int, heads []int32) []int32 {
			if colour == first {
				starts = append(starts, u)
			}
			if colour == (first+run-1+s.N)%s.N {
				heads = append(heads, anchor)
			}
			return heads
		})
		if err != nil {
			return nil, err
		}
		g.Heads = append(g.Heads, starts...)
		g.Start = append(g.Start, uint32(len(g.Heads)))
		cycles, err := s.match(ctx, g)
		if run == 0 || !errors.Is(err, matching.ErrNoMatching) {
			return cycles, err
		}
	}
}
