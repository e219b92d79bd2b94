// Package simulate runs a code as a counter on flash cells, until a cell saturates.
package simulate

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Options describe a run.
type Options struct {
	// Levels is Q: a cell holds the levels 0..Q−1.
	Levels int
	// MaxIncrements, unless 0, ends the run early.
	MaxIncrements uint64
	// Trace, unless nil, is given the start and each increment.
	Trace func(Step) error
}

// A Step is the state after an increment.
type Step struct {
	Increments uint64
	// Value is what was read back from Levels, whose word is Word.
	Value  *big.Int
	Word   lrm.Word
	Levels []int
	// Cell is the cell that was pushed, by Jump levels. Both are 0 at the start.
	Cell, Jump int
}

// A Report is the outcome of a run in which every value was read back right.
type Report struct {
	Increments uint64 `json:"increments"`
	// Stopped is "saturated", "end of code" or "limit".
	Stopped string `json:"stopped"`
	// Value is the last value, in decimal.
	Value   string `json:"value"`
	MaxJump int    `json:"max_jump"`
	// JumpBound is [flash.JumpBound], or nil where the weight varies and there is none.
	JumpBound *int `json:"jump_bound"`
	// MaxSpread is the greatest distance at any time between the highest and the lowest level.
	MaxSpread   int   `json:"max_spread"`
	FinalLevels []int `json:"final_levels"`
	// Wear counts the pushes of each cell.
	Wear []int `json:"wear"`
}

type counter interface {
	Increment(context.Context) (lrm.Move, int, error)
	Read(context.Context) (*big.Int, error)
	Cells() *flash.Cells
}

// Family runs a family's code from 0. A value read back wrong is [sdk.ErrWrongCode].
func Family(ctx context.Context, f sdk.CodeFamily, p sdk.Params, o Options) (Report, error) {
	c, err := flash.NewCounter(ctx, f, p, o.Levels)
	if err != nil {
		return Report{}, err
	}
	e, err := f.Efficiency(ctx, p)
	if err != nil {
		return Report{}, err
	}
	if e.Size == nil || e.Size.Sign() <= 0 {
		return Report{}, sdk.Errorf(sdk.ErrWrongCode, "the size is given as %v", e.Size)
	}
	r, err := run(ctx, c, e.Size, o)
	r.JumpBound = new(flash.JumpBound(p.N, p.W))
	return r, err
}

// List runs a verified list of words, whose weight may vary.
func List(ctx context.Context, path *lrm.Path, o Options) (Report, error) {
	first := path.Word(0)
	cells, err := flash.NewCells(first, o.Levels)
	if err != nil {
		return Report{}, err
	}
	if uint64(path.Len())*lrm.PathBytesPerWord > sdk.MemoryLimit(ctx) {
		return Report{}, sdk.Errorf(sdk.ErrBadInput, "the list is too long to index within the memory budget; raise --memory")
	}
	r, err := run(ctx, listCounter{path, cells}, big.NewInt(int64(path.Len())), o)
	if at := first.Clone(); !slices.ContainsFunc(path.Moves(), func(m lrm.Move) bool { return !at.Apply(m) }) {
		r.JumpBound = new(flash.JumpBound(first.Len(), first.Weight()))
	}
	return r, err
}

func run(ctx context.Context, c counter, size *big.Int, o Options) (Report, error) {
	var r Report
	var step Step
	for want := new(big.Int); r.Stopped == ""; want.Mod(want.Add(want, big.NewInt(1)), size) {
		value, err := c.Read(ctx)
		switch {
		case errors.Is(err, sdk.ErrNotInCode), err == nil && value.Cmp(want) != 0:
			return r, sdk.Errorf(sdk.ErrWrongCode, "after %d increments the cells hold %s, which does not read as %v", r.Increments, c.Cells().Word(), want)
		case err != nil:
			return r, err
		}
		r.Value, r.FinalLevels = value.String(), c.Cells().Levels()
		highest := slices.Max(r.FinalLevels)
		r.MaxSpread = max(r.MaxSpread, highest-slices.Min(r.FinalLevels))
		sdk.Report(ctx, sdk.Progress{Stage: "counting", Done: uint64(highest), Total: uint64(o.Levels)})
		if o.Trace != nil {
			step.Increments, step.Value, step.Word, step.Levels = r.Increments, value, c.Cells().Word(), r.FinalLevels
			if err := o.Trace(step); err != nil {
				return r, err
			}
		}
		if o.MaxIncrements > 0 && r.Increments == o.MaxIncrements {
			r.Stopped = "limit"
			break
		}
		m, jump, err := c.Increment(ctx)
		switch last := new(big.Int).Sub(size, want).Cmp(big.NewInt(1)) == 0; {
		case errors.Is(err, flash.ErrSaturated):
			r.Stopped = "saturated"
		case errors.Is(err, sdk.ErrEndOfCode) && last:
			r.Stopped = "end of code"
		case errors.Is(err, sdk.ErrEndOfCode), errors.Is(err, sdk.ErrNotInCode):
			return r, sdk.Errorf(sdk.ErrWrongCode, "at value %v of %v, next-state says: %v", want, size, err)
		case err != nil || ctx.Err() != nil:
			return r, errors.Join(err, ctx.Err())
		default:
			r.Increments, r.MaxJump = r.Increments+1, max(r.MaxJump, jump)
			step.Cell, step.Jump = (int(m)+1)%len(r.FinalLevels), jump
		}
	}
	r.Wear = c.Cells().Wear()
	return r, nil
}

type listCounter struct {
	path  *lrm.Path
	cells *flash.Cells
}

func (c listCounter) Cells() *flash.Cells { return c.cells }

func (c listCounter) Read(context.Context) (*big.Int, error) {
	i, ok := c.path.Index(c.cells.Word())
	if !ok {
		return nil, sdk.ErrNotInCode
	}
	return big.NewInt(int64(i)), nil
}

func (c listCounter) Increment(context.Context) (m lrm.Move, jump int, err error) {
	v := c.cells.Word()
	i, ok := c.path.Index(v)
	if i < c.path.Len()-1 {
		m = c.path.Moves()[i]
	} else if m, ok = v.MoveTo(c.path.Word(0)); !ok {
		return 0, 0, sdk.ErrEndOfCode
	}
	if !ok {
		return 0, 0, sdk.ErrNotInCode
	}
	jump, err = c.cells.Push(m)
	return m, jump, err
}
