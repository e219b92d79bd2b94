package atlas

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/entrant"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// Check runs the recipes of the job's cells again, and returns a result for each, by n and then w.
// A cell is verified only if its recipe gives the very code that it records. Check changes no file.
// It passes over cells that have no code.
func Check(ctx context.Context, job Job) ([]verify.Result, error) {
	stored, err := Read(job.Dir)
	if err != nil {
		return nil, err
	}
	wanted := map[[2]int]bool{}
	for _, p := range cellsOf(job.Cases) {
		wanted[[2]int{p.N, p.W}] = true
	}
	cells := slices.DeleteFunc(stored, func(c Cell) bool { return !wanted[[2]int{c.N, c.W}] || c.Recipe == nil && c.Damage == nil })
	results := make([]verify.Result, len(cells))
	c := newCrew(ctx, job.Sources, job.Workers)
	return results, c.each(ctx, len(cells), func(ctx context.Context, field entrant.Field, i int) (err error) {
		results[i], err = c.check(ctx, field, cells[i])
		return err
	})
}

func (c *crew) check(ctx context.Context, field entrant.Field, cell Cell) (verify.Result, error) {
	verdict := func(status verify.Status, err error) (verify.Result, error) {
		r := cell.Result()
		return verify.Result{Family: r.Family, Version: r.Version, Params: r.Params, Status: status, Reason: err.Error(), Err: err}, ctx.Err()
	}
	if errors.Is(cell.Damage, errNewer) {
		return verdict(verify.Failed, cell.Damage)
	}
	if cell.Damage != nil {
		return verdict(verify.Invalid, cell.Damage)
	}
	i := slices.IndexFunc(field, func(e *entrant.Entrant) bool { return e.Source.Name == cell.Recipe.Family })
	if i < 0 {
		return verdict(verify.Failed, errors.New("the recipe's plugin was not found; install it, or give --plugin-dir"))
	}
	claims, err := field[i].Claims(ctx, cell.Params())
	if err != nil {
		return verdict(verify.Failed, err)
	}
	r, digest, err := c.verify(ctx, field[i], cell.Params(), claims)
	switch {
	case err != nil:
		return verdict(verify.Failed, err)
	case r.Status != verify.Verified,
		r.Cyclic && r.Size.Uint64() == cell.Size && digest == cell.Digest && r.SingleTrack == sdk.ClaimOf(cell.SingleTrack):
		return r, nil
	case r.Version != cell.Recipe.Version:
		return verdict(verify.Failed, fmt.Errorf("the recipe is for version %s, and version %s gives another code; install the former",
			cell.Recipe.Version, r.Version))
	}
	return verdict(verify.Invalid, sdk.Errorf(sdk.ErrWrongCode,
		"the recipe gives a code of %v words that is not the one recorded, of %d; delete %s and build it again",
		r.Size, cell.Size, fileName(cell.N, cell.W)))
}
