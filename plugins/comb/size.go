package comb

import (
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A shape is one comb.
type shape struct {
	n, w   int
	trim   int      // how much shorter the lap's first tooth is
	length *big.Int // the moves in a lap, w·ℓ
}

// newShape finds ℓ as the number of times that the lap makes move 1, and trims it.
func newShape(n, w int) *shape {
	last := lastPlane(n, w)
	entering := last.mu // each μ begins at d = 2
	closing := edgeEnd(w, last.residue()) + last.mu - 3
	shift := totalCost(n, w)
	shift.Add(shift, integer(entering+closing))
	untrimmed := remainder(shift, n)
	trim := 0
	for lrm.GCD(mod(untrimmed-trim, n), n) != 1 {
		trim++
	}
	shift.Sub(shift, integer(trim))
	return &shape{n: n, w: w, trim: trim, length: times(shift, w)}
}

// cost returns how often a plane of this slack and residue makes move 1, from d = 3 to its end.
func cost(w, slack, r int) int64 {
	edge := int64(slack + 2*w + 5 - edgeEnd(w, r))
	deepest := slack + w + 2 - firstTooth(w, r)
	if deepest <= 0 {
		return edge
	}
	teeth := deepest/w + 1
	return edge + int64(teeth)*int64(deepest+deepest%w)/2
}

// totalCost sums the cost of every plane, in O(n·w) small steps.
//
// Digit j adds j − 1 to the residue for each unit of slack that it takes. So the digits are a multiset
// of residues mod w, without −2, −1, 0 and 1. Inclusion and exclusion lets those four in, and then
// a formula counts the multisets of size s whose sum is c:
//
//	(1/w) · Σ ramanujan(q, c) · C((s+w)/q − 1, s/q), over the common divisors q of s and w.
func totalCost(n, w int) *big.Int {
	first := zeroPlane(n, w, 1)
	slack, r := first.slack(), first.residue()
	costs := newGrid(slack, w)
	for _, missing := range []int{w - 2, w - 1, 0, 1} {
		costs.exclude(missing)
	}
	costs.addLaterMus(mod(zeroPlane(n, w, 2).residue()-r, w))

	total := new(big.Int)
	var term big.Int
	for q, sums := range ramanujan(w) {
		binomial := integer(1)
		for s := 0; s <= slack; s += q {
			weight := int64(0)
			for c, sum := range sums {
				weight += sum * costs[slack-s][(r+c)%w]
			}
			total.Add(total, term.Mul(binomial, big.NewInt(weight)))
			binomial.Mul(binomial, integer((s+w)/q))
			binomial.Quo(binomial, integer(s/q+1))
		}
	}
	return total.Quo(total, integer(w))
}

// A grid has a number for each slack and residue.
type grid [][]int64

// newGrid returns the cost of one plane, for each slack up to the given one.
func newGrid(maxSlack, w int) grid {
	costs := make(grid, maxSlack+1)
	for slack := range costs {
		costs[slack] = make([]int64, w)
		for r := range w {
			costs[slack][r] = cost(w, slack, r)
		}
	}
	return costs
}

// exclude subtracts what a digit would add, if each unit of it added step to the residue.
func (g grid) exclude(step int) {
	w := len(g[0])
	for slack := len(g) - 1; slack > 0; slack-- {
		for r := range w {
			g[slack][r] -= g[slack-1][(r+step)%w]
		}
	}
}

// addLaterMus adds to each entry those of every larger μ. Each takes w of the slack, and adds step
// to the residue.
func (g grid) addLaterMus(step int) {
	w := len(g[0])
	for slack := w; slack < len(g); slack++ {
		for r := range w {
			g[slack][r] += g[slack-w][(r+step)%w]
		}
	}
}

// ramanujan returns, for each divisor q of w and each c below w, the sum of the c-th powers of the
// primitive q-th roots of unity.
func ramanujan(w int) map[int][]int64 {
	sums := map[int][]int64{}
	for q := 1; q <= w; q++ {
		if w%q != 0 {
			continue
		}
		row := make([]int64, w)
		for c := 0; c < w; c += q { // all the q-th roots
			row[c] = int64(q)
		}
		for order, lower := range sums { // less those of lower order
			if q%order == 0 {
				for c := range row {
					row[c] -= lower[c]
				}
			}
		}
		sums[q] = row
	}
	return sums
}

func integer(x int) *big.Int { return big.NewInt(int64(x)) }

func times(x *big.Int, factor int) *big.Int { return new(big.Int).Mul(x, integer(factor)) }

func remainder(x *big.Int, n int) int { return int(new(big.Int).Mod(x, integer(n)).Int64()) }
