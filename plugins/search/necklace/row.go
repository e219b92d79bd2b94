package necklace

import (
	"context"
	"math/bits"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/lift"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// row is a [lift.Row] that stores every step, which makes enumeration a copy.
type row struct {
	*graph.Necklaces
	cycles []lift.Cycle
	// By step: the word is E^turn of the necklace's least rotation.
	necklace []int32
	turn     []uint8
	move     []lrm.Move
	step     []int32 // by necklace: 1 + its step, or 0 if it is left out
}

// A link is a move from the least rotation of one necklace to E^turn of that of another.
type link struct {
	to         int32
	move, turn uint8
	pending    bool // it is in the cover, and not yet in the row
}

// newRow lays out the cover in which necklace u leads to to[u], or is left out if that is negative.
func newRow(ctx context.Context, g *graph.Necklaces, to []int32) (*row, error) {
	setup.Release(len(to))
	links := make([]link, len(to))
	err := g.Parallel(ctx, "lifting", func(u int32) {
		if to[u] >= 0 {
			links[u] = findLink(g, u, to[u])
		}
	})
	if err != nil {
		return nil, err
	}
	r := &row{
		Necklaces: g,
		necklace:  make([]int32, 0, len(to)),
		turn:      make([]uint8, 0, len(to)),
		move:      make([]lrm.Move, 0, len(to)),
		step:      make([]int32, len(to)),
	}
	for first := range int32(len(to)) {
		if !links[first].pending {
			continue
		}
		if err := r.addCycle(ctx, links, first); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func findLink(g *graph.Necklaces, u, v int32) link {
	for ones := g.Movable(g.Reps[u]); ones != 0; ones &= ones - 1 {
		j := bits.TrailingZeros64(ones)
		if rep, k := g.Least(g.Move(g.Reps[u], j)); rep == g.Reps[v] {
			return link{to: v, move: uint8(j), turn: uint8(k), pending: true}
		}
	}
	return link{}
}

func (r *row) addCycle(ctx context.Context, links []link, first int32) error {
	start := len(r.move)
	turn := 0
	for u := first; links[u].pending; u = links[u].to {
		if err := graph.Pulse(ctx, "tracing cycles", len(r.move), len(links)); err != nil {
			return err
		}
		r.necklace = append(r.necklace, u)
		r.turn = append(r.turn, uint8(turn))
		r.move = append(r.move, lrm.Move((int(links[u].move)+turn)%r.N))
		r.step[u] = int32(len(r.move))
		links[u].pending = false
		turn = (turn + int(links[u].turn)) % r.N
	}
	r.cycles = append(r.cycles, lift.Cycle{Length: int64(len(r.move) - start), Shift: turn})
	return nil
}

func (r *row) Cycles() []lift.Cycle { return r.cycles }

func (r *row) Word(step int64) lrm.Word {
	ones := make([]int, 0, r.N)
	for x := r.Reps[r.necklace[step]]; x != 0; x &= x - 1 {
		ones = append(ones, bits.TrailingZeros64(x)+int(r.turn[step]))
	}
	return lrm.NewWord(r.N, ones...)
}

func (r *row) Find(v lrm.Word) (lift.Sighting, bool) {
	u, k := r.Locate(bitsOf(v))
	if u < 0 || r.step[u] == 0 {
		return lift.Sighting{}, false
	}
	step := r.step[u] - 1
	return lift.Sighting{Step: int64(step), Rotation: (k - int(r.turn[step]) + r.N) % r.N}, true
}

func (r *row) Moves(step int64, moves []lrm.Move) { copy(moves, r.move[step:]) }

func bitsOf(v lrm.Word) (x uint64) {
	for _, j := range v.Ones() {
		x |= 1 << j
	}
	return x
}
