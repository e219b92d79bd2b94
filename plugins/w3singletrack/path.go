package w3singletrack

import (
	"math/big"
	"sort"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// path is Construction 2 in closed form. As in Lemma 15 the three 1s are red, blue and green, and
// the configuration (d0, d1, d2) is the gaps after each of them.
//
// Green first walks alone, from d1 = 1 up to top. Then the path comes down in bands of three rows.
// In the band whose highest row is h, blue and green step in turn, which zigzags between rows h and
// h−1 until d2 is as small as a canonical configuration allows; blue steps once more, into row
// h−2; and red walks up behind it until d0 = 2.
type path struct {
	n, third, top int
}

func newPath(n int) path { return path{n, n / 3, n / 9 * 3} }

type band struct {
	h           int // the highest row
	first, last int // the least and greatest d0 in row h−1
	start, red  int // the index of its first word, and where red is until the walk back
}

// band returns band j, counted from the top. Each is three configurations wider than the last.
func (p path) band(j int) band {
	width := p.n - p.top - p.third
	widths := j*width + 3*j*(j-1)/2
	b := band{h: p.top - 3*j, first: 2, last: width + 3*j, start: p.top - 1, red: widths - j}
	if j > 0 { // only the top band is entered from d0 = 1
		b.first, b.start = 4, b.start+3*widths-6*j+4
	}
	return b
}

func (b band) zigzag() int { return 2 * (b.last - b.first + 1) }

// length returns N′(n).
func (p path) length() int { return p.band(p.top / 3).start }

// A leg is the rest of one straight or zigzag stretch of the path.
type leg struct {
	red, d0, d1 int // the word that it starts from
	a, b        int // its first two moves; each later move is the one two before, plus stride
	stride      int
	moves       int
}

func (p path) legAt(i int) leg {
	if i < p.top-1 {
		return leg{0, 1, i + 1, i + 2, i + 3, 2, p.top - 1 - i}
	}
	b := p.band(sort.Search(p.top/3, func(j int) bool { return p.band(j+1).start > i }))
	r := i - b.start
	if r < b.zigzag() {
		d0, d1 := b.first-1+(r+1)/2, b.h-r%2
		blue, green := b.red+d0, b.red+d0+d1
		switch left := b.zigzag() - 1 - r; {
		case left == 0:
			return leg{b.red, d0, d1, blue, blue, 0, 1}
		case r%2 == 0:
			return leg{b.red, d0, d1, blue, green, 1, left}
		default:
			return leg{b.red, d0, d1, green, blue, 1, left}
		}
	}
	r -= b.zigzag()
	red, d0 := b.red+r, b.last+1-r
	switch {
	case b.h == 3: // the last band: red walks on to (1, 1, n−2)
		return leg{red, d0, 1, red, red + 1, 2, d0 - 1}
	case d0 > 2:
		return leg{red, d0, b.h - 2, red, red + 1, 2, d0 - 2}
	}
	return leg{red, d0, b.h - 2, red + d0, red + d0, 0, 1} // the rule that the paper lacks
}

func (p path) Len() *big.Int { return big.NewInt(int64(p.length())) }

func (p path) At(i *big.Int) (lrm.Word, lrm.Move) {
	l := p.legAt(int(i.Int64()))
	return lrm.NewWord(p.n, l.red, l.red+l.d0, l.red+l.d0+l.d1), lrm.Move(l.a % p.n)
}

func (p path) Locate(v lrm.Word) (*big.Int, int, bool) {
	ones := v.Ones()
	gap := func(k int) int { return (ones[(k+1)%3] - ones[k%3] + p.n) % p.n }
	for k, red := range ones {
		if gap(k+1) > p.third || gap(k+2) <= p.third { // not the canonical configuration
			continue
		}
		if i, ok := p.index(gap(k), gap(k+1)); ok {
			return big.NewInt(int64(i)), (red + p.n - p.legAt(i).red%p.n) % p.n, true
		}
	}
	return nil, 0, false
}

// index returns the place of a canonical configuration on the path.
func (p path) index(d0, d1 int) (int, bool) {
	if d1 > p.top {
		return 0, false
	}
	if d0 == 1 {
		return d1 - 1, true
	}
	switch b := p.band((p.top - d1) / 3); d1 {
	case b.h:
		return b.start + 2*(d0-b.first+1), d0 >= b.first-1
	case b.h - 1:
		return b.start + 2*(d0-b.first) + 1, d0 >= b.first
	default:
		return b.start + b.zigzag() + b.last + 1 - d0, true
	}
}

func (p path) Stream(from *big.Int) func([]lrm.Move) {
	i := int(from.Int64())
	return func(moves []lrm.Move) {
		for len(moves) > 0 {
			l := p.legAt(i)
			count := min(l.moves, len(moves))
			l.fill(moves[:count], p.n)
			moves, i = moves[count:], i+count
		}
	}
}

func (l leg) fill(moves []lrm.Move, n int) {
	a, b := l.a%n, l.b%n
	for ; len(moves) >= 2; moves = moves[2:] {
		moves[0], moves[1] = lrm.Move(a), lrm.Move(b)
		if a += l.stride; a >= n {
			a -= n
		}
		if b += l.stride; b >= n {
			b -= n
		}
	}
	if len(moves) == 1 {
		moves[0] = lrm.Move(a)
	}
}
