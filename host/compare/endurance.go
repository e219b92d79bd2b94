package compare

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// forever keeps the clock out of the figures. A budget of moves ends each run.
const forever time.Duration = math.MaxInt64

// endure runs a row's code on cells. A family that fails at that loses its verdict.
func (j Job) endure(ctx context.Context, f sdk.CodeFamily, row Row) Row {
	endurance, err := simulate.Endure(ctx, f, row.Params, j.Levels, forever)
	if err == nil && row.Cyclic {
		row.Starts = new(simulate.Starts)
		*row.Starts, err = simulate.TryStarts(ctx, f, row.Params, row.Size, j.Levels)
	}
	if err == nil {
		row.Endurance = &endurance
		return row
	}
	row = Row{Result: verify.Result{Family: row.Family, Version: row.Version, Params: row.Params, Status: verify.Failed, Reason: err.Error(), Err: err}}
	if errors.As(err, new(*verify.Fault)) {
		row.Status = verify.Invalid
	}
	return row
}

// endures reports whether a row's code is to be run on cells.
func (j Job) endures(row Row) bool { return j.Levels > 0 && row.Size != nil }
