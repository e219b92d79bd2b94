package bounds_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/stategraph"
)

func within(t testing.TB, n, height int) bounds.Bounds {
	t.Helper()
	b, err := bounds.Of(t.Context(), sdk.Params{N: n, W: n / 2, Height: height})
	if err != nil {
		t.Fatal(n, height, err)
	}
	return b
}

func tightenedWithin(t testing.TB, n, height int) bounds.Bounds {
	t.Helper()
	b, err := within(t, n, height).Tighten(t.Context())
	if err != nil {
		t.Fatal(n, height, err)
	}
	return b
}

// naiveWords lists the words of weight n/2 whose cells take at most so many levels.
func naiveWords(n, height int) (words []uint) {
	for x := range uint(1) << n {
		if bits.OnesCount(x) != n/2 {
			continue
		}
		var level int
		var taken uint
		for j := range n {
			level += 1 - 2*int(x>>j&1)
			taken |= 1 << (n/2 + level)
		}
		if bits.OnesCount(taken) <= height {
			words = append(words, x)
		}
	}
	return words
}

// naiveMoves gives for each word the places in the list of those that follow it.
func naiveMoves(n int, words []uint) [][]int {
	moves := make([][]int, len(words))
	for u, x := range words {
		for j := range n {
			from, to := uint(1)<<j, uint(1)<<((j+1)%n)
			if v, found := slices.BinarySearch(words, x^from^to); found && x&(from|to) == from {
				moves[u] = append(moves[u], v)
			}
		}
	}
	return moves
}

func onesOf(x uint) (ones []int) {
	for ; x != 0; x &= x - 1 {
		ones = append(ones, bits.TrailingZeros(x))
	}
	return ones
}

func TestCountsWithinAHeightMatchBruteForce(t *testing.T) {
	for n := 2; n <= 16; n += 2 {
		for height := 3; height <= n/2+3; height++ {
			words := naiveWords(n, height)
			colours := make([]int, n)
			for _, x := range words {
				sum := 0
				for _, j := range onesOf(x) {
					sum += j
				}
				colours[sum%n]++
			}
			byColour, rise := n*slices.Min(colours), n/2*len(naiveWords(n, height-1))
			cyclic := min(byColour, rise)
			b := within(t, n, height)
			if b.ByColour.Int64() != int64(byColour) || height <= n/2 && b.Rise.Int64() != int64(rise) {
				t.Errorf("n = %d, height %d: %v and %v, want %d and %d", n, height, b.ByColour, b.Rise, byColour, rise)
			}
			got, want := fmt.Sprint(b.Height, b.Within, b.Colours, b.Cyclic.Size), fmt.Sprint(height, len(words), colours, cyclic)
			if got != want || b.Words.Cmp(lrm.Words(n, n/2)) != 0 {
				t.Errorf("n = %d: %s, want %s", n, got, want)
			}
		}
	}
}

func TestTheGraphWithinAHeightHasEveryMove(t *testing.T) {
	for n := 2; n <= 12; n += 2 {
		for height := 3; height <= n/2+2; height++ {
			words := naiveWords(n, height)
			g, err := stategraph.Within(t.Context(), n, height, big.NewInt(int64(len(words))))
			if err != nil {
				t.Fatal(n, height, err)
			}
			vertex := func(u int) int32 {
				v, _ := g.Vertex(lrm.NewWord(n, onesOf(words[u])...))
				return v
			}
			for u, moves := range naiveMoves(n, words) {
				var want []int32
				for _, v := range moves {
					want = append(want, vertex(v))
				}
				if got := g.From(vertex(u)); !slices.Equal(got, want) {
					t.Fatalf("n = %d, height %d: word %b leads to %v, want %v", n, height, words[u], got, want)
				}
			}
			if len(g.Heads) > g.Len()*stategraph.MovesWithin(n) {
				t.Errorf("n = %d, height %d: %d moves pass the estimate", n, height, len(g.Heads))
			}
		}
	}
}

func TestNoCodeWithinAHeightExceedsTheBounds(t *testing.T) {
	for _, c := range [][2]int{{2, 3}, {4, 3}, {6, 3}, {6, 4}, {8, 3}, {10, 3}} {
		moves := naiveMoves(c[0], naiveWords(c[0], c[1]))
		used := make([]bool, len(moves))
		var cycle, path int64
		var extend func(first, u int, length int64)
		extend = func(first, u int, length int64) {
			used[u] = true
			path = max(path, length)
			for _, v := range moves[u] {
				if v == first {
					cycle = max(cycle, length)
				} else if !used[v] {
					extend(first, v, length+1)
				}
			}
			used[u] = false
		}
		for u := range moves {
			extend(u, u, 1)
		}
		if b := tightenedWithin(t, c[0], c[1]); cycle != b.Cyclic.Size.Int64() || path > b.Path.Size.Int64() {
			t.Errorf("%v: brute force finds %d and %d, the bounds are %v and %v", c, cycle, path, b.Cyclic.Size, b.Path.Size)
		}
	}
}

