package compact

import (
	"context"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// coverNecklaces covers the necklaces of full period, but for those in without, with few cycles.
func coverNecklaces(ctx context.Context, n, w int, without []lrm.Word, seed uint64) (*row, error) {
	t := newTable(n, w)
	for _, v := range without {
		t.withhold(v.Ones())
	}
	if err := t.match(ctx, seed); err != nil {
		return nil, err
	}
	r := newRow(t)
	if err := r.trace(ctx); err != nil {
		return nil, err
	}
	if w <= 2 { // no exchange joins anything, and none is needed
		return r, nil
	}
	return r, r.absorbAll(ctx, seed)
}

// absorbAll absorbs short cycles for as long as a round does away with a third of all cycles.
func (r *row) absorbAll(ctx context.Context, seed uint64) error {
	for r.hasShortCycle() {
		before := len(r.cycles)
		if err := r.absorb(ctx, seed); err != nil {
			return err
		}
		if err := r.trace(ctx); err != nil {
			return err
		}
		if 3*len(r.cycles) > 2*before {
			break
		}
	}
	return nil
}
