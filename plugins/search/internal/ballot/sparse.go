package ballot

import (
	"math"
	"math/bits"
)

// maxOnes is the greatest weight that has fewer than 2^32 necklaces at any n > 64.
const maxOnes = 10

// sparse is the graph for n > 64. A ballot is packed as the positions of its 1s but the first, the
// last in the highest field, so that ballots compare as their numbers do. A move is known by which 1
// makes it.
type sparse struct {
	numbering
	field int // bits
}

// positions are those of a word's 1s, ascending and less than n apart. They need not be below n.
type positions [maxOnes]int

func newSparse(b numbering) *sparse { return &sparse{numbering: b, field: bits.Len(uint(b.n - 1))} }

func (g *sparse) unpack(ballot uint64, at *positions) {
	for i := 1; i < g.w; i++ {
		at[i] = int(ballot & (1<<(g.field&63) - 1))
		ballot >>= g.field & 63
	}
}

// from returns the rotation that starts at the given 1, which must make it a ballot.
func (g *sparse) from(at *positions, start int) (v Necklace) {
	origin := at[start]
	k := start
	for i := 1; i < g.w; i++ {
		k++
		if k == g.w {
			k = 0
			origin -= g.n
		}
		p := at[k] - origin
		v.Ballot |= uint64(p) << ((i - 1) * g.field & 63)
		v.Number += g.term(i, p)
	}
	return v
}

// locate returns a word's necklace, and the 1 at which its ballot starts.
func (g *sparse) locate(at *positions) (v Necklace, start int) {
	least := math.MaxInt
	for i, p := range at[:g.w] {
		least = min(least, g.n*i-g.w*p)
	}
	v.Number = math.MaxInt64
	for i, p := range at[:g.w] {
		if g.n*i-g.w*p != least {
			continue
		}
		if u := g.from(at, i); u.Number < v.Number {
			v, start = u, i
		}
	}
	return v, start
}

func (g *sparse) Locate(ones []int) (Necklace, int) {
	var at positions
	copy(at[:], ones)
	v, start := g.locate(&at)
	return v, at[start]
}

func (g *sparse) Ones(ballot uint64) []int {
	var at positions
	g.unpack(ballot, &at)
	return at[:g.w]
}

func (g *sparse) Ballot(number int64) (ballot uint64) {
	for i := g.w - 1; i > 0; i-- {
		p := g.position(i, number)
		ballot = ballot<<g.field | uint64(p)
		number -= g.term(i, p)
	}
	return ballot
}

// After moves the first 1 that can move on, and gathers those before it at the start.
func (g *sparse) After(ballot uint64) uint64 {
	var at positions
	g.unpack(ballot, &at)
	for i := 1; i < g.w; i++ {
		blocked := i+1 < g.w && at[i]+1 == at[i+1]
		if !blocked && g.fits(i, at[i]+1) {
			at[i]++
			break
		}
		at[i] = i
	}
	return g.from(&at, 0).Ballot
}

// hasTie reports whether another rotation of a ballot is a ballot too.
func (g *sparse) hasTie(at *positions) bool {
	for i := 1; i < g.w; i++ {
		if g.n*i == g.w*at[i] {
			return true
		}
	}
	return false
}

func (g *sparse) IsHole(ballot uint64) bool {
	var at positions
	g.unpack(ballot, &at)
	if !g.hasTie(&at) {
		return false
	}
	v, _ := g.locate(&at)
	return v.Ballot != ballot
}

// Into takes back each move, as for a dense graph.
func (g *sparse) Into(head Necklace, edges []Edge) []Edge {
	var at positions
	g.unpack(head.Ballot, &at)
	tie := g.hasTie(&at)
	for i := g.w - 1; i >= 0; i-- {
		if i > 0 && at[i-1] == at[i]-1 {
			continue
		}
		if i > 0 && !tie {
			tail := Necklace{head.Ballot - 1<<((i-1)*g.field&63), head.Number - g.drop(i, at[i])}
			edges = append(edges, Edge{tail, uint16(i)})
			continue
		}
		at[i]--
		tail, start := g.locate(&at)
		at[i]++
		if start > i {
			start -= g.w
		}
		edges = append(edges, Edge{tail, uint16(i - start)})
	}
	return edges
}

func (g *sparse) Follow(ballot uint64, move uint16) (int, Necklace, int) {
	var at positions
	g.unpack(ballot, &at)
	at[move]++
	head, start := g.locate(&at)
	return at[move] - 1, head, at[start]
}
