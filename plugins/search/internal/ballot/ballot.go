// Package ballot numbers necklaces, and finds the moves between them, without a list of either.
//
// A word is a ballot if each 1 is at or before its place in an even spread: counting both from 0,
// the i-th 1 is at p ≤ i·n/w. Its lag is n·i − w·p. A rotation that starts at a 1 of least lag is a
// ballot (the cycle lemma), and when gcd(n, w) = 1 there is just one such 1. Otherwise the ballot
// with the least number stands for the necklace, and the numbers of the others are holes.
package ballot

import "sort"

// MoveBits is how many bits tell the moves of one necklace apart.
const MoveBits = 6

// A Necklace is its least ballot, packed in a way that is the graph's own, and that ballot's number.
type Necklace struct {
	Ballot uint64
	Number int64
}

// An Edge is a move into some necklace.
type Edge struct {
	Tail Necklace
	// Move tells this move from the others of Tail.
	Move uint16
}

// A Graph is the necklaces of one length and weight, periodic ones included, and their moves.
type Graph interface {
	// Numbers returns how many ballots there are.
	Numbers() int64
	// Ballot returns the ballot with a number.
	Ballot(number int64) uint64
	// After returns the ballot with the next number.
	After(ballot uint64) uint64
	// IsHole reports whether another ballot stands for the necklace of this one.
	IsHole(ballot uint64) bool
	// Ones returns the positions of a ballot's 1s.
	Ones(ballot uint64) []int
	// Locate returns the necklace of the word with 1s at the ascending positions, and the rotation
	// that takes its ballot to that word.
	Locate(ones []int) (v Necklace, turn int)
	// Into appends the edges that lead into a necklace, from that of its last 1 to that of its first.
	Into(head Necklace, edges []Edge) []Edge
	// Follow makes a move from a ballot. It returns the position of the 1 that moves, and the word
	// that results as Locate would.
	Follow(ballot uint64, move uint16) (position int, head Necklace, turn int)
}

// New returns the graph for w ≤ n/2. It must have fewer than 2^32 necklaces.
func New(n, w int) Graph {
	if n <= 64 {
		return newDense(newNumbering(n, w))
	}
	return newSparse(newNumbering(n, w))
}

// Count returns about how many ballots there are, for a graph that may be too large to make.
func Count(n, w int) float64 { return countBallots[float64](n, w)[w*(n+1)-1] }

// numbering orders the ballots by their last 1, then by the one before, and so on. A ballot's
// number is then a sum of one term for each 1.
type numbering struct {
	n, w  int
	terms []int64
}

func newNumbering(n, w int) numbering { return numbering{n: n, w: w, terms: countBallots[int64](n, w)} }

// countBallots returns, at i·(n+1) + p, the ways to place a ballot's 1s up to the i-th before p.
func countBallots[T int64 | float64](n, w int) []T {
	terms := make([]T, w*(n+1))
	for i := range w {
		row := terms[i*(n+1):]
		for p := range n {
			row[p+1] = row[p]
			switch {
			case p*w > i*n:
			case i == 0:
				row[p+1]++
			default:
				row[p+1] += terms[(i-1)*(n+1)+p]
			}
		}
	}
	return terms
}

// term returns what the i-th 1 adds at position p.
func (b *numbering) term(i, p int) int64 { return b.terms[i*(b.n+1)+p] }

// drop returns how far the number falls when the i-th 1 steps back from p.
func (b *numbering) drop(i, p int) int64 { return b.term(i, p) - b.term(i, p-1) }

// fits reports whether a ballot may have its i-th 1 at p.
func (b *numbering) fits(i, p int) bool { return p*b.w <= i*b.n }

func (b *numbering) Numbers() int64 { return b.term(b.w-1, b.n) }

// position returns where the i-th 1 stands, if it and those before it add up to number.
func (b *numbering) position(i int, number int64) int {
	return sort.Search(b.n, func(p int) bool { return b.term(i, p+1) > number })
}
