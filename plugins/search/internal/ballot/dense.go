package ballot

import (
	"math"
	"math/bits"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	chunkBits = 9
	chunks    = 1 << chunkBits
)

// dense is the graph for n ≤ 64. Bit j of a word is bit j of an integer, so ballots compare as their
// numbers do. A move is known by its position. Words are read a chunk of bits at a time, from tables.
type dense struct {
	numbering
	hasTies bool
	shapes  [chunks]shape
	// sums[c·(w+1) + i] is what the 1s of chunk c add to the number, after i earlier 1s.
	sums [][chunks]int64
}

// A shape is what a chunk does to the lag.
type shape struct {
	rise   int16  // over the whole chunk
	least  int16  // at any of its 1s
	starts uint32 // the 1s with that lag
}

func newDense(b numbering) *dense {
	g := &dense{numbering: b, hasTies: lrm.GCD(b.n, b.w) > 1}
	for chunk := range g.shapes {
		g.shapes[chunk] = g.shapeOf(chunk)
	}
	for offset := 0; offset < g.n; offset += chunkBits {
		for before := range g.w + 1 {
			g.sums = append(g.sums, g.sumsOf(offset, before))
		}
	}
	return g
}

func (g *dense) shapeOf(chunk int) shape {
	s := shape{least: math.MaxInt16}
	for k := range chunkBits {
		if chunk>>k&1 == 1 {
			if s.rise < s.least {
				s.least = s.rise
				s.starts = 0
			}
			if s.rise == s.least {
				s.starts |= 1 << k
			}
			s.rise += int16(g.n)
		}
		s.rise -= int16(g.w)
	}
	return s
}

func (g *dense) sumsOf(offset, before int) (sums [chunks]int64) {
	for chunk := uint(1); chunk < chunks; chunk++ {
		top := bits.Len(chunk) - 1
		i := before + bits.OnesCount(chunk) - 1
		if i < g.w && offset+top < g.n {
			sums[chunk] = sums[chunk&^(1<<top)] + g.term(i, offset+top)
		}
	}
	return sums
}

func (g *dense) number(x uint64) (number int64) {
	row := 0
	for left := g.n; left > 0; left -= chunkBits {
		chunk := x % chunks
		number += g.sums[row][chunk]
		row += g.w + 1 + bits.OnesCount64(chunk)
		x >>= chunkBits
	}
	return number
}

// starts returns the 1s of least lag.
func (g *dense) starts(x uint64) (starts uint64) {
	lag, least := 0, math.MaxInt
	for offset := 0; offset < g.n; offset += chunkBits {
		s := g.shapes[x%chunks]
		here := lag + int(s.least)
		found := uint64(s.starts) << (offset & 63)
		if here > least {
			found = 0
		}
		if here < least {
			starts = 0
		}
		starts |= found
		least = min(least, here)
		lag += int(s.rise)
		x >>= chunkBits
	}
	return starts
}

// from returns the rotation of x that starts at position k.
func (g *dense) from(x uint64, k int) uint64 {
	return (x>>(k&63) | x<<((g.n-k)&63)) & (math.MaxUint64 >> ((64 - g.n) & 63))
}

// least returns the least of the rotations of x from the starts, and its start.
func (g *dense) least(x, starts uint64) (ballot uint64, turn int) {
	ballot = math.MaxUint64
	for ; starts != 0; starts &= starts - 1 {
		k := bits.TrailingZeros64(starts)
		y := g.from(x, k)
		if y < ballot {
			turn = k
		}
		ballot = min(ballot, y)
	}
	return ballot, turn
}

func (g *dense) locate(x uint64) (Necklace, int) {
	ballot, turn := g.least(x, g.starts(x))
	return Necklace{ballot, g.number(ballot)}, turn
}

func (g *dense) Locate(ones []int) (Necklace, int) {
	var x uint64
	for _, p := range ones {
		x |= 1 << p
	}
	return g.locate(x)
}

func (g *dense) Ones(ballot uint64) []int {
	ones := make([]int, 0, g.w)
	for ; ballot != 0; ballot &= ballot - 1 {
		ones = append(ones, bits.TrailingZeros64(ballot))
	}
	return ones
}

func (g *dense) Ballot(number int64) (ballot uint64) {
	i := g.w - 1
	for p := g.n - 1; i >= 0; p-- {
		if term := g.term(i, p); term <= number {
			ballot |= 1 << p
			number -= term
			i--
		}
	}
	return ballot
}

// After moves the first 1 that can move on, and gathers those before it at the start.
func (g *dense) After(ballot uint64) uint64 {
	for movable := ballot &^ (ballot >> 1); movable != 0; movable &= movable - 1 {
		p := bits.TrailingZeros64(movable)
		i := bits.OnesCount64(ballot & (1<<p - 1))
		if g.fits(i, p+1) {
			return ballot>>p<<p ^ 3<<p | (1<<i - 1)
		}
	}
	return ballot
}

func (g *dense) IsHole(ballot uint64) bool {
	if !g.hasTies {
		return false
	}
	least, _ := g.least(ballot, g.starts(ballot))
	return least != ballot
}

// Into takes back each move. That raises the lag of the one 1, and changes no other. So unless that
// 1 is a start, the starts stay; and if there is only the one, the number changes by one term.
func (g *dense) Into(head Necklace, edges []Edge) []Edge {
	x := head.Ballot
	starts := uint64(1)
	if g.hasTies {
		starts = g.starts(x)
	}
	for moved := x &^ (x<<1 | 1); moved != 0; {
		p := (bits.Len64(moved) - 1) & 63
		moved ^= 1 << p
		tail := x ^ 3<<((p-1)&63)
		if starts != 1 {
			edges = append(edges, g.edge(tail, p-1, starts&^(1<<p)))
			continue
		}
		number := head.Number - g.drop(bits.OnesCount64(x&(1<<p-1)), p)
		edges = append(edges, Edge{Necklace{tail, number}, uint16(p - 1)})
	}
	tail := x ^ (1 | 1<<(g.n-1)) // a ballot starts with a 1, and at w ≤ n/2 ends with a 0
	return append(edges, g.edge(tail, g.n-1, g.starts(tail)))
}

// edge returns the move at a position of a word with the given starts.
func (g *dense) edge(tail uint64, position int, starts uint64) Edge {
	ballot, turn := g.least(tail, starts)
	move := position - turn
	if move < 0 {
		move += g.n
	}
	return Edge{Necklace{ballot, g.number(ballot)}, uint16(move)}
}

func (g *dense) Follow(ballot uint64, move uint16) (int, Necklace, int) {
	head, turn := g.locate(ballot ^ 3<<(move&63))
	return int(move), head, turn
}
