package comb

import "slices"

// A plane is the necklaces that agree in every gap but the first three.
type plane struct {
	n, w   int
	mu     int   // the marker
	digits []int // digits[j] is g[j] − μ − 2, for j in 3..w−2; the other entries are 0
}

// lastMu returns the largest μ that leaves a slack of 0 or more.
func lastMu(n, w int) int { return n/w - 5 }

// zeroPlane returns the first plane with this μ, whose digits are all 0.
func zeroPlane(n, w, mu int) plane {
	return plane{n: n, w: w, mu: mu, digits: make([]int, w)}
}

func lastPlane(n, w int) plane {
	p := zeroPlane(n, w, lastMu(n, w))
	if w > 4 {
		p.digits[3] = p.slack()
	}
	return p
}

// readPlane returns the plane of gaps that have no hole.
func readPlane(n int, g gaps) plane {
	p := zeroPlane(n, len(g), g.marker())
	for j := 3; j <= p.w-2; j++ {
		p.digits[j] = g[j] - p.mu - 2
	}
	return p
}

// slack returns R. The three free gaps have a + h + d = R + 2w + 8.
func (p plane) slack() int {
	slack := p.n - p.w*(p.mu+5)
	for _, digit := range p.digits {
		slack -= digit
	}
	return slack
}

func (p plane) isValid() bool { return p.mu >= 1 && slices.Min(p.digits) >= 0 && p.slack() >= 0 }

func (p plane) isZero() bool { return p.lastPositive() == 2 }

func (p plane) isFirst() bool { return p.mu == 1 && p.isZero() }

func (p plane) isLast() bool {
	return p.mu == lastMu(p.n, p.w) && slices.Equal(p.digits, lastPlane(p.n, p.w).digits)
}

// lastPositive returns the index of the last positive digit, or 2, which stands for μ. It is the
// k of the plane before.
func (p plane) lastPositive() int {
	j := p.w - 2
	for j > 2 && p.digits[j] <= 0 {
		j--
	}
	return j
}

// k returns the index of the digit that goes up next, or 2 if μ does.
func (p plane) k() int {
	if p.slack() > 0 {
		return p.w - 2
	}
	return p.lastPositive() - 1
}

// entry returns the gaps with which step 1 begins: word 0, or what steps 5 and 6 left.
func (p plane) entry() gaps {
	var h, d int
	switch {
	case p.isFirst():
		h, d = 1, 2
	case p.isZero():
		h, d = p.w+3, 2
	default:
		h, d = p.w+2+p.lastPositive(), 3
	}
	g := make(gaps, p.w)
	g[0] = p.mu + p.slack() + 2*p.w + 8 - h - d
	g[1] = p.mu + h
	g[2] = p.mu + d
	for j := 3; j <= p.w-2; j++ {
		g[j] = p.mu + 2 + p.digits[j]
	}
	g[p.w-1] = p.mu
	return g
}

// residue returns r, which is C + μ mod w. It staggers the teeth of neighbouring planes.
func (p plane) residue() int { return (p.entry().checksum() + p.mu) % p.w }

// firstTooth returns the least d ≥ 6 with C + g[2] ≡ 0, in a plane of residue r.
func firstTooth(w, r int) int { return 6 + mod(-r-6, w) }

// edgeEnd returns f, the greatest h ≤ w + 2 with C + g[1] ≡ 0, in a plane of residue r.
func edgeEnd(w, r int) int { return 3 + mod(-r-3, w) }