// naiveCover solves the assignment by cancelling cycles of exchanges that cover more words (Bellman and Ford).
func naiveCover(moves [][]int) (covered int64) {
	size := len(moves)
	owner := make([]int, size) // by head: its tail
	for v := range owner {
		owner[v] = v
	}
	gain := func(u, v int) int {
		if u == v {
			return 0
		}
		return 1
	}
	for {
		// Tail u may take head v, and then the owner of v needs another.
		best, takenBy, takes := make([]int, size), make([]int, size), make([]int, size)
		changed := 0
		for round := 0; round <= size && changed >= 0; round++ {
			changed = -1
			for u := range moves {
				for _, v := range append(slices.Clip(moves[u]), u) {
					if o := owner[v]; best[u]+gain(u, v)-gain(o, v) > best[o] {
						best[o] = best[u] + gain(u, v) - gain(o, v)
						takenBy[o], takes[o] = u, v
						changed = o
					}
				}
			}
		}
		if changed < 0 {
			break
		}
		for range size {
			changed = takenBy[changed]
		}
		for o := takenBy[changed]; owner[takes[o]] == o; o = takenBy[o] {
			owner[takes[o]] = takenBy[o]
		}
	}
	for v, u := range owner {
		covered += int64(gain(u, v))
	}
	return covered
}

func TestTheCoverWithinAHeight(t *testing.T) {
	for _, c := range [][2]int{{6, 3}, {8, 3}, {8, 4}, {10, 3}, {10, 4}, {10, 5}, {12, 3}} {
		want := naiveCover(naiveMoves(c[0], naiveWords(c[0], c[1])))
		if b := tightenedWithin(t, c[0], c[1]); b.Cover.Int64() != want {
			t.Errorf("%v: a cover of %v, want %d", c, b.Cover, want)
		}
	}
}

func TestReasonsWithinAHeight(t *testing.T) {
	// The cyclic bound, its reason, that of the path bound, and all the reasons.
	for c, want := range map[[2]int]string{
		{4, 3}:    "4 colour path: colour two-laps path theorem-4 theorem-5 theorem-6 height",
		{12, 3}:   "12 colour path: height colour path rise cover-passed",
		{64, 4}:   "274877906880 rise path: height colour path rise cover-untested",
		{16, 4}:   "2656 colour path: height colour path rise cover-passed",
		{18, 4}:   "6642 cover path: height colour path rise cover",
		{32, 5}:   "62206752 colour path: height colour path rise cover-untested",
		{8192, 3}: "8192 rise height: height colour-untested any-height rise cover-untested",
	} {
		b := tightenedWithin(t, c[0], c[1])
		var ids []string
		for _, r := range b.Reasons {
			ids = append(ids, r.ID)
		}
		if got := fmt.Sprintf("%v %s %s: %s", b.Cyclic.Size, b.Cyclic.Reason.ID, b.Path.Reason.ID, strings.Join(ids, " ")); got != want {
			t.Errorf("%v: %s, want %s", c, got, want)
		}
	}
	if tall, all := within(t, 1024, 512), of(1024, 512); tall.Cyclic.Size.Cmp(all.Cyclic.Size) != 0 || tall.Path.Size.Cmp(all.Path.Size) != 0 {
		t.Error("a height raises a bound")
	}
}

// The colours and the count come from separate formulas.
func TestTheColoursAddUpPast64Cells(t *testing.T) {
	for _, c := range [][2]int{{66, 4}, {128, 7}, {130, 65}} {
		b := within(t, c[0], c[1])
		sum := new(big.Int)
		for _, count := range b.Colours {
			sum.Add(sum, count)
		}
		if sum.Cmp(b.Within) != 0 {
			t.Errorf("%v: %v, want %v", c, sum, b.Within)
		}
	}
}

func BenchmarkOf(b *testing.B) {
	for _, c := range [][3]int{{256, 128, 128}, {1024, 512, 6}, {1024, 512, 16}, {8192, 4096, 16}, {65534, 32767, 6}, {65535, 32767, 0}, {65520, 32760, 0}} {
		p := sdk.Params{N: c[0], W: c[1], Height: c[2]}
		b.Run(p.String(), func(b *testing.B) {
			for b.Loop() {
				if _, err := bounds.Of(b.Context(), p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkCoverWithinAHeight(b *testing.B) {
	for _, c := range [][2]int{{22, 4}, {26, 4}, {22, 8}, {24, 5}} {
		b.Run(fmt.Sprint(c), func(b *testing.B) {
			for b.Loop() {
				result := tightenedWithin(b, c[0], c[1])
				b.Log(result.Cyclic.Size, result.Reasons[len(result.Reasons)-1])
			}
		})
	}
}
