package caterpillar

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// naiveGaps returns g, straight from steps 1, 2, 3 and 5. It is empty if no value is kept.
func naiveGaps(n, w, m int) []int {
	var g []int
	var list func(high []int, left int)
	list = func(high []int, left int) {
		if len(high) == w-4 {
			g = append(append(g, m+1), high...)
			return
		}
		for digit := range min(m, left) + 1 {
			list(append([]int{digit}, high...), left-digit)
		}
	}
	list(nil, maxSum(n, w, m))
	for len(g) > 0 && lrm.GCD(value(g).sum()+len(g), n) != 1 {
		g = g[:len(g)-(w-3)]
	}
	return g
}

// naiveCode follows step 4 for n laps, with words as bit masks. It returns each word, the move
// from it, and the word that it ends at.
func naiveCode(n, w int, g []int) (words []uint32, moves []lrm.Move, end uint32) {
	ones := []int{0} // the rear is first
	for i := 1; i < w; i++ {
		ones = append(ones, ones[i-1]+1+g[(w*len(g)-i)%len(g)])
	}
	for _, one := range ones {
		end |= 1 << one
	}
	for t := range n * len(g) {
		at := ones[w-1]
		for (ones[0]-at-1+n)%n != g[t%len(g)] {
			words = append(words, end)
			moves = append(moves, lrm.Move(at))
			end ^= 1 << at
			at = (at + 1) % n
			end ^= 1 << at
		}
		ones = append([]int{at}, ones[:w-1]...)
	}
	return words, moves, end
}

func wordOf(n int, mask uint32) lrm.Word {
	var ones []int
	for ; mask != 0; mask &= mask - 1 {
		ones = append(ones, bits.TrailingZeros32(mask))
	}
	return lrm.NewWord(n, ones...)
}

// checkNaively holds a list of words to the definition of a cyclic single-track code of weight w.
// It returns which words are in the list.
func checkNaively(t *testing.T, n, w int, words []uint32, end uint32) []bool {
	t.Helper()
	seen := make([]bool, 1<<n)
	for i, v := range words {
		if seen[v] || bits.OnesCount32(v) != w {
			t.Fatalf("word %d, %s, is a repeat or has the wrong weight", i, wordOf(n, v))
		}
		seen[v] = true
	}
	if end != words[0] {
		t.Fatal("the code does not close")
	}
	// If every word comes again one cell further on, after one fixed delay, the columns are one track.
	rotate := func(v uint32) uint32 { return (v<<1 | v>>(n-1)) & (1<<n - 1) }
	delay := slices.Index(words, rotate(words[0]))
	for i, v := range words {
		if delay < 0 || words[(i+delay)%len(words)] != rotate(v) {
			t.Fatalf("the columns part at word %d", i)
		}
	}
	return seen
}

// checkCaterpillar holds one caterpillar against the naive one, and returns its size. All its moves
// are compared. A thorough check also asks about every word, in the code or not; any other asks
// about one rotation of each necklace of the code.
func checkCaterpillar(t *testing.T, n, w, m int, thorough bool) int {
	g := naiveGaps(n, w, m)
	all := newCensus(w-4, n-w)
	s := newShape(n, w, m, all)
	if lifts := s.trim(all); lifts != (len(g) > 0) {
		t.Fatalf("trim says %v, but g has %d gaps", lifts, len(g))
	}
	if len(g) == 0 {
		return 0
	}
	words, moves, end := naiveCode(n, w, g)
	inCode := checkNaively(t, n, w, words, end)
	path, err := newLap(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	code, err := sdk.Lift(path)
	if err != nil || code.Size().Cmp(integer(len(words))) != 0 {
		t.Fatalf("a lap of %v moves and error %v, for %d words", s.length, err, len(words))
	}
	streamed := make([]lrm.Move, len(moves))
	fill := code.(sdk.Streamer).Stream(new(big.Int))
	for part := range slices.Chunk(streamed, 7) {
		fill(part)
	}
	if !slices.Equal(streamed, moves) {
		t.Fatal("the stream has other moves")
	}
	for i, mask := range words {
		if length := len(words) / n; !thorough && i/length != i%length%n {
			continue
		}
		v := wordOf(n, mask)
		move, err := code.Next(v)
		rank, in := code.Rank(v)
		unranked := code.Unrank(integer(i))
		if err != nil || move != moves[i] || !in || rank.Int64() != int64(i) || !unranked.Equal(v) {
			t.Fatalf("word %d, %s: move %d, %v; rank %v; unranked %s", i, v, move, err, rank, unranked)
		}
	}
	if thorough {
		checkOutsiders(t, code, n, w, inCode)
	}
	return len(words)
}

func checkOutsiders(t *testing.T, code sdk.RankedCode, n, w int, inCode []bool) {
	for mask, in := range inCode {
		if in || bits.OnesCount(uint(mask)) != w {
			continue
		}
		v := wordOf(n, uint32(mask))
		_, err := code.Next(v)
		if _, ranked := code.Rank(v); ranked || !errors.Is(err, sdk.ErrNotInCode) {
			t.Fatalf("%s is not in the code, but ranked is %v, and Next says %v", v, ranked, err)
		}
	}
}

// checkLength checks every caterpillar of length n, and that the family gives the longest.
func checkLength(t *testing.T, n int, thorough bool) {
	longest := make([]int, n)
	for w := 4; w <= n-4; w++ {
		for m := 0; maxSum(n, w, m) >= 0; m++ {
			t.Run(fmt.Sprintf("n=%d,w=%d,m=%d", n, w, m), func(t *testing.T) {
				longest[w] = max(longest[w], checkCaterpillar(t, n, w, m, thorough))
			})
		}
	}
	for w := 4; w <= n-4; w++ {
		want := max(longest[w], longest[n-w])
		got, err := New().Parameters(t.Context(), sdk.Params{N: n, W: w})
		if errors.Is(err, sdk.ErrNotServed) {
			got.Size = new(big.Int)
		}
		if got.Size.Cmp(integer(want)) != 0 {
			t.Errorf("(%d,%d): the family claims %v words, and the longest has %d", n, w, got.Size, want)
		}
	}
}

func TestEveryCaterpillarUpTo19(t *testing.T) {
	t.Parallel()
	for n := 8; n <= 19; n++ {
		checkLength(t, n, n <= 16)
	}
}
