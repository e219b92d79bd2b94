package necklace

import (
	"context"
	"math/bits"
	"sort"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// lift is a cycle cover of necklaces, seen as a cover of their words.
//
// One lap of a cycle of necklaces ends at a rotation E^ℓ of the word that it began with. So the
// cycle lifts to d = gcd(ℓ, n) cycles of words with n/d laps each, and every lap is a rotation of the
// first. Only that one is stored, in order, which makes enumeration a copy.
type lift struct {
	*graph.Necklaces
	orbits []orbit
	// By step, which counts the necklaces along the cycles: the first lap's word is E^turn of the
	// necklace's least rotation.
	necklace []int32
	turn     []uint8
	move     []lrm.Move
	step     []int32 // by necklace: 1 + its step, or 0 if it is left out
}

// An orbit is a cycle of necklaces. Its words have the places from n·start on.
type orbit struct {
	start, length int64
	shift, laps   int // ℓ and n/d
}

// newLift lifts the cover in which necklace u leads to to[u], or is left out if that is negative.
func newLift(ctx context.Context, g *graph.Necklaces, to []int32) (*lift, error) {
	setup.Release(len(to))
	type link struct {
		to         int32
		move, turn uint8
		done       bool
	}
	links := make([]link, len(to))
	err := g.Parallel(ctx, "lifting", func(u int32) {
		links[u].done = true
		for ones := g.Movable(g.Reps[u]); ones != 0 && to[u] >= 0; ones &= ones - 1 {
			j := bits.TrailingZeros64(ones)
			if rep, k := g.Least(g.Move(g.Reps[u], j)); rep == g.Reps[to[u]] {
				links[u] = link{to: to[u], move: uint8(j), turn: uint8(k)}
				return
			}
		}
	})
	l := &lift{
		Necklaces: g, step: make([]int32, len(to)),
		necklace: make([]int32, 0, len(to)), turn: make([]uint8, 0, len(to)), move: make([]lrm.Move, 0, len(to)),
	}
	for first := range int32(len(to)) {
		start, turn := len(l.move), 0
		for u := first; !links[u].done && err == nil; u = links[u].to {
			err = graph.Pulse(ctx, "tracing cycles", len(l.move), len(to))
			l.necklace, l.turn = append(l.necklace, u), append(l.turn, uint8(turn))
			l.move = append(l.move, lrm.Move((int(links[u].move)+turn)%g.N))
			links[u].done, l.step[u], turn = true, int32(len(l.move)), (turn+int(links[u].turn))%g.N
		}
		if len(l.move) > start {
			l.orbits = append(l.orbits, orbit{int64(start), int64(len(l.move) - start), turn, g.N / lrm.GCD(turn, g.N)})
		}
	}
	return l, err
}

func (l *lift) size() int64 { return int64(l.N) * int64(len(l.move)) }

func (l *lift) lengths() (lengths []int64) {
	for _, o := range l.orbits {
		for range l.N / o.laps {
			lengths = append(lengths, o.length*int64(o.laps))
		}
	}
	return lengths
}

func (l *lift) orbitOf(step int64) orbit {
	return l.orbits[sort.Search(len(l.orbits), func(i int) bool { return l.orbits[i].start > step })-1]
}

// locate returns the step of a place, the rotation of its lap, and the steps left in that lap.
func (l *lift) locate(place int64) (step int64, rotation int, left int64) {
	o := l.orbitOf(place / int64(l.N))
	place -= o.start * int64(l.N)
	lap, i := int(place/o.length), place%o.length
	return o.start + i, (lap/o.laps + lap%o.laps*o.shift) % l.N, o.length - i
}

func (l *lift) word(place int64) uint64 {
	step, rotation, _ := l.locate(place)
	return l.Rotate(l.Reps[l.necklace[step]], (int(l.turn[step])+rotation)%l.N)
}

func (l *lift) place(x uint64) (int64, bool) {
	u, k := l.Locate(x)
	if u < 0 || l.step[u] == 0 {
		return 0, false
	}
	step := int64(l.step[u] - 1)
	o := l.orbitOf(step)
	rotation := (k - int(l.turn[step]) + l.N) % l.N
	cycle := rotation % (l.N / o.laps)
	lap := cycle * o.laps
	for at := cycle; at != rotation; lap++ {
		if at += o.shift; at >= l.N {
			at -= l.N
		}
	}
	return o.start*int64(l.N) + int64(lap)*o.length + step - o.start, true
}

func (l *lift) moves(place int64, moves []lrm.Move) {
	for len(moves) > 0 {
		step, rotation, left := l.locate(place)
		count := copy(moves, l.move[step:step+left])
		lrm.RotateMoves(moves[:count], rotation, l.N)
		moves, place = moves[count:], place+int64(count)
	}
}
