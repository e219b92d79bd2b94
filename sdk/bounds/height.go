package bounds

import (
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxColourWork keeps the count of the colours within a fraction of a second, since the bounds go
// with every result. It allows every height at n = 256, and heights up to 16 at n = 1024.
const maxColourWork = 1 << 25

// ofHeight returns the bounds on the codes of weight n/2 within a height of at least 3.
func ofHeight(n, height int) (Bounds, error) {
	anyHeight, err := For(n, n/2)
	if err != nil {
		return Bounds{}, err
	}
	b := Bounds{N: n, W: n / 2, Height: height, Words: anyHeight.Words}
	if !b.leavesOutWords() {
		anyHeight.Height, anyHeight.Within = height, anyHeight.Words
		anyHeight.note("height", "every word has a height of at most n/2 + 1 = %d", n/2+1)
		return anyHeight, nil
	}
	within, below := wordsWithin(n, height)
	b.Within = within
	counted := b.note("height", "%s words have a height of at most %d", text.Count(within), height)
	if colourWork(n, height) <= maxColourWork {
		b.Colours = coloursWithin(n, height)
		b.boundCyclesByColours()
		b.boundPathsByColours()
	} else {
		b.note("colour-untested", "the colours within the height were not counted: that takes too long")
		taller := b.note("any-height", "the bounds on the codes of any height hold too")
		b.Cyclic.lower(within, counted)
		b.Cyclic.lower(anyHeight.Cyclic.Size, taller)
		b.Path.lower(within, counted)
		b.Path.lower(anyHeight.Path.Size, taller)
	}
	b.Rise = times(n/2, below)
	b.Cyclic.lower(b.Rise, b.note("rise",
		"in a cycle the lowest level rises once for every n/2 moves, each time to one of the %s words of height at most %d",
		text.Count(below), height-1))
	return b, nil
}

// leavesOutWords reports whether there is a height, and some word is taller.
func (b Bounds) leavesOutWords() bool { return b.Height != 0 && b.Height <= b.N/2 }

// wordsWithin returns W(L) and W(L−1), where W(L) counts the words of height at most L:
//
//	W(L) = R(L+1) − R(L), with R(m) = m · Σ C(n, k), over k ≡ n/2 (mod m).
func wordsWithin(n, height int) (within, below *big.Int) {
	var sums [3]big.Int // for m = L−1, L and L+1
	binomial := big.NewInt(1)
	for k := range n + 1 {
		for i := range sums {
			if m := height - 1 + i; (k-n/2)%m == 0 {
				sums[i].Add(&sums[i], binomial)
			}
		}
		binomial.Mul(binomial, big.NewInt(int64(n-k)))
		binomial.Quo(binomial, big.NewInt(int64(k+1)))
	}
	r := func(m int) *big.Int { return times(m, &sums[m-height+1]) }
	return new(big.Int).Sub(r(height+1), r(height)), new(big.Int).Sub(r(height), r(height-1))
}

// colourWork measures the additions of coloursWithin, which take longer as the counts grow.
func colourWork(n, height int) int64 {
	return int64(height) * int64(n) * int64(n) * int64(1+n/1024)
}

// coloursWithin counts the words of each colour within a height.
//
// Rotating a word adds n/2 to its colour, so it is enough to count by colour mod n/2, and each word
// may be rotated to start at its lowest level, 0. A walk that first comes back to 0 after t steps
// stands for the t rotations that start within those steps.
func coloursWithin(n, height int) []*big.Int {
	w := n / 2
	// By level and colour: the walks that have not come back to 0 yet, and the words that the others stand for.
	away, back := newTallies(height, w), newTallies(height, w)
	away[1][0].SetInt64(1)
	var weighted big.Int
	for j := 1; j < n; j++ {
		away.step(j)
		back.step(j)
		steps := big.NewInt(int64(j + 1))
		for a := range w {
			back[0][a].Add(&back[0][a], weighted.Mul(&away[0][a], steps))
			away[0][a].SetInt64(0)
		}
	}
	colours := make([]*big.Int, n)
	for a := range w {
		colours[a] = new(big.Int).Rsh(&back[0][a], 1)
		colours[a+w] = colours[a]
	}
	return colours
}

// tallies count walks by their last level, and by the sum of the places of their 1s, mod n/2.
type tallies [][]big.Int

func newTallies(levels, w int) tallies {
	t := make(tallies, levels)
	for y := range t {
		t[y] = make([]big.Int, w)
	}
	return t
}

// step adds bit j to every walk. It leads to the levels of one parity from those of the other, so
// one table serves for both.
func (t tallies) step(j int) {
	w := len(t[0])
	var none big.Int
	for y := (j + 1) % 2; y < len(t); y += 2 {
		for a := range w {
			up, down := &none, &none
			if y > 0 {
				up = &t[y-1][a]
			}
			if y+1 < len(t) {
				down = &t[y+1][(a+2*w-j)%w]
			}
			t[y][a].Add(up, down)
		}
	}
}
