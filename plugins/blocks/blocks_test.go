package blocks

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestConformance(t *testing.T) {
	t.Parallel()
	conformance.Options{Effort: 0.02}.Test(t, New)
}

// greedy is the least de Bruijn sequence by Martin's rule: always take the least symbol that makes
// a new window, starting after k of the greatest.
func greedy(k, t int) (sequence []int) {
	window := slices.Repeat([]int{t - 1}, k)
	seen := map[string]bool{}
	for symbol := 0; symbol < t; symbol++ {
		if next := append(slices.Clone(window[1:]), symbol); !seen[fmt.Sprint(next)] {
			seen[fmt.Sprint(next)], window, sequence, symbol = true, next, append(sequence, symbol), -1
		}
	}
	return sequence
}

func TestDeBruijnAgainstTheGreedyRule(t *testing.T) {
	for _, c := range [][2]int{{1, 1}, {1, 5}, {2, 2}, {2, 7}, {3, 4}, {4, 3}, {5, 3}, {6, 2}, {6, 3}, {8, 2}, {9, 2}} {
		d := newDeBruijn(c[0], integer(c[1]))
		want := greedy(c[0], c[1])
		for i := range want {
			symbols := d.seek(integer(i))
			window := make([]*big.Int, 2*c[0])
			for j := range window {
				window[j] = symbols.next()
				if window[j].Int64() != int64(want[(i+j)%len(want)]) {
					t.Fatalf("k, t = %v: symbol %d after position %d is %v", c, j, i, window[j])
				}
			}
			if got := d.position(window); got.Int64() != int64(i) {
				t.Fatalf("k, t = %v: window %v is at %d, not %v", c, window[:c[0]], i, got)
			}
		}
	}
}

// A block's symbol is the sum of C(p, i) over its inner 1s, also where that takes several batches.
func TestSymbolsAgainstTheirDefinition(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 100 {
		m := random.Intn(300)
		u := random.Intn(m + 1)
		inner := random.Perm(m)[:u]
		slices.Sort(inner)
		b := block{0}
		want := new(big.Int)
		for i, p := range inner {
			b = append(b, p+1)
			want.Add(want, lrm.Words(p, i+1))
		}
		b = append(b, m+1)
		a := alphabet{m: m, u: u, all: lrm.Words(m, u)}
		if a.symbol(b).Cmp(want) != 0 || !slices.Equal(a.block(want), b) {
			t.Fatalf("%v is symbol %v; got %v, and back %v", b, want, a.symbol(b), a.block(want))
		}
	}
}

func TestAnswersDoNotDependOnEarlierQuestions(t *testing.T) {
	s := *best(60, 28)
	used := newCode(s)
	random := rand.New(rand.NewSource(1))
	index := new(big.Int)
	for range 300 {
		index.Add(index, integer(random.Intn(8*s.roundMoves())-4*s.roundMoves()))
		index.Mod(index, s.size)
		want := newCode(s).Unrank(index)
		rank, in := used.Rank(want)
		used.Stream(index)(make([]lrm.Move, 200))
		if !in || rank.Cmp(index) != 0 || !used.Unrank(index).Equal(want) {
			t.Fatalf("word %v has rank %v, and unranks as %s", index, rank, used.Unrank(index))
		}
	}
}

// Symbols of 200 bits, at every distance from the two ends of the sequence.
func TestSeekAndPositionAgreeOnLargeSymbols(t *testing.T) {
	d := newDeBruijn(4, lrm.Words(204, 100))
	for bit := 0; bit < d.length.BitLen()-1; bit += 37 {
		distance := new(big.Int).Lsh(one, uint(bit))
		for _, want := range []*big.Int{distance, new(big.Int).Sub(d.length, distance)} {
			symbols := d.seek(want)
			window := []*big.Int{symbols.next(), symbols.next(), symbols.next(), symbols.next()}
			if got := d.position(window); got.Cmp(want) != 0 {
				t.Fatalf("the window at %v is placed at %v", want, got)
			}
		}
	}
}

func TestKnownSizes(t *testing.T) {
	for _, c := range [][3]int{{12, 6, 72}, {20, 9, 540}, {30, 16, 25920}, {32, 15, 57760}, {32, 14, 43200}, {32, 18, 43200}} {
		r, _ := verify.Family(t.Context(), New(), sdk.Params{N: c[0], W: c[1]}, verify.Options{})
		if r.Status != verify.Verified || !r.Cyclic || r.Size.Int64() != int64(c[2]) {
			t.Errorf("%v: %+v", c, r)
		}
	}
	if s := best(32, 14); s.size.Int64() != 64 {
		t.Errorf("(32,14) has %v words directly", s.size)
	}
}

func TestRankAgreesWithEnumerationOnEveryWord(t *testing.T) {
	for n := 6; n <= 16; n++ {
		for w := 1; w < n; w++ {
			if best(n, w) == nil {
				continue
			}
			c := newCode(*best(n, w))
			path := lrm.NewPath(c.First())
			moves := make([]lrm.Move, c.size.Int64()-1)
			c.Stream(new(big.Int))(moves)
			_ = path.Append(moves...)
			for x := range uint(1) << n {
				var ones []int
				for rest := x; rest != 0 && bits.OnesCount(x) == w; rest &= rest - 1 {
					ones = append(ones, bits.TrailingZeros(rest))
				}
				if v := lrm.NewWord(n, ones...); len(ones) == w {
					want, in := path.Index(v)
					if got, ok := c.Rank(v); ok != in || in && (got.Int64() != int64(want) || !c.Unrank(got).Equal(v)) {
						t.Fatalf("%s: rank %v, %v; want %d, %v", v, got, ok, want, in)
					}
				}
			}
		}
	}
}

func TestA200DigitIndex(t *testing.T) {
	f := New().(sdk.Ranker)
	p := sdk.Params{N: 1024, W: 495}
	index := new(big.Int).Exp(big.NewInt(7), big.NewInt(236), nil)
	v, _ := f.Unrank(t.Context(), p, index)
	m, err := New().Next(t.Context(), p, v)
	if err != nil || !v.Apply(m) {
		t.Fatal(m, err)
	}
	if got, err := f.Rank(t.Context(), p, v); err != nil || got.Cmp(index.Add(index, one)) != 0 || len(index.String()) != 200 {
		t.Errorf("the next word has rank %v, %v", got, err)
	}
}

func TestARefusalNamesPairsThatAreServed(t *testing.T) {
	if got := nearby(13, 6); got != "(12,6)" {
		t.Errorf("near (13,6): %s", got)
	}
}
