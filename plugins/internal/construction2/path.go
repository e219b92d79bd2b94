// Package construction2 is the path of necklaces of weight 3 from the paper's Construction 2, in
// closed form. Its missing rule is supplied; see docs/corrections.md.
package construction2

import (
	"math/big"
	"sort"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// MinN is the least n that has a path.
const MinN = 9

// A Path is an sdk.NecklacePath and an sdk.Streamer. As in Lemma 15 the three 1s are red, blue and
// green, and the configuration (d0, d1, d2) is the gaps after each of them.
//
// Green first walks alone, from d1 = 1 up to top. Then the path comes down in bands of three rows.
// In the band whose highest row is h, blue and green step in turn, which zigzags between rows h and
// h−1 until d2 is as small as a canonical configuration allows; blue steps once more, into row
// h−2; and red walks up behind it until d0 = 2.
type Path struct {
	n, third, top int
	trim          int
}

// New returns the path whose last band turns back trim zigzags early. The paper's has trim = 0.
func New(n, trim int) Path { return Path{n: n, third: n / 3, top: n / 9 * 3, trim: trim} }

// lastRow is the highest row of the last band.
const lastRow = 3

type band struct {
	h           int // the highest row
	first, last int // the least and greatest d0 in row h−1
	start, red  int // the index of its first word, and where red is until the walk back
}

// band returns band j, counted from the top. Each is three configurations wider than the last.
func (p Path) band(j int) band {
	width := p.n - p.top - p.third
	widths := j*width + 3*j*(j-1)/2
	b := band{h: p.top - 3*j, first: 2, last: width + 3*j, start: p.top - 1, red: widths - j}
	if j > 0 { // only the top band is entered from d0 = 1
		b.first = 4
		b.start += 3*widths - 6*j + 4
	}
	if b.h == lastRow {
		b.last -= p.trim
	}
	return b
}

func (b band) zigzag() int { return 2 * (b.last - b.first + 1) }

// Length returns the number of necklaces: N′(n), less three for each zigzag left out.
func (p Path) Length() int { return p.band(p.top/3).start - 3*p.trim }

// Shift returns ℓ, how far the path takes each of the three 1s.
func (p Path) Shift() int { return p.Length() / 3 }

// A leg is the rest of one straight or zigzag stretch of the path.
type leg struct {
	red, d0, d1 int // the word that it starts from
	a, b        int // its first two moves; each later move is the one two before, plus stride
	stride      int
	moves       int
}

// straight returns l as a walk of the 1 that stands at a position.
func (l leg) straight(at, moves int) leg {
	l.a, l.b = at, at+1
	l.stride = 2
	l.moves = moves
	return l
}

// inTurn returns l as a zigzag of the 1s that stand at a and b.
func (l leg) inTurn(a, b, moves int) leg {
	l.a, l.b = a, b
	l.stride = 1
	l.moves = moves
	return l
}

func (l leg) blue() int  { return l.red + l.d0 }
func (l leg) green() int { return l.red + l.d0 + l.d1 }

func (p Path) legAt(i int) leg {
	if i < p.top-1 {
		l := leg{red: 0, d0: 1, d1: i + 1}
		return l.straight(l.green(), p.top-1-i)
	}
	b := p.band(sort.Search(p.top/3, func(j int) bool { return p.band(j+1).start > i }))
	r := i - b.start
	if r < b.zigzag() {
		l := leg{red: b.red, d0: b.first - 1 + (r+1)/2, d1: b.h - r%2}
		switch left := b.zigzag() - 1 - r; {
		case left == 0:
			return l.straight(l.blue(), 1)
		case r%2 == 0:
			return l.inTurn(l.blue(), l.green(), left)
		default:
			return l.inTurn(l.green(), l.blue(), left)
		}
	}
	r -= b.zigzag()
	l := leg{red: b.red + r, d0: b.last + 1 - r, d1: b.h - 2}
	switch {
	case b.h == lastRow: // red walks on to (1, 1, n−2)
		return l.straight(l.red, l.d0-1)
	case l.d0 > 2:
		return l.straight(l.red, l.d0-2)
	}
	return l.straight(l.blue(), 1) // the rule that the paper lacks
}

// Len returns Length.
func (p Path) Len() *big.Int { return big.NewInt(int64(p.Length())) }

// At returns word i and the move from it.
func (p Path) At(i *big.Int) (lrm.Word, lrm.Move) {
	l := p.legAt(int(i.Int64()))
	return lrm.NewWord(p.n, l.red, l.blue(), l.green()), lrm.Move(l.a % p.n)
}

// Locate returns the place of the necklace of v, and how far v is rotated from the word there.
func (p Path) Locate(v lrm.Word) (*big.Int, int, bool) {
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
func (p Path) index(d0, d1 int) (int, bool) {
	if d1 > p.top {
		return 0, false
	}
	if d0 == 1 {
		return d1 - 1, true
	}
	switch b := p.band((p.top - d1) / 3); d1 {
	case b.h:
		return b.start + 2*(d0-b.first+1), b.first-1 <= d0 && d0 <= b.last-1
	case b.h - 1:
		return b.start + 2*(d0-b.first) + 1, b.first <= d0 && d0 <= b.last
	default:
		return b.start + b.zigzag() + b.last + 1 - d0, d0 <= b.last+1
	}
}

// Stream lists the moves from a word on, a leg at a time.
func (p Path) Stream(from *big.Int) func([]lrm.Move) {
	i := int(from.Int64())
	return func(moves []lrm.Move) {
		for len(moves) > 0 {
			l := p.legAt(i)
			count := min(l.moves, len(moves))
			l.fill(moves[:count], p.n)
			moves = moves[count:]
			i += count
		}
	}
}

func (l leg) fill(moves []lrm.Move, n int) {
	a, b := l.a%n, l.b%n
	for ; len(moves) >= 2; moves = moves[2:] {
		moves[0], moves[1] = lrm.Move(a), lrm.Move(b)
		a += l.stride
		if a >= n {
			a -= n
		}
		b += l.stride
		if b >= n {
			b -= n
		}
	}
	if len(moves) == 1 {
		moves[0] = lrm.Move(a)
	}
}
