package blocks

import (
	"math/big"
	"slices"
)

// deBruijn is the lexicographically least de Bruijn sequence of order k over the symbols 0..t−1:
// the necklaces of length k in ascending order, each cut down to its period. It is decoded by
// counting, after Kociumaka, Radoszewski and Rytter. Symbols are never changed in place.
type deBruijn struct {
	k           int
	top, length *big.Int // t−1 and t^k
}

func newDeBruijn(k int, t *big.Int) deBruijn {
	if t.Cmp(one) == 0 { // every order gives the same sequence
		k = 1
	}
	return deBruijn{k: k, top: new(big.Int).Sub(t, one), length: new(big.Int).Exp(t, integer(k), nil)}
}

// decodable reports whether seek is quick even if it must count once for each bit of a position,
// in k² products of a symbol and a position. That holds for every n up to 2048.
func decodable(k int, t *big.Int) bool {
	order := float64(k)
	symbol := float64(new(big.Int).Sub(t, one).BitLen())
	position := order * symbol
	return position*order*order*(1+position/1000)*(1+symbol/500) <= 4e8
}

// through returns where the necklaces that start with x, or with less, end in the sequence. x must
// be a prefix of some necklace.
//
// That is the number of strings whose least rotation does not start with more than x. Each of the
// others is a ring of pieces, where a piece follows x for a while and then has a greater symbol.
func (d deBruijn) through(x []*big.Int) *big.Int {
	pieces := make([]big.Int, len(x)) // how many have each length, from 1
	for i, symbol := range x {
		pieces[i].Sub(d.top, symbol)
	}
	rows := make([]big.Int, d.k) // how many rows of pieces have each length, from 0
	rows[0].SetInt64(1)
	var term, weight big.Int
	for length := 1; length < d.k; length++ {
		for i := range min(length, len(x)) {
			if pieces[i].Sign() != 0 {
				rows[length].Add(&rows[length], term.Mul(&pieces[i], &rows[length-1-i]))
			}
		}
	}
	end := new(big.Int).Set(d.length)
	for i := range x { // by the piece that covers the string's first symbol
		end.Sub(end, term.Mul(weight.Mul(&pieces[i], integer(i+1)), &rows[d.k-1-i]))
	}
	return end
}

// period returns the length of the Lyndon word that x, a prefix of a necklace, repeats.
func period(x []*big.Int) int {
	p := 1
	for i := 1; i < len(x); i++ {
		if x[i].Cmp(x[i-p]) > 0 {
			p = i + 1
		}
	}
	return p
}

// extend continues x periodically to k symbols, which is the least way to go on.
func (d deBruijn) extend(x []*big.Int) []*big.Int {
	for p := period(x); len(x) < d.k; {
		x = append(x, x[len(x)-p])
	}
	return x
}

// start returns where the first necklace that begins with x begins.
func (d deBruijn) start(x []*big.Int) *big.Int {
	x = d.extend(slices.Clone(x))
	end := d.through(x)
	if p := period(x); d.k%p == 0 {
		end.Sub(end, integer(p))
	}
	return end
}

// position returns where a window of k symbols stands.
func (d deBruijn) position(window []*big.Int) *big.Int {
	window = window[:d.k]
	necklace, shift := leastRotation(window)
	tops := 0
	for tops < d.k && window[tops].Cmp(d.top) == 0 {
		tops++
	}
	var at *big.Int
	switch p := period(necklace); {
	case tops == d.k:
		at = integer(-d.k)
	case tops > 0 && shift == tops:
		// The greatest symbols at its front are the end of an earlier necklace.
		at = d.start(window[tops:])
		at.Sub(at, integer(tops))
	default:
		at = d.start(necklace)
		at.Add(at, integer((p-shift)%p))
	}
	return at.Mod(at, d.length)
}

