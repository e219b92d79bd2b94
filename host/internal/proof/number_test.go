package proof

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestEveryNecklaceHasItsOwnNumber(t *testing.T) {
	t.Parallel()
	cells := [][2]int{{66, 3}, {66, 64}, {24, 4}}
	for n := 2; n <= 14; n++ {
		for w := 1; w < n; w++ {
			cells = append(cells, [2]int{n, w})
		}
	}
	for _, cell := range cells {
		n, w := cell[0], cell[1]
		x := newNumberer(n, w)
		numberOf := map[string]uint64{}
		necklaceOf := map[uint64]string{}
		for _, ones := range combin.Combinations(n, w) {
			v := lrm.NewWord(n, ones...)
			necklace, _ := v.Necklace()
			name := necklace.String()
			x.start(v)
			number, full := x.number()
			if number >= x.limit || full != (v.Period() == n) {
				t.Fatalf("%s has number %d of %d, and full period %v", v, number, x.limit, full)
			}
			if other, met := numberOf[name]; met && other != number {
				t.Fatalf("the necklace of %s has numbers %d and %d", v, other, number)
			}
			if other, met := necklaceOf[number]; met && other != name {
				t.Fatalf("%s and %s share number %d", other, name, number)
			}
			numberOf[name] = number
			necklaceOf[number] = name
		}
		if lrm.GCD(n, w) == 1 && uint64(len(numberOf)) != x.limit {
			t.Errorf("(%d,%d): %d numbers for %d necklaces", n, w, x.limit, len(numberOf))
		}
	}
}

func randomWalk(rng *rand.Rand, first lrm.Word, count int) []lrm.Move {
	v := first.Clone()
	var moves []lrm.Move
	for len(moves) < count {
		m := lrm.Move(rng.IntN(v.Len()))
		if v.Apply(m) {
			moves = append(moves, m)
		}
	}
	return moves
}

func TestAMoveGivesTheNumberOfAFreshStart(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for _, cell := range [][2]int{{2, 1}, {6, 3}, {12, 8}, {31, 15}, {36, 18}, {64, 32}, {100, 4}, {201, 196}} {
		n, w := cell[0], cell[1]
		v := lrm.NewWord(n, rng.Perm(n)[:w]...)
		moving := newNumberer(n, w)
		fresh := newNumberer(n, w)
		moving.start(v)
		for _, m := range randomWalk(rng, v, 5000) {
			v.Apply(m)
			moving.move(m)
			fresh.start(v.Rotate(rng.IntN(n)))
			got, gotFull := moving.number()
			want, wantFull := fresh.number()
			if got != want || gotFull != wantFull || got >= moving.limit {
				t.Fatalf("%s: got %d %v, want %d %v", v, got, gotFull, want, wantFull)
			}
		}
	}
}
