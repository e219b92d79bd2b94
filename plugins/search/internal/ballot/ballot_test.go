package ballot

import (
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func wordOf(g Graph, n int, v Necklace) lrm.Word { return lrm.NewWord(n, g.Ones(v.Ballot)...) }

// Both graphs are held against words and their rotations, with and without common factors.
func TestGraphsAgreeWithWords(t *testing.T) {
	for n := 2; n <= 16; n++ {
		for w := 1; 2*w <= n; w++ {
			checkGraph(t, newDense(newNumbering(n, w)), n, w)
			checkGraph(t, newSparse(newNumbering(n, w)), n, w)
		}
	}
	for _, c := range [][2]int{{63, 3}, {64, 2}, {64, 4}, {65, 3}, {66, 3}, {300, 2}} {
		checkGraph(t, New(c[0], c[1]), c[0], c[1])
	}
}

func checkGraph(t *testing.T, g Graph, n, w int) {
	t.Helper()
	words := 0
	necklaces := map[string]bool{}
	for v := (Necklace{Ballot: g.Ballot(0)}); v.Number < g.Numbers(); v = (Necklace{g.After(v.Ballot), v.Number + 1}) {
		word := wordOf(g, n, v)
		found, turn := g.Locate(word.Rotate(3).Ones())
		if g.Ballot(v.Number) != v.Ballot || g.IsHole(v.Ballot) != (found != v) || !wordOf(g, n, found).Rotate(turn).Equal(word.Rotate(3)) {
			t.Fatalf("(%d,%d): ballot %d, %s, is located at %d turned by %d", n, w, v.Number, word, found.Number, turn)
		}
		if found != v {
			continue
		}
		rep, _ := word.Necklace()
		if necklaces[rep.String()] {
			t.Fatalf("the necklace of %s has two numbers", rep)
		}
		necklaces[rep.String()] = true
		words += word.Period()
		checkEdges(t, g, n, v)
	}
	if want := lrm.Words(n, w).Int64(); int64(words) != want || Count(n, w) != float64(g.Numbers()) {
		t.Errorf("(%d,%d): the necklaces hold %d words, want %d; %d numbers, counted as %v", n, w, words, want, g.Numbers(), Count(n, w))
	}
}

func checkEdges(t *testing.T, g Graph, n int, head Necklace) {
	t.Helper()
	word := wordOf(g, n, head)
	var want, got []Necklace
	for _, p := range slices.Backward(word.Ones()) {
		if !word.Bit(p - 1) {
			ones := word.Ones()
			ones[slices.Index(ones, p)]--
			tail, _ := g.Locate(lrm.NewWord(n, ones...).Ones())
			want = append(want, tail)
		}
	}
	for _, e := range g.Into(head, nil) {
		got = append(got, e.Tail)
		position, reached, turn := g.Follow(e.Tail.Ballot, e.Move)
		moved := wordOf(g, n, e.Tail)
		if reached != head || e.Move >= 1<<MoveBits || !moved.Apply(lrm.Move(position)) || !moved.Equal(word.Rotate(turn)) {
			t.Fatalf("move %d from %s does not lead to %s", e.Move, wordOf(g, n, e.Tail), word)
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("the tails of %s are %v, want %v", word, got, want)
	}
}

// A sparse ballot must fit in 64 bits wherever a search is allowed.
func TestSparseBallotsFit(t *testing.T) {
	for _, n := range []int{65, 129, 257, 513, 1025, 2049, 4097, 8193, 16385, 32769} {
		for w := 1; Count(n, w) < 1<<33; w++ {
			if g := newSparse(numbering{n: n, w: w}); w > maxOnes || (w-1)*g.field > 64 {
				t.Errorf("(%d,%d) does not fit", n, w)
			}
		}
	}
}
