// Package simulate runs a code as a counter on flash cells, until a cell saturates.
package simulate

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Options describe a run.
type Options struct {
	// Levels is Q: a cell holds the levels 0..Q−1.
	Levels int
	// From is the value that is written on the erased cells; nil means 0.
	From *big.Int
	// MaxIncrements, unless 0, ends the run early.
	MaxIncrements uint64
	// Trace, unless nil, is given the start and each increment.
	Trace func(Step) error
	// Windows is the scheme of a [List]; nil means words of bits. A family has its own.
	Windows *space.Windows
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

	state string // Word, as its scheme writes it
}

// A Report is the outcome of a run in which every value was read back right.
type Report struct {
	Increments uint64 `json:"increments"`
	// Stopped is "saturated", "end of code" or "limit".
	Stopped string `json:"stopped"`
	// Value is the last value, in decimal.
	Value   string `json:"value"`
	MaxJump int    `json:"max_jump"`
	// JumpBound is [flash.JumpBound], or nil for a scheme or a varying weight, which have none.
	JumpBound *int `json:"jump_bound"`
	// MaxSpread is the greatest distance at any time between the highest and the lowest level.
	MaxSpread   int   `json:"max_spread"`
	FinalLevels []int `json:"final_levels"`
	// Wear counts the pushes of each cell.
	Wear []int `json:"wear"`
	// From is the first value, in decimal.
	From string `json:"from"`
}

// Family runs a family's code from o.From. A value read back wrong is [sdk.ErrWrongCode].
func Family(ctx context.Context, f sdk.CodeFamily, p sdk.Params, o Options) (Report, error) {
	from := cmp.Or(o.From, new(big.Int))
	c, err := newCounter(ctx, f, p, o.Levels, from)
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
	r := &reader{counter: c, size: e.Size, options: o, want: from}
	r.report.From = from.String()
	if cases.Resolve(p).FixedWeight {
		r.report.JumpBound = new(flash.JumpBound(p.N, p.W))
	}
	for r.report.Stopped == "" {
		if err := r.read(ctx); err != nil {
			return r.report, err
		}
		if err := r.increment(ctx); err != nil {
			return r.report, err
		}
	}
	r.report.Wear = c.Cells().Wear()
	return r.report, nil
}

// newCounter adds to a refusal for too few levels that it is about one word, and what would fit.
func newCounter(ctx context.Context, f sdk.CodeFamily, p sdk.Params, levels int, from *big.Int) (*flash.Counter, error) {
	c, err := flash.NewCounterAt(ctx, f, p, levels, from)
	if !errors.Is(err, sdk.ErrBadInput) {
		return c, err
	}
	if _, other := flash.NewCounterAt(ctx, f, p, math.MaxInt, from); other != nil {
		return nil, other
	}
	return nil, sdk.Errorf(sdk.ErrBadInput, "%v for this one word, at index %s; other values may need more; %s",
		err, text.Count(from), cases.AdviseHeight(p.N, levels))
}

// A reader counts, and holds each value that it reads to the count.
type reader struct {
	counter    *flash.Counter
	size, want *big.Int
	options    Options
	report     Report
	cell, jump int // of the last push
}

func (r *reader) read(ctx context.Context) error {
	cells := r.counter.Cells()
	value, err := r.counter.Read(ctx)
	switch {
	case errors.Is(err, sdk.ErrNotInCode), err == nil && value.Cmp(r.want) != 0:
		return sdk.Errorf(sdk.ErrWrongCode, "after %d increments the cells hold %s, which does not read as %v",
			r.report.Increments, text.Clip(cells.String(), 300), r.want)
	case err != nil:
		return err
	}
	levels := cells.Levels()
	highest := slices.Max(levels)
	r.report.Value = value.String()
	r.report.FinalLevels = levels
	r.report.MaxSpread = max(r.report.MaxSpread, highest-slices.Min(levels))
	sdk.Report(ctx, sdk.Progress{Stage: "counting", Done: uint64(highest), Total: uint64(r.options.Levels)})
	if r.options.Trace == nil {
		return nil
	}
	return r.options.Trace(Step{
		Increments: r.report.Increments,
		Value:      value,
		Word:       cells.Word(),
		Levels:     levels,
		Cell:       r.cell,
		Jump:       r.jump,
		state:      cells.String(),
	})
}

// increment makes one push, or notes why there is none.
func (r *reader) increment(ctx context.Context) error {
	if r.options.MaxIncrements > 0 && r.report.Increments == r.options.MaxIncrements {
		r.report.Stopped = Limit
		return nil
	}
	m, jump, err := r.counter.Increment(ctx)
	next := new(big.Int).Add(r.want, big.NewInt(1))
	switch {
	case errors.Is(err, flash.ErrSaturated):
		r.report.Stopped = Saturated
	case errors.Is(err, sdk.ErrEndOfCode) && next.Cmp(r.size) == 0:
		r.report.Stopped = EndOfCode
	case errors.Is(err, sdk.ErrEndOfCode), errors.Is(err, sdk.ErrNotInCode):
		return sdk.Errorf(sdk.ErrWrongCode, "at value %v of %v, next-state says: %v", r.want, r.size, err)
	case err != nil || ctx.Err() != nil:
		return errors.Join(err, ctx.Err())
	default:
		r.want = next.Mod(next, r.size)
		r.report.Increments++
		r.report.MaxJump = max(r.report.MaxJump, jump)
		r.cell = (int(m) + 1) % len(r.report.FinalLevels)
		r.jump = jump
	}
	return nil
}
