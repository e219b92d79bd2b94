package caterpillar

import (
	"context"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
)

// A tally sums up some values D of the counter.
//
// One function gives every tally. Let R(i, s) be the sum of s + 1 − |D| over the values of i digits
// with |D| ≤ s: the coefficient of x^s in (1 + x + … + x^m)^i / (1−x)². Then R(i, s) − R(i, s−1) is
// the number of those values.
type tally struct {
	values *big.Int // how many
	room   *big.Int // the sum of Z + 1 − |D|
}

func newTally() tally { return tally{values: new(big.Int), room: new(big.Int)} }

// A census counts all the values, for any m and without a table.
type census struct {
	subsets []*big.Int // C(k, j), for k digits
	free    []*big.Int // C(s+k+1, s), which is R(k, s) if the digits have no bound
}

// newCensus returns the census of k digits, for sums up to z.
func newCensus(k, z int) census {
	c := census{subsets: []*big.Int{integer(1)}, free: []*big.Int{integer(1)}}
	for j := range min(k, z) {
		next := times(c.subsets[j], k-j)
		c.subsets = append(c.subsets, next.Quo(next, integer(j+1)))
	}
	for s := range z {
		next := times(c.free[s], s+k+2)
		c.free = append(c.free, next.Quo(next, integer(s+1)))
	}
	return c
}

// room returns R(k, s), by inclusion and exclusion over the j digits that pass m.
func (c census) room(m, s int) *big.Int {
	room := new(big.Int)
	var term big.Int
	for j := 0; j < len(c.subsets) && j*(m+1) <= s; j++ {
		term.Mul(c.subsets[j], c.free[s-j*(m+1)])
		if j%2 == 1 {
			term.Neg(&term)
		}
		room.Add(room, &term)
	}
	return room
}

func (c census) tally(m, maxSum int) tally {
	room := c.room(m, maxSum)
	return tally{values: new(big.Int).Sub(room, c.room(m, maxSum-1)), room: room}
}

// unbounded returns a number that the count of values with this Z does not pass, for any m.
func (c census) unbounded(maxSum int) *big.Int { return c.free[maxSum] }

// A table holds R(i, s) for every i below the number of digits, and every s up to Z.
type table [][]big.Int

func newTable(ctx context.Context, c *counter) (table, error) {
	t := make(table, len(c.last))
	for i := range t {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sdk.Report(ctx, sdk.Progress{Stage: "tabulating", Done: uint64(i), Total: uint64(len(t))})
		t[i] = make([]big.Int, c.maxSum+1)
		var sum big.Int // of R(i−1, s−d), over the digits d
		for s := range t[i] {
			if i == 0 {
				t[i][s].SetInt64(int64(s + 1))
				continue
			}
			sum.Add(&sum, &t[i-1][s])
			if s > c.m {
				sum.Sub(&sum, &t[i-1][s-c.m-1])
			}
			t[i][s].Set(&sum)
		}
	}
	return t, nil
}

// tableBytes bounds the memory for the table of weight w, whatever m is.
func tableBytes(n, w int) float64 {
	const (
		overhead = 80 // a big.Int, its spare capacity, and rounding by the allocator
		headroom = 2  // the garbage collector lets the heap double
	)
	// log R(i, s) is at most log C(s+i+1, s), which is concave in s: the middle entry bounds the mean.
	z := float64(n - w)
	bits := 0.0
	bytes := 0.0
	for i := range w - 4 {
		bits += math.Log2(1 + z/2/float64(i+1))
		bytes += z * (overhead + bits/8)
	}
	return headroom * bytes
}

// add adds to sum the values that agree in their digits from place i up, which leave s of Z.
func (t table) add(sum tally, i, s int) {
	sum.room.Add(sum.room, &t[i][s])
	sum.values.Add(sum.values, &t[i][s])
	if s > 0 {
		sum.values.Sub(sum.values, &t[i][s-1])
	}
}
