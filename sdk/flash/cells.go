package flash

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// ErrSaturated means that a push would take a cell past its highest level. Only an erase helps.
var ErrSaturated = errors.New("a cell is saturated")

// JumpBound returns the most that one push raises a cell in a code of weight w that starts from
// balanced levels: ⌈max(w, n−w) / min(w, n−w)⌉ + 1. The paper prints it without the + 1.
// It returns 0 if (n, w) is impossible.
func JumpBound(n, w int) int {
	if lrm.CheckParams(n, w) != nil {
		return 0
	}
	few := min(w, n-w)
	return (n-1)/few + 1 // ⌈(n−few)/few⌉ is ⌊(n−1)/few⌋
}

// Cells is a ring of flash cells under (1,2,n) modulation. Their levels can only rise.
type Cells struct {
	levels, wear []int
	q            int
}

// NewCells returns freshly erased cells with the levels 0..q−1, programmed to the paper's balanced
// realization of v: neighbours differ by 1 at each of the commoner bits, and the rarer bits share
// the way back as evenly as they can. If q is too small for that, the error is [sdk.ErrBadInput].
func NewCells(v lrm.Word, q int) (*Cells, error) {
	n, w := v.Len(), v.Weight()
	if err := lrm.CheckParams(n, w); err != nil {
		return nil, sdk.Errorf(sdk.ErrBadInput, "%v", err)
	}
	few, rareBit, shared := min(w, n-w), 2*w <= n, 0
	levels := make([]int, n)
	for j := range n - 1 {
		step := 1
		if v.Bit(j) == rareBit {
			step = (shared+1)*(n-few)/few - shared*(n-few)/few
			shared++
		}
		if v.Bit(j) {
			step = -step
		}
		levels[j+1] = levels[j] + step
	}
	lowest := slices.Min(levels)
	for j := range levels {
		levels[j] -= lowest
	}
	if need := slices.Max(levels) + 1; need > q {
		return nil, sdk.Errorf(sdk.ErrBadInput, "cells with %d levels cannot hold the word; give at least %d", q, need)
	}
	return &Cells{levels, make([]int, n), q}, nil
}

// Push makes move m: it raises cell m+1 to one level above its higher neighbour, and returns by how
// much. A cell that is above both already stays. With [ErrSaturated], nothing has changed.
func (c *Cells) Push(m lrm.Move) (jump int, err error) {
	n := len(c.levels)
	if int(m) >= n {
		return 0, sdk.Errorf(sdk.ErrBadInput, "move %d is out of range for n = %d", m, n)
	}
	j := (int(m) + 1) % n
	level := max(c.levels[m], c.levels[(j+1)%n]) + 1
	if level <= c.levels[j] {
		return 0, nil
	}
	if level >= c.q {
		return 0, fmt.Errorf("%w: cell %d would need level %d of 0..%d", ErrSaturated, j, level, c.q-1)
	}
	jump, c.levels[j] = level-c.levels[j], level
	c.wear[j]++
	return jump, nil
}

// Word demodulates the levels.
func (c *Cells) Word() lrm.Word {
	var ones []int
	for j, level := range c.levels {
		if level > c.levels[(j+1)%len(c.levels)] {
			ones = append(ones, j)
		}
	}
	return lrm.NewWord(len(c.levels), ones...)
}

// Levels returns the level of each cell.
func (c *Cells) Levels() []int { return slices.Clone(c.levels) }

// Wear returns how often each cell has been pushed since the erase.
func (c *Cells) Wear() []int { return slices.Clone(c.wear) }
