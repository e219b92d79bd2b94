package comb

import (
	"math/big"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// These tests hold the claims of the proof in docs/comb.md against laps that are listed naively.

// stepShown is the table of rows, as far as it names the step. Inside a tooth it is 0.
func stepShown(g gaps) int {
	w := len(g)
	positive := slices.ContainsFunc(g[3:w-1], func(gap int) bool { return gap > g.marker()+2 })
	switch {
	case g.a() == 1:
		return 2
	case g.d() == 2 && !positive:
		return 1
	case g.d() <= 2:
		return 5
	case g.h() <= 2:
		return 7
	case g.h() <= w+3 && g.d() == 3:
		return 4
	case g.h() <= w+3:
		return 3
	case g.d() >= 5:
		return 0
	case g[min(w-2, g.h()-g.d()-w+1)+1] < g[2]:
		return 1
	}
	return 6
}

// checkRows checks that the marker is the only smallest gap, and that each word shows its step and plane.
func checkRows(t *testing.T, n, w int) {
	words := trimmedLap(n, w)
	for i, e := range words {
		if e.g[e.mover] < 1 || slices.Min(e.g[:w-1]) <= e.g.marker() {
			t.Fatalf("%+v has no move, or no marker", e)
		}
		step := e.step
		if (step == 3 || step == 7) && words[i-1].step == 2 { // the end of the edge
			step = 2
		}
		p := planeOf(n, e.g)
		if stepShown(e.g) != step || p.mu != e.plane[0] || !slices.Equal(p.digits[3:w-1], e.plane[1:]) {
			t.Fatalf("%+v shows step %d of %+v", e, stepShown(e.g), p)
		}
	}
}

func TestAWordShowsItsStepAndPlane(t *testing.T) {
	eachCase(t, slices.Concat(upTo(40, 4), upTo(45, 5), [][2]int{{48, 6}, {53, 6}, {56, 7}}), checkRows)
}

// checkRoomy checks that the untrimmed teeth hold every roomy necklace, and that the proof counts those right.
func checkRoomy(t *testing.T, n, w int) {
	inTeeth := keys(slices.DeleteFunc(naiveLap(n, w, 0), func(e entry) bool { return e.step != 0 }))
	counts := make([]int, n)
	eachGaps(w, n-w, func(g gaps) {
		narrow := slices.ContainsFunc(g[3:w-1], func(gap int) bool { return gap < g.marker()+3 })
		if g.marker() < 1 || min(g.a(), g.h(), g.d()) < w+7 || narrow {
			return
		}
		if !inTeeth[key(g)] {
			t.Fatalf("no tooth has %v", g)
		}
		counts[g.marker()]++
	})
	total := 0
	for m := 1; m < n; m++ {
		if want := lrm.Words(max(n-6*w-11-w*m, 0), w-2); want.Cmp(integer(counts[m])) != 0 {
			t.Errorf("m = %d has %d roomy necklaces, want %v", m, counts[m], want)
		}
		total += counts[m]
	}
	if least := lrm.Words(n-7*w-10, w-1); total == 0 || integer(w*total).Cmp(least) < 0 {
		t.Errorf("%d roomy necklaces, want at least %v/%d", total, least, w)
	}
}

func TestTheTeethHoldEveryRoomyNecklace(t *testing.T) {
	eachCase(t, [][2]int{{41, 4}, {70, 4}, {62, 5}}, checkRoomy)
}

// The theorem: the efficiency is at least 1 − (w−1)(7w+9)/(n−1) − w·n²/C(n, w).
func TestTheEfficiencyMeetsItsBound(t *testing.T) {
	eachCase(t, [][2]int{{128, 4}, {5000, 4}, {65535, 4}, {2310, 5}, {4096, 8}, {6000, 21}}, func(t *testing.T, n, w int) {
		size := times(newShape(n, w).length, n)
		size.Add(size, times(integer(w*n), n))
		bound := big.NewRat(int64(n-1-(w-1)*(7*w+9)), int64(n-1))
		if got := new(big.Rat).SetFrac(size, lrm.Words(n, w)); bound.Sign() <= 0 || got.Cmp(bound) < 0 {
			t.Errorf("%s is below %s", got.FloatString(6), bound.FloatString(6))
		}
	})
}

// checkTrimFits checks that any n/4 − 3 integers in a row have one coprime to n.
func checkTrimFits(t *testing.T, first, last int) {
	for n := first; n <= last; n++ {
		previous := 1
		for x := 2; x <= n+1; x++ {
			if lrm.GCD(x, n) != 1 {
				continue
			}
			if 4*(x-previous) > n-12 {
				t.Errorf("nothing between %d and %d is coprime to %d", previous, x, n)
			}
			previous = x
		}
	}
}

// The proof leaves these n to computation.
func TestTheTrimFits(t *testing.T) { checkTrimFits(t, 32, 331) }
