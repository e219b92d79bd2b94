package tide

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// cells are real levels of charge, a truth that owes nothing to the tide or to lrm.Word.
type cells []int

// charge returns the levels of a word: a 0 is a step up, and a 1 a step down.
func charge(word string) cells {
	levels := make(cells, len(word))
	for j := 1; j < len(word); j++ {
		levels[j] = levels[j-1] + 1 - 2*int(word[j-1]-'0')
	}
	return levels
}

func (c cells) read() string {
	word := make([]byte, len(c))
	for j := range c {
		word[j] = '0'
		if c[j] > c[(j+1)%len(c)] {
			word[j] = '1'
		}
	}
	return string(word)
}

func (c cells) height() int { return slices.Max(c) - slices.Min(c) + 1 }

// push raises cell m+1 above its neighbours, and reports whether it was below both.
func (c cells) push(m lrm.Move) bool {
	left, cell, right := c[m], &c[(int(m)+1)%len(c)], c[(int(m)+2)%len(c)]
	valley := *cell < min(left, right)
	*cell = max(left, right) + 1
	return valley
}

// playOnCells returns the words that the moves visit, the first and the last included. It fails
// unless each move is legal and each word within the height.
func playOnCells(t *testing.T, p sdk.Params, first lrm.Word, moves []lrm.Move) []string {
	t.Helper()
	levels := charge(first.String())
	words := []string{levels.read()}
	if words[0] != first.String() || strings.Count(words[0], "1") != p.W {
		t.Fatalf("%v: the first word is %s", p, first)
	}
	for i, m := range moves {
		if !levels.push(m) || levels.height() > p.Height {
			t.Fatalf("%v: move %d from word %d, %s, is illegal or leads to height %d", p, m, i, words[i], levels.height())
		}
		words = append(words, levels.read())
	}
	return words
}

// checkStretch holds next-state, rank and unrank against every stride-th word of a stretch, and
// returns the words with the one that follows them.
func checkStretch(t *testing.T, p sdk.Params, c *code, from *big.Int, count, stride int) []string {
	t.Helper()
	moves := make([]lrm.Move, count)
	c.Stream(from)(moves)
	words := playOnCells(t, p, c.Unrank(from), moves)
	for i := 0; i < count; i += stride {
		word, _ := lrm.ParseWord(words[i])
		want := new(big.Int).Add(from, big.NewInt(int64(i)))
		want.Mod(want, c.Size())
		rank, ranked := c.Rank(word)
		m, err := c.Next(word)
		if !ranked || rank.Cmp(want) != 0 || err != nil || m != moves[i] || !c.Unrank(want).Equal(word) {
			t.Fatalf("%v: word %v is %s, with move %d; but its rank is %v, its move %d, %v, and unrank gives %s",
				p, want, word, moves[i], rank, m, err, c.Unrank(want))
		}
	}
	if distinct := slices.Compact(slices.Sorted(slices.Values(words[:count]))); len(distinct) != count {
		t.Fatalf("%v: only %d of the %d words from %v differ", p, len(distinct), count, from)
	}
	return words
}

// checkWhole lists a whole tide, and returns its words.
func checkWhole(t *testing.T, n, height, stride int) []string {
	t.Helper()
	p, c := open(t, n, height)
	size := int(c.Size().Int64())
	words := checkStretch(t, p, c, new(big.Int), size, stride)
	if words[size] != words[0] {
		t.Fatalf("%v: the code ends at %s, and not at its first word", p, words[size])
	}
	return words[:size]
}

// heightsOf returns every height that gives another tide for n cells, and some more.
func heightsOf(n int) []int {
	heights := []int{lrm.MaxN}
	for height := minHeight; height <= 2*newShape(n, minHeight).w+3; height++ {
		heights = append(heights, height)
	}
	return heights
}
