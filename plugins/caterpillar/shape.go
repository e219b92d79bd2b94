package caterpillar

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A shape is one caterpillar.
type shape struct {
	counter
	n, w   int
	p      int      // the gaps that each value writes
	length *big.Int // the moves in a lap
}

// maxSum is step 1: it returns Z, which must not be negative. With fewer than two digits the markers
// stand too close to tell the walker by them, and it needs two more zeros.
func maxSum(n, w, m int) int {
	z := n - w
	if w < 6 {
		return z - 4*m - 5
	}
	return z - 4*m - 3
}

// newShape returns the caterpillar before step 5, with all its values.
func newShape(n, w, m int, all census) *shape {
	s := &shape{counter: newCounter(w-4, m, maxSum(n, w, m)), n: n, w: w, p: w - 3}
	s.length = s.moves(all.tally(m, s.maxSum))
	return s
}

// shift returns S: how far the rear of the train falls back while these values are written.
func (s *shape) shift(t tally) *big.Int {
	shift := times(t.values, s.maxSum+1+s.marker()+s.p)
	return shift.Sub(shift, t.room)
}

// moves returns M·p·n − w·S. A turn takes n − w moves less w gaps of g, so these are the moves that
// write the values, if the train ends with the gaps that it began with.
func (s *shape) moves(t tally) *big.Int {
	moves := times(times(t.values, s.p), s.n)
	return moves.Sub(moves, times(s.shift(t), s.w))
}

// trim is step 5: it drops values from the end until gcd(S, n) = 1. It reports whether any is left.
func (s *shape) trim(all census) bool {
	kept := all.tally(s.m, s.maxSum)
	place := 0
	spare := s.spare(s.last)
	for lrm.GCD(remainder(s.shift(kept), s.n), s.n) != 1 {
		if spare == s.maxSum { // only the value 0 is left
			return false
		}
		kept.values.Sub(kept.values, integer(1))
		kept.room.Sub(kept.room, integer(spare+1))
		place, spare = s.borrow(s.last, place, spare)
	}
	s.length = s.moves(kept)
	return true
}

// choose returns the caterpillar of weight w or n−w with the most words, or nil if there is none.
// A tie goes to the lighter weight, and then to the smaller m.
func choose(ctx context.Context, n, w int) (*shape, error) {
	light := min(w, n-w)
	best, err := improve(ctx, nil, n, light)
	if err != nil || 2*light == n {
		return best, err
	}
	return improve(ctx, best, n, n-light)
}

// improve returns the longest of best, which may be nil, and the caterpillars of weight w.
func improve(ctx context.Context, best *shape, n, w int) (*shape, error) {
	all := newCensus(w-4, n-w)
	beats := func(length *big.Int) bool { return best == nil || length.Cmp(best.length) > 0 }
	for m := 0; maxSum(n, w, m) >= 0; m++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sdk.Report(ctx, sdk.Progress{Stage: "choosing m", Done: uint64(m)})
		s := newShape(n, w, m, all)
		// No value makes p·n moves, and a later m has a smaller Z.
		if !beats(times(times(all.unbounded(s.maxSum), s.p), n)) {
			break
		}
		if !beats(s.length) { // dropping values only shortens the lap
			continue
		}
		lifts := s.trim(all)
		if lifts && beats(s.length) {
			best = s
		}
	}
	return best, nil
}

func integer(x int) *big.Int { return big.NewInt(int64(x)) }

func times(x *big.Int, factor int) *big.Int { return new(big.Int).Mul(x, integer(factor)) }

func remainder(x *big.Int, n int) int { return int(new(big.Int).Mod(x, integer(n)).Int64()) }
