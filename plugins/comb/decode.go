package comb

import (
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// number numbers the 1s of v so that a smallest gap is the marker. It returns the gaps, and the
// position of each 1.
func number(v lrm.Word) (g gaps, ones []int) {
	ones = v.Ones()
	slices.Reverse(ones)
	g = make(gaps, len(ones))
	right := ones[len(ones)-1] + v.Len()
	for i, one := range ones {
		g[i] = right - one - 1
		right = one
	}
	first := slices.Index(g, slices.Min(g)) + 1
	return slices.Concat(g[first:], g[:first]), slices.Concat(ones[first:], ones[:first])
}

// planeOf is the table of rows. For gaps of the lap, it returns the plane in whose steps a move is
// made from them. For other gaps it returns any plane, which need not be valid.
func planeOf(n int, g gaps) plane {
	w := len(g)
	p := readPlane(n, g)
	switch {
	case g.a() == 1: // row 1: on the edge
		return p
	case g.d() == 2 && p.isZero(): // row 2: step 1, with a new μ
		return p
	case g.d() <= 2: // row 3: step 5
		k := w - 2
		if p.slack() < 0 {
			k = p.lastPositive() - 1
		}
		return readPlane(n, g.undo(2, max(k, 3)))
	case g.h() <= 2: // row 4: step 7
		return lastPlane(n, w)
	case g.h() <= w+3 && g.d() == 3: // row 5: step 4
		k := p.k()
		hole := k - (g.checksum()+g[1])%w
		if hole < 3 {
			return p
		}
		return readPlane(n, g.undo(hole, k))
	case g.h() <= w+3: // row 6: step 3
		return readPlane(n, g.filled(g.checksum()+g[1]))
	case g.d() >= 5: // row 7: in a tooth
		return readPlane(n, g.filled(g.checksum()+g[2]))
	}
	k := min(w-2, g[1]-g[2]-w+1)
	if k < 2 || g[k+1] < g[2] { // row 8: step 1
		return p
	}
	return pouring(n, g, k) // row 9: step 6
}

// undo returns the gaps before a send.
func (g gaps) undo(from, to int) gaps {
	g = slices.Clone(g)
	g.apply(run{from: from, to: to, times: -1})
	return g
}

// filled returns the gaps before the send to gap 0 that is under way, if any. The sum was a
// multiple of w then, and a hole in gap j has lowered it by j − 1.
func (g gaps) filled(sum int) gaps {
	w := len(g)
	hole := mod(-sum, w) + 1
	if hole == 1 || hole == w {
		return g
	}
	return g.undo(hole, w)
}

// pouring returns the plane that step 6 is leaving. Its digit k + 1 held all the slack.
func pouring(n int, g gaps, k int) plane {
	p := zeroPlane(n, len(g), g[2]-3)
	for j := 3; j <= k; j++ {
		p.digits[j] = g[j] - p.mu - 2
	}
	if k > 2 {
		p.digits[k]--
	}
	if k < p.w-2 {
		p.digits[k+1] = p.slack()
	}
	return p
}
