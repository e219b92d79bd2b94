package bounds

import (
	"context"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/matching"
)

// maxParityN is the greatest odd n whose sign is computed. It takes a matching on n²/6 necklaces,
// and the bounds must stay quick enough to go with every result.
const maxParityN = 301

// testParity lowers the cyclic bound at weight 3, with 3 ∤ n, where no cycle can hold every word.
// Such a cycle is n perfect matchings of the M necklaces, all of one sign s, whose product is one
// M-cycle. So it needs sⁿ = (−1)^(M−1).
func (b *Bounds) testParity() {
	n := b.N
	necklaces := int64(n-1) * int64(n-2) / 6
	productOdd := false // for even n, whatever s is
	if n%2 == 1 {
		var known bool
		productOdd, known = matchingsAreOdd(n)
		if !known {
			b.note("parity-untested", "parity was not tested: for odd n it is computed up to n = %d", maxParityN)
			return
		}
	}
	if cycleOdd := necklaces%2 == 0; productOdd == cycleOdd {
		b.note("parity-passed", "the parity test allows a cycle through every word")
		return
	}
	b.Cyclic = Bound{Size: new(big.Int).Sub(b.Words, big.NewInt(int64(n))), Reason: b.note("parity",
		"the parity test fails: %d matchings of the %d necklaces cannot compose to one cycle, so at least n words are left out",
		n, necklaces)}
}

// matchingsAreOdd returns the sign that all perfect matchings of the weight-3 necklaces share.
func matchingsAreOdd(n int) (odd, known bool) {
	if n > maxParityN {
		return false, false
	}
	g := necklaceGraph(n)
	to, err := matching.Perfect(context.Background(), g, 0)
	if err != nil || !isPerfect(g, to) {
		return false, false
	}
	for i := range to { // sort by swaps, each of which changes the sign
		for j := to[i]; int(j) != i; j = to[i] {
			to[i], to[j] = to[j], j
			odd = !odd
		}
	}
	return odd, true
}

// isPerfect checks a matching, so that the bound does not rest on the code that found it.
func isPerfect(g matching.Graph, to []int32) bool {
	taken := make([]bool, g.Len())
	for u, v := range to {
		if !slices.Contains(g.From(int32(u)), v) || taken[v] {
			return false
		}
		taken[v] = true
	}
	return len(to) == g.Len()
}

// necklaceGraph returns the moves between the necklaces of weight 3, for 3 ∤ n. A necklace is its
// three gaps, up to rotation, and a move takes 1 from a gap and adds it to the one before.
func necklaceGraph(n int) matching.Graph {
	id := make([]int32, n*n) // by the first two gaps, counted from 1
	var gaps [][3]int
	for a := 1; a < n; a++ {
		for b := 1; a+b < n; b++ {
			if c := n - a - b; id[a*n+b] == 0 {
				gaps = append(gaps, [3]int{a, b, c})
				k := int32(len(gaps))
				id[a*n+b], id[b*n+c], id[c*n+a] = k, k, k
			}
		}
	}
	g := matching.Graph{Start: []uint32{0}}
	for _, d := range gaps {
		for k := range d {
			if before, gap := d[k], d[(k+1)%3]; gap > 1 {
				g.Heads = append(g.Heads, id[(before+1)*n+gap-1]-1)
			}
		}
		g.Start = append(g.Start, uint32(len(g.Heads)))
	}
	return g
}
