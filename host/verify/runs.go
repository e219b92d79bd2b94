package verify

import "github.com/lrmhost/lrmhost/sdk/lrm"

// A run is a stretch in which one 1 walks, or two step in turn, as they mostly do in a construction
// of low weight. It starts with a step into a new tile of the layout, and covers whole tiles.
type run struct {
	from   [3]uint16 // the 1s before it
	length uint16    // how far each moving 1 goes
	i, j   uint8     // which 1s move; the same, if one walks alone
}

const runBytes = 10

// takeRun makes the run that moves start with, if they do, and returns it and its number of moves.
// It compares every move, and takes only legal ones.
func (w *walker) takeRun(moves []lrm.Move) (r run, count int) {
	side := 1 << w.shift
	if len(moves) < 4*side {
		return r, 0
	}
	p, q := int(moves[0]), int(moves[1])
	if (p+1)&(side-1) != 0 || p+1 >= w.n || q >= w.n || w.which[p] == 0 {
		return r, 0
	}
	i, j, length := int(w.which[p])-1, int(w.which[q])-1, 0
	if q == p+1 {
		j, length = i, progression(moves[:min(len(moves), w.room(i, i))], 2)
	} else if j >= 0 && j != i {
		// Two that step in turn keep their distance. The first is not just behind the second, so neither
		// ever blocks the other.
		length = progression(moves[:min(len(moves), 2*min(w.room(i, j), w.room(j, i)))], 1) / 2
	}
	if length &^= side - 1; length == 0 {
		return r, 0
	}
	r = run{length: uint16(length), i: uint8(i), j: uint8(j)}
	for k, at := range w.at {
		r.from[k] = uint16(at)
	}
	if count = w.put(i, p+length); j != i {
		count += w.put(j, q+length)
	}
	return r, count
}

// room returns how far the i-th 1 can go before it meets the end, or a 1 other than its partner.
func (w *walker) room(i, partner int) int {
	if i+1 == w.ones || i+1 == partner {
		return w.n - 1 - w.at[i]
	}
	return w.at[i+1] - 1 - w.at[i]
}

// progression returns how many moves, in fours, are each the one two before plus stride.
func progression(moves []lrm.Move, stride uint64) int {
	if len(moves) < 4 {
		return 0
	}
	// The caller has cut moves to the room that there is, so no lane overflows.
	first := uint64(moves[0]) | uint64(moves[1])<<16
	want, step := first|(first+stride*0x1_0001)<<32, 2*stride*0x1_0001_0001_0001
	rest := moves
	for ; len(rest) >= 16; rest, want = rest[16:], want+4*step {
		if (four(rest)^want)|(four(rest[4:])^(want+step))|(four(rest[8:])^(want+2*step))|(four(rest[12:])^(want+3*step)) != 0 {
			break
		}
	}
	for ; len(rest) >= 4 && four(rest) == want; rest = rest[4:] {
		want += step
	}
	return len(moves) - len(rest)
}

func four(m []lrm.Move) uint64 {
	_ = m[3]
	return uint64(m[0]) | uint64(m[1])<<16 | uint64(m[2])<<32 | uint64(m[3])<<48
}

// put sets the i-th 1 down at p, and returns how far that is from where it was.
func (w *walker) put(i, p int) int {
	from, terms := w.at[i], w.termsOf(i)
	if w.which[from] == uint8(i+1) { // unless its partner has just been set down there
		w.which[from] = 0
	}
	w.at[i], w.which[p], w.bit = p, uint8(i+1), w.bit+terms[p]-terms[from]
	return p - from
}
