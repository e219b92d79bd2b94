package exact

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

const maxWords = 128

// A set of vertices.
type set [maxWords / 64]uint64

func (s set) has(u int32) bool { return s[u>>6]>>(u&63)&1 != 0 }
func (s set) and(t set) set    { return set{s[0] & t[0], s[1] & t[1]} }
func (s set) count() int       { return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) }

func (s set) flipped(u int32) set {
	s[u>>6] ^= 1 << (u & 63)
	return s
}

// tree tries every simple path. Its only bound is that a path cannot gain more vertices than it
// can still reach.
type tree struct {
	ctx         context.Context
	task        setup.Task
	g           matching.Graph
	out, in     []set
	path, best  []int32
	enough      int
	steps       uint64
	interrupted bool
}

// longest returns the longest cycle or path that it finds, and whether nothing cut the search short.
func longest(ctx context.Context, g matching.Graph, t setup.Task, enough int) (best []int32, finished bool, err error) {
	s := &tree{ctx: ctx, task: t, g: g, out: make([]set, g.Len()), in: make([]set, g.Len()), enough: enough}
	rng := rand.New(rand.NewPCG(t.Seed, 0x74726565))
	var unused set
	for u := range int32(g.Len()) {
		heads := g.From(u)
		rng.Shuffle(len(heads), func(i, j int) { heads[i], heads[j] = heads[j], heads[i] })
		for _, v := range heads {
			s.out[u] = s.out[u].flipped(v)
			s.in[v] = s.in[v].flipped(u)
		}
		unused = unused.flipped(u)
	}
	for first := range int32(g.Len()) {
		s.extend(first, unused.flipped(first))
		if t.Cyclic { // every cycle through it has been seen
			unused = unused.flipped(first)
		}
	}
	return s.best, !s.interrupted, ctx.Err()
}

func (s *tree) extend(u int32, unused set) {
	if s.interrupted || len(s.best) >= s.enough {
		return
	}
	s.steps++
	cancelled := graph.Pulse(s.ctx, "searching", int(s.steps), int(s.task.Budget))
	if s.steps > s.task.Budget || cancelled != nil {
		s.interrupted = true
		return
	}
	s.path = append(s.path, u)
	if len(s.path) > len(s.best) && (!s.task.Cyclic || s.out[u].has(s.path[0])) {
		s.best = slices.Clone(s.path)
	}
	unused = reach(s.out, u, unused)
	if s.task.Cyclic {
		unused = reach(s.in, s.path[0], unused)
	}
	// Heads with the fewest other ways in go first, which finds long paths early.
	for ways := 0; ways <= s.task.W; ways++ {
		for _, v := range s.g.From(u) {
			if unused.has(v) && s.in[v].and(unused).count() == ways && len(s.path)+unused.count() > len(s.best) {
				s.extend(v, unused.flipped(v))
			}
		}
	}
	s.path = s.path[:len(s.path)-1]
}

// reach returns the vertices of within that the edges lead to from u.
func reach(edges []set, u int32, within set) set {
	reached := edges[u].and(within)
	for fresh := reached; fresh != (set{}); {
		var next set
		for half, x := range fresh {
			for ; x != 0; x &= x - 1 {
				e := edges[64*half+bits.TrailingZeros64(x)]
				next = set{next[0] | e[0], next[1] | e[1]}
			}
		}
		fresh = next.and(within).and(set{^reached[0], ^reached[1]})
		reached = set{reached[0] | fresh[0], reached[1] | fresh[1]}
	}
	return reached
}
