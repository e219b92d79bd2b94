package compare

import (
	"context"
	"errors"
	"time"

	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/internal/entrant"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// runBest verifies the best family of each case. The time of a result includes the choice, which
// makes any search.
func (j Job) runBest(ctx context.Context, name string, pool entrant.Field) ([]verify.Result, error) {
	chooser := best.Start(ctx, j.BestOf)
	defer chooser.Stop()
	var results []verify.Result
	for _, p := range j.Cases {
		began := time.Now()
		r, err := j.verifyBest(ctx, chooser, name, pool.Own(p))
		if err != nil {
			return results, err
		}
		r.Elapsed = time.Since(began)
		results = append(results, r)
	}
	return results, nil
}

func (j Job) verifyBest(ctx context.Context, chooser *best.Chooser, name string, p sdk.Params) (verify.Result, error) {
	choice, err := chooser.Choose(ctx, p)
	if errors.Is(err, sdk.ErrBadInput) {
		return verify.Result{}, err
	}
	if err != nil {
		r := verify.Result{Family: name, Params: p, Status: verify.Failed, Reason: err.Error(), Err: err}
		if errors.Is(err, sdk.ErrNotServed) {
			r.Status = verify.Unsupported
		}
		return r, ctx.Err()
	}
	if j.Chose != nil {
		j.Chose(p, choice)
	}
	r, err := verify.Family(ctx, choice.Family, choice.Params, verify.Options{})
	r.Family = choice.Source.Name
	return r, err
}
