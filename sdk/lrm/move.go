package lrm

import (
	"math/bits"
	"slices"
)

// A Move j is the paper's τ_j: it pushes cell j+1 to the top, which writes 01 over bits j and
// j+1 (mod n). At constant weight those bits must be 10 beforehand, so a 1 steps to the right.
type Move uint16

// Mirror returns the move that does to v.Mirror() what m does to a word v of length n.
func (m Move) Mirror(n int) Move {
	if int(m) == n-1 || int(m) >= n { // a move out of range stays out of range
		return m
	}
	return Move(n-2) - m
}

// CanMove reports whether m is a constant-weight move of v: m < n, and bits m and m+1 are 10.
func (v Word) CanMove(m Move) bool {
	return int(m) < v.n && v.get(int(m)) && !v.get(v.after(m))
}

// Apply makes the constant-weight move m in place. If v cannot make it, Apply changes nothing
// and returns false.
func (v *Word) Apply(m Move) bool {
	if !v.CanMove(m) {
		return false
	}
	return v.Push(m)
}

// Push writes 01 over bits m and m+1 in place, whatever they were, as Definition 1 allows.
// The weight may change by one. If m ≥ n, Push changes nothing and returns false.
func (v *Word) Push(m Move) bool {
	if int(m) >= v.n {
		return false
	}
	v.unset(int(m))
	v.set(v.after(m))
	return true
}

// MoveTo returns the move that pushes v to a different word u, if there is one. When the two
// have the same weight, it is a constant-weight move.
func (v Word) MoveTo(u Word) (Move, bool) {
	if v.n != u.n {
		return 0, false
	}
	fell, rose := -1, -1
	for i, x := range v.limbs {
		for d := x ^ u.limbs[i]; d != 0; d &= d - 1 {
			switch j := 64*i + bits.TrailingZeros64(d); {
			case v.get(j) && fell < 0:
				fell = j
			case !v.get(j) && rose < 0:
				rose = j
			default:
				return 0, false
			}
		}
	}
	if fell < 0 && rose < 0 {
		return 0, false
	}
	m := Move(fell)
	if fell < 0 {
		m = Move(mod(rose-1, v.n))
	}
	if u.get(int(m)) || !u.get(v.after(m)) || rose >= 0 && rose != v.after(m) {
		return 0, false
	}
	return m, true
}

func (v Word) after(m Move) int {
	if int(m)+1 == v.n {
		return 0
	}
	return int(m) + 1
}

// RotateMoves adds k (mod n) to each move in place, so that moves made from a word v of length n
// become those made from v.Rotate(k). Every move must be below n.
func RotateMoves(moves []Move, k, n int) {
	if n < 1 {
		return
	}
	k = mod(k, n)
	if n <= 1<<15 { // four moves at a time, with the top bit of each lane free for the comparison
		const lanes = 0x0001_0001_0001_0001
		add := uint64(k) * lanes
		probe := uint64(1<<15-n+k) * lanes
		rotate := func(m *[4]Move) {
			x := uint64(m[0]) | uint64(m[1])<<16 | uint64(m[2])<<32 | uint64(m[3])<<48
			x += add - (x+probe)>>15&lanes*uint64(n)
			m[0], m[1], m[2], m[3] = Move(x), Move(x>>16), Move(x>>32), Move(x>>48)
		}
		for ; len(moves) >= 16; moves = moves[16:] {
			rotate((*[4]Move)(moves))
			rotate((*[4]Move)(moves[4:]))
			rotate((*[4]Move)(moves[8:]))
			rotate((*[4]Move)(moves[12:]))
		}
	}
	for i, m := range moves {
		j := int(m) + k
		if j >= n {
			j -= n
		}
		moves[i] = Move(j)
	}
}

// EqualMoves is slices.Equal, but several times as fast: Go compares arrays with vector instructions.
func EqualMoves(a, b []Move) bool {
	type block = [256]Move
	for ; min(len(a), len(b)) >= len(block{}); a, b = a[len(block{}):], b[len(block{}):] {
		if *(*block)(a) != *(*block)(b) {
			return false
		}
	}
	return slices.Equal(a, b)
}