// leastRotation returns the necklace of x, and the first place in x at which it starts.
func leastRotation(x []*big.Int) (necklace []*big.Int, shift int) {
	twice := slices.Concat(x, x)
	for i := range x {
		if slices.CompareFunc(twice[i:][:len(x)], twice[shift:][:len(x)], (*big.Int).Cmp) < 0 {
			shift = i
		}
	}
	return twice[shift:][:len(x)], shift
}

// A reader gives the symbols in turn, and round again.
type reader struct {
	deBruijn
	x       []*big.Int // the necklace that it is in
	period  int
	symbols int // how many of those it has given
}

func (d deBruijn) seek(position *big.Int) reader {
	position = new(big.Int).Mod(position, d.length)
	var x []*big.Int
	for len(x) < d.k {
		x = append(x, d.symbolAfter(x, position))
	}
	position.Sub(position, d.start(x))
	return reader{deBruijn: d, x: x, period: period(x), symbols: int(position.Int64())}
}

func (r *reader) next() *big.Int {
	for r.symbols == r.period || r.k%r.period != 0 {
		r.x = r.successor(r.x)
		r.period = period(r.x)
		r.symbols = 0
	}
	r.symbols++
	return r.x[r.symbols-1]
}

// symbolAfter returns the least symbol with which the necklaces that start with x reach past a
// position. A symbol may have thousands of bits, but the count is a polynomial in it, so secants
// through the two closest tries close in fast. Every other try splits the range, in case they do not.
func (d deBruijn) symbolAfter(x []*big.Int, position *big.Int) *big.Int {
	type try struct{ symbol, miss *big.Int }
	var closest []try
	low := new(big.Int)
	high := d.top
	if len(x) > 0 {
		low = x[len(x)-period(x)]
	}
	for round := 0; low.Cmp(high) < 0; round++ {
		guess := d.split(low, high, 1<<min(round/2, 16))
		if round%2 == 0 && len(closest) == 2 && closest[0].miss.Cmp(closest[1].miss) != 0 {
			a, b := closest[0], closest[1]
			guess.Mul(a.miss, guess.Sub(a.symbol, b.symbol))
			guess.Sub(a.symbol, guess.Quo(guess, new(big.Int).Sub(a.miss, b.miss)))
			if guess.Cmp(low) < 0 {
				guess.Set(low)
			} else if guess.Cmp(high) >= 0 {
				guess.Sub(high, one)
			}
		}
		miss := d.through(append(x, guess))
		miss.Sub(miss, position)
		if miss.Sign() > 0 {
			high = guess
		} else {
			low = new(big.Int).Add(guess, one)
		}
		closest = append(closest, try{symbol: guess, miss: miss})
		slices.SortStableFunc(closest, func(a, b try) int { return a.miss.CmpAbs(b.miss) })
		closest = closest[:min(len(closest), 2)]
	}
	return low
}

// split returns a symbol from low to high−1 that divides the range. The count flattens towards the
// greatest symbol, where secants crawl. So while the ends' distances from that symbol differ in
// length, it halves the difference, but takes no more than stride bits off the longer.
func (d deBruijn) split(low, high *big.Int, stride int) *big.Int {
	far := new(big.Int).Sub(d.top, low)
	near := new(big.Int).Sub(d.top, high)
	if shift := min(stride, (far.BitLen()-near.BitLen())/2); shift > 1 {
		return far.Sub(d.top, far.Rsh(far, uint(shift)))
	}
	middle := new(big.Int).Add(low, high)
	return middle.Rsh(middle, 1)
}

// successor returns the next prefix of a necklace, of k symbols. After the last comes the first.
func (d deBruijn) successor(x []*big.Int) []*big.Int {
	for i, symbol := range slices.Backward(x) {
		if symbol.Cmp(d.top) < 0 {
			return d.extend(append(x[:i], new(big.Int).Add(symbol, one)))
		}
	}
	return d.extend(append(x[:0], new(big.Int)))
}
