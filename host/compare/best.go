package compare

import (
	"context"
	"errors"
	"time"

	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// runBest verifies the best family of each case. The time of a result includes the choice, which
// makes any search.
func (j Job) runBest(ctx context.Context, name string, pool supervise.Group) ([]Row, error) {
	chooser := best.Start(ctx, j.BestOf)
	defer chooser.Stop()
	return j.eachCase(func(p sdk.Params) (Row, error) { return j.verifyBest(ctx, chooser, name, pool.Own(p)) })
}

func (j Job) verifyBest(ctx context.Context, chooser *best.Chooser, name string, p sdk.Params) (Row, error) {
	began := time.Now()
	choice, err := chooser.Choose(ctx, p)
	if errors.Is(err, sdk.ErrBadInput) {
		return Row{}, err
	}
	if err != nil {
		r := verify.Result{Family: name, Params: p, Status: verify.Failed, Reason: err.Error(), Err: err, Elapsed: time.Since(began)}
		if errors.Is(err, sdk.ErrNotServed) {
			r.Status = verify.Unsupported
		}
		return Row{Result: r}, ctx.Err()
	}
	if j.Chose != nil {
		j.Chose(p, choice)
	}
	r, err := choice.Verify(ctx, verify.Options{})
	row := Row{Result: r}
	if err != nil || !j.endures(row) {
		return row, err
	}
	return j.endure(ctx, choice.Family, row), ctx.Err()
}
