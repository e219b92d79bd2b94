package sweep

import (
	"math/big"
	"slices"
)

// A block is a run of cells, which its methods count from 0. Its symbol has a digit for each cell but
// the first: how many it is above, of the earlier cells that share a window with it. Cell 1 is the lowest digit.
type block struct {
	ring
	start, length int
	symbols       *big.Int
}

// above reports whether one cell of a block is above another in some state.
type above func(a, b int) bool

// read returns the symbol that the block holds.
func (b block) read(isAbove above) *big.Int {
	symbol := new(big.Int)
	for c := b.length - 1; c > 0; c-- {
		digit := 0
		for other := c - b.earlier(c); other < c; other++ {
			if isAbove(c, other) {
				digit++
			}
		}
		symbol.Mul(symbol, big.NewInt(int64(b.earlier(c)+1)))
		symbol.Add(symbol, big.NewInt(int64(digit)))
	}
	return symbol
}

// pushCount returns how many pushes write the block.
func (b block) pushCount() int { return 2*b.length - 1 }

// pushes returns the cells to push to write a symbol: all from the last to the first, and then all but
// the first again, each time the leftmost that is above no cell still waiting.
func (b block) pushes(symbol *big.Int) []int {
	cells := make([]int, 0, b.pushCount())
	for c := b.length - 1; c >= 0; c-- {
		cells = append(cells, c)
	}
	higher, lower := b.compare(symbol)
	for leftmost := 1; len(cells) < b.pushCount(); {
		c := leftmost + slices.Index(lower[leftmost:], 0)
		cells = append(cells, c)
		lower[c] = -1
		leftmost = c + 1
		for _, other := range higher[c] {
			lower[other]--
			leftmost = min(leftmost, other)
		}
	}
	return cells
}

// compare returns, for each cell, those that a symbol puts above it, and how many it puts below.
func (b block) compare(symbol *big.Int) (higher [][]int, lower []int) {
	higher = make([][]int, b.length)
	lower = make([]int, b.length)
	var rising []int // the earlier cells in the window, from the lowest up
	rest := new(big.Int).Set(symbol)
	remainder := new(big.Int)
	for c := 1; c < b.length; c++ {
		earlier := b.earlier(c)
		rest.QuoRem(rest, big.NewInt(int64(earlier+1)), remainder)
		digit := int(remainder.Int64())
		rising = slices.DeleteFunc(rising, func(other int) bool { return other < c-earlier })
		for _, other := range rising[:digit] {
			higher[other] = append(higher[other], c)
		}
		for _, other := range rising[digit:] {
			lower[other]++
		}
		higher[c] = slices.Clone(rising[digit:])
		lower[c] = digit
		rising = slices.Insert(rising, digit, c)
	}
	return higher, lower
}

// fallen returns how many pushes have been made while the block's cells are pushed backwards.
func (b block) fallen(isAbove above) int {
	tail := 1
	for c := b.length - 1; c > 0 && isAbove(c-1, c); c-- {
		tail++
	}
	return tail
}

// risen returns how many pushes have been made while the block's cells rise to a symbol. No two
// such moments agree on all neighbouring cells.
func (b block) risen(isAbove above, symbol *big.Int) (int, bool) {
	levels := make([]int, b.length)
	agrees := func() bool {
		for c := 1; c < b.length; c++ {
			if isAbove(c-1, c) != (levels[c-1] > levels[c]) {
				return false
			}
		}
		return true
	}
	for i, c := range b.pushes(symbol) {
		levels[c] = i + 1
		if i+1 >= b.length && agrees() {
			return i + 1, true
		}
	}
	return 0, false
}
