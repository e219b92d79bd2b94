package flash

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// A Counter is n flash cells that count through a family's code. Its value lives in the charges
// alone. It is not safe for concurrent use.
type Counter struct {
	f      sdk.CodeFamily
	p      sdk.Params
	states space.Space
	cells  *Cells
	// A family without ranks answers by walking its code, so a stretch of it is kept at hand.
	near *lrm.Path
	from *big.Int
}

// NewCounter returns a counter at 0, on cells with the levels 0..q−1.
func NewCounter(ctx context.Context, f sdk.CodeFamily, p sdk.Params, q int) (*Counter, error) {
	return NewCounterAt(ctx, f, p, q, new(big.Int))
}

// NewCounterAt is [NewCounter] for any first value, which may fit where 0 does not.
func NewCounterAt(ctx context.Context, f sdk.CodeFamily, p sdk.Params, q int, value *big.Int) (*Counter, error) {
	states, err := p.Space()
	if err != nil {
		return nil, err
	}
	c := &Counter{f: f, p: p, states: states, cells: &Cells{q: q}}
	if err := c.Set(ctx, value); err != nil {
		return nil, err
	}
	return c, nil
}

// Set erases the cells and programs them to a value. If it fails, they stay as they were.
func (c *Counter) Set(ctx context.Context, value *big.Int) error {
	v, err := sdk.Unrank(ctx, c.f, c.p, value)
	if err != nil {
		return err
	}
	windows, err := c.p.Windows()
	if err != nil {
		return err
	}
	cells, err := NewCellsIn(windows, v, c.cells.q)
	if err == nil {
		*c.cells = *cells
	}
	return err
}

// Increment adds 1 by one push-to-the-top, and returns the move and the charge jump. A cyclic code
// goes on from its last value to 0. With [ErrSaturated], or [sdk.ErrEndOfCode] at the end of an open
// code, nothing has changed.
func (c *Counter) Increment(ctx context.Context) (m lrm.Move, jump int, err error) {
	v := c.cells.Word()
	m, err = c.next(ctx, v)
	if err != nil {
		return 0, 0, err
	}
	if err := c.states.Apply(&v, m); err != nil {
		return 0, 0, sdk.Errorf(sdk.ErrWrongCode, "next-state gives move %d, which is illegal from %s: %v", m, text.Clip(c.cells.String(), 150), err)
	}
	jump, err = c.cells.Push(m)
	return m, jump, err
}

func (c *Counter) next(ctx context.Context, v lrm.Word) (lrm.Move, error) {
	if i, ok := c.nearby(v); ok && i < c.near.Len()-1 {
		return c.near.Moves()[i], nil
	}
	return c.f.Next(ctx, c.p, v)
}

// Read demodulates the cells, and returns the index of their word.
func (c *Counter) Read(ctx context.Context) (*big.Int, error) {
	v := c.cells.Word()
	if i, ok := c.nearby(v); ok {
		return new(big.Int).Add(c.from, big.NewInt(int64(i))), nil
	}
	value, err := sdk.Rank(ctx, c.f, c.p, v)
	if _, ranks := c.f.(sdk.Ranker); err != nil || ranks {
		return value, err
	}
	limit := uint64(1 << 12)
	if c.near != nil {
		limit = max(limit, min(4*uint64(c.near.Len()), sdk.MemoryLimit(ctx)/lrm.PathBytesPerWord))
	}
	c.from = new(big.Int).Set(value)
	c.near, err = sdk.Stretch(ctx, c.f, c.p, sdk.Range{From: c.from, Limit: limit})
	return value, err
}

func (c *Counter) nearby(v lrm.Word) (int, bool) {
	if c.near == nil {
		return 0, false
	}
	return c.near.Index(v)
}

// Cells returns the counter's own cells.
func (c *Counter) Cells() *Cells { return c.cells }
