package w3singletrack

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestConformance(t *testing.T) { conformance.Options{Effort: 0.04}.Test(t, New) }

func lemma14(n int) int {
	return (n*n - []int{5, 7, 9}[n%9/3]*n + []int{18, 22, 24, 30, 30, 28, 36, 32, 26}[n%9]) / 6
}

// rule is Construction 2 in the paper's order, with the missing case. It also says which 1 moves.
func rule(n int, d [3]int) (next [3]int, one int) {
	switch third := n / 3; {
	case d[0] == 1 && d[1] < third/3*3:
		one = 2
	case d[1]%3 == 0:
		one = 1
	case d[1]%3 == 2 && d[2] > third+1:
		one = 2
	case d[1]%3 == 2:
		one = 1
	case d[0] > 2 || d[1] == 1:
		one = 0
	default:
		one = 1
	}
	d[one]--
	d[(one+2)%3]++
	return d, one
}

func TestTheClosedFormFollowsTheRules(t *testing.T) {
	for n := 9; n < 130; n++ {
		p := newPath(n)
		d := [3]int{1, 1, n - 2}
		ones := []int{0, 1, 2}
		streamed := make([]lrm.Move, p.Length())
		p.Stream(new(big.Int))(streamed)
		for i := range p.Length() {
			next, one := rule(n, d)
			want := lrm.NewWord(n, ones...)
			v, m := p.At(big.NewInt(int64(i)))
			at, k, ok := p.Locate(want.Rotate(i))
			if !v.Equal(want) || int(m) != ones[one]%n || streamed[i] != m || !ok || at.Int64() != int64(i) || k != i%n {
				t.Fatalf("n = %d, word %d, configuration %v: got %s, move %d, located at %v, %d", n, i, d, v, m, at, k)
			}
			d = next
			ones[one]++
		}
		if d != [3]int{1, 1, n - 2} {
			t.Errorf("n = %d: the path ends at %v", n, d)
		}
	}
}

func TestLemmas14And17(t *testing.T) {
	for n := 9; n <= lrm.MaxN; n++ {
		lemma17 := slices.Contains([]int{7, 11}, n%18) || slices.Contains([]int{13, 31, 49, 67}, n%90) ||
			slices.Contains([]int{5, 23, 41, 59, 95, 113}, n%126)
		if newPath(n).Length() != lemma14(n) || lemma17 && !served(n) {
			t.Fatalf("n = %d: length %d, Lemma 14 gives %d; served: %v", n, newPath(n).Length(), lemma14(n), served(n))
		}
	}
}

func TestTheorem16(t *testing.T) {
	var got []int
	for n := 4; n <= 35; n++ {
		r, _ := verify.Family(t.Context(), New(), sdk.Params{N: n, W: 3}, verify.Options{})
		if r.Status == verify.Verified && r.SingleTrack == sdk.Yes && r.Size.Int64() == int64(n*lemma14(n)) {
			got = append(got, n)
		} else if r.Status != verify.Unsupported {
			t.Errorf("n = %d: %+v", n, r)
		}
	}
	if want := []int{11, 12, 13, 15, 17, 19, 23, 25, 27, 28, 29, 31, 33, 34, 35}; !slices.Equal(got, want) {
		t.Errorf("served %v, want %v", got, want)
	}
	for n, want := range map[int]string{5: "is 11", 14: "are 13 and 15", 22: "is 23"} {
		if got := nearest(n); got != "the nearest n served "+want {
			t.Errorf("n = %d: %s", n, got)
		}
	}
}

func TestRankKnowsEveryWordOutside(t *testing.T) {
	for _, n := range []int{12, 15, 17, 25, 27} {
		code, _ := sdk.Lift(newPath(n))
		inside := int64(0)
		for x := range n * n * n {
			if a, b, c := x%n, x/n%n, x/n/n; a < b && b < c {
				if i, in := code.Rank(lrm.NewWord(n, a, b, c)); in && code.Unrank(i).Equal(lrm.NewWord(n, a, b, c)) {
					inside++
				} else if in {
					t.Fatalf("n = %d: 1s at %d, %d, %d are ranked %v", n, a, b, c, i)
				}
			}
		}
		if inside != code.Size().Int64() {
			t.Errorf("n = %d: %d words have a rank, of %v", n, inside, code.Size())
		}
	}
}

func TestSampledAtTheLargestLengths(t *testing.T) {
	r, err := verify.Family(t.Context(), New(), sdk.Params{N: 60001, W: 3}, verify.Options{Seed: 1, MaxWords: 1})
	if err != nil || r.Status != verify.Sampled || !r.Cyclic || r.Size.String() != fmt.Sprint(60001*lemma14(60001)) {
		t.Errorf("%+v, %v", r, err)
	}
}
