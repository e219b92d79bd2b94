package comb

import "slices"

// gaps is a necklace with its 1s numbered from right to left. g[i] counts the 0s just right of 1
// number i, and the last gap is the marker.
type gaps []int

func (g gaps) marker() int { return g[len(g)-1] }

func (g gaps) a() int { return g[0] - g.marker() }
func (g gaps) h() int { return g[1] - g.marker() }
func (g gaps) d() int { return g[2] - g.marker() }

// checksum returns C.
func (g gaps) checksum() int {
	sum := 0
	for j := 3; j < len(g); j++ {
		sum += (j - 1) * g[j]
	}
	return sum
}

// A run is one send, made several times. The send from→to is the moves to−1, to−2, …, from, which
// take a 0 from one gap to the other. Gap w is gap 0, and move i alone is the send i→i+1.
type run struct{ from, to, times int }

// width returns the moves in one send.
func (r run) width() int { return r.to - r.from }

func (r run) moves() int { return r.width() * r.times }

// mover returns the number of the 1 that moves next, once some moves of the run are done.
func (r run) mover(done int) int { return r.to - 1 - done%r.width() }

// wrap returns i mod w, for i ≤ w.
func (g gaps) wrap(i int) int {
	if i == len(g) {
		return 0
	}
	return i
}

// apply makes the whole run.
func (g gaps) apply(r run) {
	g[r.from] -= r.times
	g[g.wrap(r.to)] += r.times
}

// after returns the gaps once some moves of the run are done.
func (g gaps) after(r run, done int) gaps {
	g = slices.Clone(g)
	hole := r.to - done%r.width()
	g.apply(run{from: r.from, to: r.to, times: done / r.width()})
	if hole != r.to {
		g.apply(run{from: hole, to: r.to, times: 1})
	}
	return g
}

// reaches returns how many moves of the run lead from g to target, and false if the run makes no
// move from target.
func (g gaps) reaches(target gaps, r run) (done int, ok bool) {
	sent := g[r.from] - target[r.from]
	arrived := target[g.wrap(r.to)] - g[g.wrap(r.to)]
	if sent < 0 || sent >= r.times || arrived < sent || arrived > sent+1 {
		return 0, false
	}
	done = sent * r.width()
	for hole := r.from + 1; hole < r.to; hole++ {
		if target[hole] < g[hole] {
			done += r.to - hole
			break
		}
	}
	return done, slices.Equal(g.after(r, done), target)
}

// mod returns x mod w, in 0..w−1.
func mod(x, w int) int {
	x %= w
	if x < 0 {
		x += w
	}
	return x
}
