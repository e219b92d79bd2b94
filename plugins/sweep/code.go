package sweep

import (
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// code has the index x·period + p for the state after p pushes of the sweep that writes value x.
type code struct {
	windows *space.Windows
	blocks  []block
	size    *big.Int
	period  int // 2n − K
}

// A value is the symbols of all the blocks: the digits, lowest first, and then their sum.
type value []*big.Int

func (c *code) digits() []block { return c.blocks[:len(c.blocks)-1] }

func (c *code) sums() *big.Int { return c.blocks[len(c.blocks)-1].symbols }

// split returns the value that is being written at an index, and the pushes made so far.
func (c *code) split(index *big.Int) (x value, pushes int) {
	rest, p := new(big.Int).QuoRem(index, big.NewInt(int64(c.period)), new(big.Int))
	for _, b := range c.digits() {
		digit := new(big.Int)
		rest.QuoRem(rest, b.symbols, digit)
		x = append(x, digit)
	}
	return c.withSum(x), int(p.Int64())
}

// join is the inverse of split.
func (c *code) join(x value, pushes int) *big.Int {
	index := new(big.Int)
	for j, b := range slices.Backward(c.digits()) {
		index.Mul(index, b.symbols)
		index.Add(index, x[j])
	}
	index.Mul(index, big.NewInt(int64(c.period)))
	index.Add(index, big.NewInt(int64(pushes)))
	return index.Mod(index, c.size)
}

func (c *code) withSum(digits value) value {
	sum := new(big.Int)
	for _, digit := range digits {
		sum.Add(sum, digit)
	}
	return append(digits, sum.Mod(sum, c.sums()))
}

// count adds 1 or −1 to the digits of a value, round from the last to 0.
func (c *code) count(x value, by int64) value {
	digits := slices.Clone(x[:len(x)-1])
	for j, b := range c.digits() {
		carry, digit := new(big.Int).DivMod(new(big.Int).Add(x[j], big.NewInt(by)), b.symbols, new(big.Int))
		digits[j] = digit
		if carry.Sign() == 0 {
			break
		}
	}
	return c.withSum(digits)
}

// A sweep is the pushes that write one value.
type sweep struct {
	code  *code
	x     value
	moves []lrm.Move
}

func (c *code) newSweep(x value) *sweep {
	s := &sweep{code: c, x: make(value, len(x)), moves: make([]lrm.Move, c.period)}
	s.write(x)
	return s
}

// write changes the sweep to that of another value. Few blocks differ from one value to the next.
func (s *sweep) write(x value) {
	for j, b := range s.code.blocks {
		if s.x[j] != nil && s.x[j].Cmp(x[j]) == 0 {
			continue
		}
		for i, cell := range b.pushes(x[j]) {
			s.moves[s.code.pushesBefore(j)+i] = s.code.windows.Move(b.start + cell)
		}
	}
	s.x = x
}

func (c *code) pushesBefore(block int) int { return 2*c.blocks[block].start - block }

func (c *code) First() lrm.Word { return c.Unrank(new(big.Int)) }

func (c *code) Size() *big.Int { return c.size }

// Unrank uses that the cells stand in the order of their last pushes.
func (c *code) Unrank(index *big.Int) lrm.Word {
	x, pushes := c.split(index)
	s := c.newSweep(c.count(x, -1))
	history := slices.Clone(s.moves)
	s.write(x)
	levels := make([]int, c.windows.Cells())
	for time, m := range append(history, s.moves[:pushes]...) {
		levels[c.windows.Cell(m)] = time
	}
	return c.windows.State(levels)
}

func (c *code) Stream(from *big.Int) func([]lrm.Move) {
	x, pushes := c.split(from)
	s := c.newSweep(x)
	return func(moves []lrm.Move) {
		for len(moves) > 0 {
			if pushes == c.period {
				s.write(c.count(s.x, 1))
				pushes = 0
			}
			copied := copy(moves, s.moves[pushes:])
			moves = moves[copied:]
			pushes += copied
		}
	}
}

func (c *code) Next(v lrm.Word) (lrm.Move, error) {
	index, ok := c.decode(v)
	if !ok {
		return 0, sdk.ErrNotInCode
	}
	x, pushes := c.split(index)
	return c.newSweep(x).moves[pushes], nil
}

func (c *code) Rank(v lrm.Word) (*big.Int, bool) {
	index, ok := c.decode(v)
	return index, ok && c.Unrank(index).Equal(v)
}

// decode returns the index of a state of the code. For another state it may return any index.
func (c *code) decode(v lrm.Word) (*big.Int, bool) {
	j, falling, ok := c.blockAtWork(v)
	if !ok {
		return nil, false
	}
	x, ok := c.restore(v, j)
	if !ok {
		return nil, false
	}
	b := c.blocks[j]
	if falling {
		return c.join(x, c.pushesBefore(j)+b.fallen(c.within(v, b))), true
	}
	pushes, ok := b.risen(c.within(v, b), x[j])
	return c.join(x, c.pushesBefore(j)+pushes), ok
}

func (c *code) within(v lrm.Word, in block) above {
	return func(a, b int) bool { return c.windows.Above(v, in.start+a, in.start+b) }
}

// blockAtWork finds the block that was pushed last. The border after it is down and the one after the
// next is not. While its cells are pushed backwards, the border before it is down too.
func (c *code) blockAtWork(v lrm.Word) (j int, falling, ok bool) {
	downBefore := func(j int) bool {
		start := c.blocks[j%len(c.blocks)].start
		return c.windows.Above(v, start-1, start)
	}
	for j := range c.blocks {
		if downBefore(j+1) && !downBefore(j+2) {
			return j, downBefore(j), true
		}
	}
	return 0, false, false
}

// restore returns the value that is being written while block j is at work. The blocks before it hold
// the new value, and those after it the old.
func (c *code) restore(v lrm.Word, j int) (value, bool) {
	held := make(value, len(c.blocks))
	for i, b := range c.blocks {
		held[i] = b.read(c.within(v, b))
	}
	last := len(held) - 1
	if j == last {
		return c.withSum(held[:last]), true
	}
	old := slices.Concat(c.count(held, -1)[:j], held[j:])
	missing := new(big.Int).Set(old[last])
	for i, digit := range old[:last] {
		if i != j {
			missing.Sub(missing, digit)
		}
	}
	old[j] = missing.Mod(missing, c.sums())
	return c.count(old, 1), old[j].Cmp(c.blocks[j].symbols) < 0
}
