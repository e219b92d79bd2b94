package flash

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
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

// Cells is a ring of flash cells, read through the windows of a scheme. Their levels can only rise.
type Cells struct {
	windows      *space.Windows
	levels, wear []int
	q            int
}

// NewCells returns freshly erased cells under (1,2,n) with the levels 0..q−1, programmed to the
// paper's balanced realization of v: neighbours differ by 1 at each of the commoner bits, and the
// rarer bits share the way back as evenly as they can. If q is too small for that, the error is
// [sdk.ErrBadInput].
func NewCells(v lrm.Word, q int) (*Cells, error) {
	if err := lrm.CheckParams(v.Len(), v.Weight()); err != nil {
		return nil, sdk.Errorf(sdk.ErrBadInput, "%v", err)
	}
	windows, err := sdk.Params{N: v.Len()}.Windows()
	if err != nil {
		return nil, err
	}
	return NewCellsIn(windows, v, q)
}

// NewCellsIn is [NewCells] for a state of any scheme. Beyond (1,2), each cell starts as low as it can.
func NewCellsIn(windows *space.Windows, v lrm.Word, q int) (*Cells, error) {
	levels, err := windows.Levels(v)
	if err != nil {
		return nil, sdk.Errorf(sdk.ErrBadInput, "%v", err)
	}
	if windows.Scheme().IsBinary() {
		levels = balancedLevels(v)
	}
	if need := slices.Max(levels) + 1; need > q {
		return nil, sdk.Errorf(sdk.ErrBadInput, "cells with %d levels cannot hold the word; give at least %d", q, need)
	}
	return &Cells{windows: windows, levels: levels, wear: make([]int, len(levels)), q: q}, nil
}

func balancedLevels(v lrm.Word) []int {
	n := v.Len()
	w := v.Weight()
	few := min(w, n-w)
	rareBit := 2*w <= n
	shared := 0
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
	return levels
}

// Push makes move m: it raises cell m+1 to one level above the highest that shares a window with it,
// and returns by how much. A cell that is above them already stays. With [ErrSaturated], nothing has changed.
func (c *Cells) Push(m lrm.Move) (jump int, err error) {
	if n := len(c.levels); int(m) >= n {
		return 0, sdk.Errorf(sdk.ErrBadInput, "move %d is out of range for n = %d", m, n)
	}
	j := c.windows.Cell(m)
	level := 0
	for _, other := range c.windows.Neighbours(j) {
		level = max(level, c.levels[other]+1)
	}
	if level <= c.levels[j] {
		return 0, nil
	}
	if level >= c.q {
		return 0, fmt.Errorf("%w: cell %d would need level %d of 0..%d", ErrSaturated, j, level, c.q-1)
	}
	jump = level - c.levels[j]
	c.levels[j] = level
	c.wear[j]++
	return jump, nil
}

// Word demodulates the levels.
func (c *Cells) Word() lrm.Word {
	if c.windows == nil {
		return lrm.Word{}
	}
	return c.windows.State(c.levels)
}

// String returns the state of the cells, as its scheme writes it.
func (c *Cells) String() string {
	if c.windows == nil {
		return ""
	}
	return c.windows.Format(c.Word())
}

// Levels returns the level of each cell.
func (c *Cells) Levels() []int { return slices.Clone(c.levels) }

// Wear returns how often each cell has been pushed since the erase.
func (c *Cells) Wear() []int { return slices.Clone(c.wear) }
