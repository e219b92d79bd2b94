package caterpillar

import (
	"context"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A lap is one pass through g, as an sdk.NecklacePath that is also a Stepper and a Streamer.
type lap struct {
	*shape
	table       table
	firstSpread int        // the sum of the offsets in word 0
	ramp        []lrm.Move // 0 to n−1, twice: any walk is a stretch of it
}

func newLap(ctx context.Context, s *shape) (*lap, error) {
	t, err := newTable(ctx, &s.counter)
	if err != nil {
		return nil, err
	}
	l := &lap{shape: s, table: t, ramp: make([]lrm.Move, 2*s.n)}
	l.firstSpread = spread(s.offsets(&tape{counter: &s.counter, value: make(value, len(s.last))}))
	for i := range l.ramp {
		l.ramp[i] = lrm.Move(i % s.n)
	}
	return l, nil
}

func spread(offsets []int) int { return value(offsets).sum() }

// before returns the tally of the values before d.
func (l *lap) before(d value) tally {
	sum := newTally()
	left := l.maxSum
	for i, digit := range slices.Backward(d) {
		for range digit {
			l.table.add(sum, i, left)
			left--
		}
	}
	return sum
}

// latest returns the last value d with moves(before(d)) ≤ limit, or 0 if there is none.
func (l *lap) latest(limit *big.Int) value {
	// The moves are linear in the tally.
	perValue := l.moves(tally{values: integer(1), room: integer(0)})
	perRoom := l.moves(tally{values: integer(0), room: integer(1)})
	var moves, term big.Int
	d := make(value, len(l.last))
	rest := new(big.Int).Set(limit)
	left := l.maxSum
	block := newTally()
	for i := len(d) - 1; i >= 0; i-- {
		for d[i] < l.m && left > 0 {
			block.values.SetInt64(0)
			block.room.SetInt64(0)
			l.table.add(block, i, left)
			moves.Mul(block.values, perValue)
			moves.Add(&moves, term.Mul(block.room, perRoom))
			if moves.Cmp(rest) > 0 {
				break
			}
			rest.Sub(rest, &moves)
			d[i]++
			left--
		}
	}
	return d
}

// start returns the train that is about to write the marker of d, and its index. Each move adds 1
// to the sum of the positions, so the index is moves(before(d)) and what the offsets have gained.
func (l *lap) start(d value) (*train, *big.Int) {
	earlier := l.before(d)
	c := &train{n: l.n, tape: &tape{counter: &l.counter, value: d}}
	c.rear = c.wrap(-remainder(l.shift(earlier), l.n))
	offsets := l.offsets(c.tape)
	c.ones = make([]int, l.w)
	for i, offset := range offsets {
		c.ones[i] = (c.rear + offset) % l.n
	}
	index := l.moves(earlier)
	return c, index.Add(index, integer(spread(offsets)-l.firstSpread))
}

// trainAt returns the train at an index. The offsets gain less than w·z, so it starts from a value
// that much earlier, and walks.
func (l *lap) trainAt(index *big.Int) *train {
	c, at := l.start(l.latest(new(big.Int).Sub(index, integer(l.w*(l.n-l.w)))))
	for left := int(at.Sub(index, at).Int64()); left > 0; {
		left -= c.walk(left)
	}
	return c
}

func (l *lap) Len() *big.Int { return l.length }

func (l *lap) At(i *big.Int) (lrm.Word, lrm.Move) {
	c := l.trainAt(i)
	return c.word(), lrm.Move(c.walker())
}

func (l *lap) Step(v lrm.Word) (lrm.Move, bool) {
	seen, in := l.decode(v)
	return lrm.Move(seen.walker), in
}

func (l *lap) Locate(v lrm.Word) (*big.Int, int, bool) {
	seen, in := l.decode(v)
	if !in {
		return nil, 0, false
	}
	c, index := l.start(seen.turn.value)
	moves := 0
	for range seen.turn.column {
		moves += c.walk(l.n)
	}
	rotation := c.wrap(seen.rear - c.rear)
	moves += c.wrap(c.wrap(seen.walker-rotation) - c.walker())
	return index.Add(index, integer(moves)), rotation, true
}

func (l *lap) Stream(from *big.Int) func([]lrm.Move) {
	c := l.trainAt(from)
	return func(moves []lrm.Move) {
		for len(moves) > 0 {
			first := c.walker()
			count := c.walk(len(moves))
			copy(moves, l.ramp[first:first+count])
			moves = moves[count:]
		}
	}
}
