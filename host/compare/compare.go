// Package compare verifies several families on the same parameters, side by side.
package compare

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// A Job is a comparison.
type Job struct {
	// Sources are the families. One without Open stands for the best of BestOf in each case.
	Sources []host.Source
	Cases   []sdk.Params
	// Unnamed says that the user did not ask for these families by name. Then a search that expects to
	// take over a minute is unsupported, and a family for other schemes than the cases' gets no rows.
	Unnamed bool
	// Levels, unless 0, asks for the endurance of each code on cells with so many levels.
	Levels int

	BestOf []host.Source
	// Chose, unless nil, hears of each choice among BestOf.
	Chose func(asked sdk.Params, choice best.Choice)
}

// A Row is the result of one source in one case.
type Row struct {
	verify.Result
	// Case and Source are indices into those of the job.
	Case, Source int
	// Heading is the name of the source. It differs from Family where that was chosen.
	Heading string
	// Endurance is nil unless the job has Levels and the result a size.
	Endurance *simulate.Endurance
	// Starts is nil unless there is an Endurance and the code is cyclic.
	Starts *simulate.Starts
}

// Run is [Job.Run] for families that all run however long they take.
func Run(ctx context.Context, sources []host.Source, cases []sdk.Params) ([]verify.Result, error) {
	rows, err := Job{Sources: sources, Cases: cases}.Run(ctx)
	return Results(rows), err
}

// Rows returns a row for each result, under the name of its family.
func Rows(results []verify.Result) []Row {
	rows := make([]Row, len(results))
	for i, r := range results {
		rows[i] = Row{Result: r, Heading: r.Family}
	}
	return rows
}

// Results returns the result of each row.
func Results(rows []Row) []verify.Result {
	results := make([]verify.Result, len(rows))
	for i, row := range rows {
		results[i] = row.Result
	}
	return results
}

// Run returns a row for each case and family, ordered by case and then as the sources are.
// Each family gets those options of a case that it declares.
//
// A family that breaks is started again for its next case, until it fails to start or has hung
// twice; then its remaining cases fail with that reason. The error is only for a context that
// ended, or [sdk.ErrBadInput], and comes with the rows that were finished. Families run one at a
// time, so that their times can be compared.
func (j Job) Run(ctx context.Context) ([]Row, error) {
	named := supervise.StartAll(ctx, slices.DeleteFunc(slices.Clone(j.Sources), standsForBest))
	defer named.Stop()
	pool, err := j.checkOptions(ctx, named)
	if err != nil {
		return nil, err
	}
	var rows []Row
	waiting := named
	for i := 0; i < len(j.Sources) && err == nil; i++ {
		var results []Row
		if standsForBest(j.Sources[i]) {
			results, err = j.runBest(ctx, j.Sources[i].Name, pool)
		} else {
			results, err = j.runOne(ctx, waiting[0])
			waiting = waiting[1:]
		}
		for k, row := range results {
			row.Case = k
			row.Source = i
			row.Heading = j.Sources[i].Name
			rows = append(rows, row)
		}
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return a.Case - b.Case })
	return rows, cmp.Or(err, ctx.Err())
}

func standsForBest(s host.Source) bool { return s.Open == nil }

// checkOptions returns the families of BestOf, stopped, if it needed to learn their options.
func (j Job) checkOptions(ctx context.Context, named supervise.Group) (pool supervise.Group, err error) {
	if slices.ContainsFunc(j.Cases, func(p sdk.Params) bool { return len(p.Options) > 0 }) {
		pool = supervise.StartAll(ctx, j.BestOf)
		defer pool.Stop()
	}
	return pool, slices.Concat(named, pool).CheckOptions(ctx, j.Cases)
}

func (j Job) runOne(ctx context.Context, runner *supervise.Runner) ([]Row, error) {
	defer runner.Stop() // a search holds its last code
	if _, err := runner.Family(ctx); err == nil && j.Unnamed && !slices.ContainsFunc(j.Cases, runner.Covers) {
		return nil, nil
	}
	return j.eachCase(func(p sdk.Params) (Row, error) { return j.runCase(ctx, runner, runner.Own(p)) })
}

// eachCase returns the rows that were finished before any error.
func (j Job) eachCase(run func(sdk.Params) (Row, error)) (rows []Row, err error) {
	for _, p := range j.Cases {
		row, err := run(p)
		if err != nil {
			return rows, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func (j Job) runCase(ctx context.Context, runner *supervise.Runner, p sdk.Params) (Row, error) {
	r, err := j.verify(ctx, runner, p)
	row := Row{Result: r}
	if err != nil || !j.endures(row) {
		return row, err
	}
	f, err := runner.For(ctx, p)
	if err != nil {
		return Row{Result: runner.Failed(p, err)}, ctx.Err()
	}
	row = j.endure(runner.Label(ctx, p), f, row)
	runner.Saw(row.Err)
	return row, ctx.Err()
}

func (j Job) verify(ctx context.Context, runner *supervise.Runner, p sdk.Params) (verify.Result, error) {
	if j.Unnamed {
		claims, err := runner.Claims(ctx, p)
		if errors.Is(err, host.ErrBroken) {
			return runner.Failed(p, err), ctx.Err()
		}
		if slow := runner.TooSlow(ctx, p, claims); slow != nil {
			r := runner.Failed(p, slow)
			r.Status = verify.Unsupported
			r.Version = runner.Info.Version
			return r, nil
		}
	}
	return runner.Verify(ctx, p, verify.Options{})
}
