package atlas

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/supervise"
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
	w := newWorkers(ctx, job)
	return results, w.each(ctx, len(cells), func(ctx context.Context, group supervise.Group, i int) error {
		results[i] = w.check(ctx, group, cells[i])
		return nil
	})
}

func (w *workers) check(ctx context.Context, group supervise.Group, cell Cell) verify.Result {
	switch {
	case errors.Is(cell.Damage, errNewer):
		return cell.rejected(verify.Failed, cell.Damage)
	case cell.Damage != nil:
		return cell.rejected(verify.Invalid, cell.Damage)
	}
	v, err := w.replay(ctx, group, cell)
	switch {
	case err != nil:
		return cell.rejected(verify.Failed, err)
	case v.Status != verify.Verified, cell.difference(v) == "":
		return v.Result
	case v.Version != cell.Recipe.Version:
		return cell.rejected(verify.Failed, fmt.Errorf("the recipe is for version %s, and version %s gives another code; install the former",
			cell.Recipe.Version, v.Version))
	}
	return cell.rejected(verify.Invalid, sdk.Errorf(sdk.ErrWrongCode,
		"the recipe gives a code that is not the one recorded: %s; delete %s and build it again",
		cell.difference(v), fileName(cell.N, cell.W)))
}

// replay runs a cell's recipe, and checks its code in the way that the digest was made.
func (w *workers) replay(ctx context.Context, group supervise.Group, cell Cell) (checked, error) {
	i := slices.IndexFunc(group, func(runner *supervise.Runner) bool { return runner.Source.Name == cell.Recipe.Family })
	if i < 0 {
		return checked{}, errors.New("the recipe's plugin was not found or not named; name it too, install it, or give --plugin-dir")
	}
	claims, err := group[i].Claims(ctx, cell.Params())
	if err != nil {
		return checked{}, err
	}
	a := &attempt{candidate: candidate{Runner: group[i], p: cell.Params(), claims: claims}, workers: w}
	defer a.end()
	return a.check(ctx, form{laps: cell.OnLaps, words: !cell.OnLaps})
}

// difference says how a verified code differs from the cell's, or is empty if it is that one.
func (c Cell) difference(v checked) string {
	switch {
	case !v.Cyclic:
		return "it is open"
	case v.Size.Uint64() != c.Size:
		return fmt.Sprintf("it has %v words, not %d", v.Size, c.Size)
	case v.digest != c.Digest:
		return "it has another digest"
	case v.SingleTrack != sdk.ClaimOf(c.SingleTrack):
		return fmt.Sprintf("single_track is %t for it", !c.SingleTrack)
	}
	return ""
}

func (c Cell) rejected(status verify.Status, err error) verify.Result {
	r := c.Result()
	return verify.Result{Family: r.Family, Version: r.Version, Params: r.Params, Status: status, Reason: err.Error(), Err: err}
}
