package tide

import (
	"context"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
)

// size returns n times the number of walks. It needs no table: by reflection in the levels −1 and
// L−1, the walks number the sum over all whole m of C(2w, w+mL) − C(2w, w+mL+b+1).
func (s shape) size() *big.Int {
	w, b, height := int64(s.w), int64(s.b), int64(s.height)
	sign := func(d int64) int64 { // of C(2w, w+d) in that sum
		switch {
		case d%height == 0:
			return 1
		case (d-b-1)%height == 0:
			return -1
		}
		return 0
	}
	walks, term, rest := new(big.Int), new(big.Int), new(big.Int)
	binomial, at := big.NewInt(1), w // C(2w, w+at), which is also C(2w, w−at)
	for d := w; d >= 0; d-- {
		times := sign(d)
		if d > 0 {
			times += sign(-d)
		}
		if times == 0 {
			continue
		}
		term.Mul(binomial, new(big.Int).MulRange(w+d+1, w+at))
		binomial.QuoRem(term, new(big.Int).MulRange(w-at+1, w-d), rest)
		at = d
		walks.Add(walks, term.Mul(binomial, big.NewInt(times)))
	}
	return walks.Mul(walks, big.NewInt(int64(s.n)))
}

// A table counts the ways to begin a walk. Row j is the manual's T[j], but by the number i of 0s
// among the j steps, which end at level y = b + 2i − j.
type table []row

type row struct {
	fewest int // the i of ways[0]
	ways   []big.Int
}

// zerosWithin returns the fewest and the most 0s among the first j steps of a walk.
func (s shape) zerosWithin(j int) (fewest, most int) {
	return max(0, j-s.w, (j-s.b+1)/2), min(j, s.w, (j+s.height-2-s.b)/2)
}

// tableBytes estimates the memory that the table needs. A step multiplies the ways by at most
// 2·cos(π/L).
func (s shape) tableBytes() float64 {
	const (
		overhead = 80    // a big.Int, and the spare words that it allocates
		rounding = 1.125 // up to a size that Go allocates
		garbage  = 2     // the heap may double between collections
	)
	bytesPerStep := math.Log2(2*math.Cos(math.Pi/float64(s.height))) / 8
	total := 0.0
	for j := range 2 * s.w {
		fewest, most := s.zerosWithin(j)
		total += float64(most-fewest+1) * (overhead + float64(j)*bytesPerStep)
	}
	return total * rounding * garbage
}

func newTable(ctx context.Context, s shape) (table, error) {
	t := make(table, 2*s.w)
	t[0] = row{ways: []big.Int{*big.NewInt(1)}}
	for j := 1; j < len(t); j++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sdk.Report(ctx, sdk.Progress{Stage: "counting walks", Done: uint64(j), Total: uint64(len(t))})
		fewest, most := s.zerosWithin(j)
		t[j] = row{fewest: fewest, ways: make([]big.Int, most-fewest+1)}
		for i := fewest; i <= most; i++ {
			t.ways(j, i).Add(t.ways(j-1, i), t.ways(j-1, i-1))
		}
	}
	return t, nil
}

var noWays = new(big.Int)

// ways returns how many beginnings of j steps have i 0s.
func (t table) ways(j, i int) *big.Int {
	r := t[j]
	if i < r.fewest || i >= r.fewest+len(r.ways) {
		return noWays
	}
	return &r.ways[i-r.fewest]
}

// index counts the walks before u: those that have a 1 at the last place where they differ from it.
func (t table) index(u walk) *big.Int {
	index := new(big.Int)
	for i, at := range u {
		index.Add(index, t.ways(int(at), i+1))
	}
	return index
}

// walkAt undoes index, from right to left.
func (t table) walkAt(index *big.Int) walk {
	rest := new(big.Int).Set(index)
	u := make(walk, len(t)/2)
	for j, zeros := len(t)-1, len(u); zeros > 0; j-- {
		if withOne := t.ways(j, zeros); rest.Cmp(withOne) >= 0 {
			rest.Sub(rest, withOne)
			zeros--
			u[zeros] = place(j)
		}
	}
	return u
}
