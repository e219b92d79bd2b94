package conformance

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// suite is the run of one family.
type suite struct {
	options Options
	given   map[string]string // the user's options that the family declares
	// The family runs in three processes. The fresh one is asked about a code before it has
	// enumerated it, and the concurrent one gets nothing but calls at the same time.
	main, fresh, concurrent *supervise.Runner

	survey   survey
	variants []*code // under values of options that the suite chose
	schedule

	results    map[string]Result // by case
	over       map[string]bool   // the checks that have failed or got no answer
	unanswered string            // the first case that got no answer
	progress   sdk.Progress
}

func newSuite(runner *supervise.Runner, o Options) *suite {
	if len(o.Cases) > 0 { // their laps are proved, however long
		o.Timeout = cmp.Or(o.Timeout, time.Hour)
	}
	o.Timeout = cmp.Or(o.Timeout, 2*time.Minute)
	o.Effort = cmp.Or(o.Effort, 1)
	o.Budget = cmp.Or(o.Budget, time.Duration(float64(22*time.Second)*max(o.Effort, 1)))
	return &suite{
		options:    o,
		given:      runner.Own(sdk.Params{Options: o.Options}).Options,
		main:       runner,
		fresh:      &supervise.Runner{Source: runner.Source},
		concurrent: &supervise.Runner{Source: runner.Source},
		results:    map[string]Result{},
		over:       map[string]bool{},
	}
}

// named reports whether the user chose the cases.
func (s *suite) named() bool { return len(s.options.Cases) > 0 }

func (s *suite) processes() supervise.Group { return supervise.Group{s.main, s.fresh, s.concurrent} }

func (s *suite) run(ctx context.Context) {
	defer s.processes().Stop()
	s.schedule = schedule{stopwatch: newStopwatch(), deadline: s.options.Budget, gaveUp: map[job]bool{}}
	defer s.timer.Stop()
	if _, err := s.main.Family(ctx); err != nil {
		s.record(s.result("metadata", nil, err))
		return
	}
	if r, err := s.runCheck(ctx, "serves", nil, never, s.takeSurvey); err != nil {
		s.record(r)
		return
	}
	slices.SortFunc(s.survey.served, func(a, b *code) int { return order(a.Params, b.Params) })
	slices.SortFunc(s.survey.declined, order)
	caseless := len(s.survey.served) == 0
	for _, c := range checks {
		if c.Name == "warnings" && !caseless { // any code may bring them out
			s.checkCodes(ctx)
		}
		// No filter lets a family pass for want of cases.
		wanted := s.due(c.Name, nil) || c.Name == "serves" && caseless
		if c.ofFamily != nil && wanted && ctx.Err() == nil {
			r, _ := s.runCheck(ctx, c.Name, nil, never, func(ctx context.Context) error {
				f, err := s.main.Family(ctx)
				if err != nil {
					return err
				}
				return c.ofFamily(ctx, s, f)
			})
			s.record(r)
		}
	}
}

// due reports whether a check is still to be made of a code, or with a nil code of the family.
func (s *suite) due(check string, c *code) bool {
	return !s.over[check] && (s.options.Filter == nil || s.options.Filter.MatchString(c.caseName(check)))
}

// checksOf returns the checks that a job has yet to make.
func (s *suite) checksOf(j job) []Check {
	most := j.depth
	if most == long && !s.main.Info.Ranks { // each answer would cost a walk
		most = reading
	}
	var due []Check
	for _, c := range checks {
		applies := c.ofCode != nil && (c.Name != "height" || j.Params.Height != 0)
		if applies && c.from <= most && s.due(c.Name, j.code) {
			due = append(due, c)
		}
	}
	return due
}

// do runs a job until it is done or past its end, and reports whether it is done.
func (s *suite) do(ctx context.Context, j job, end time.Duration) bool {
	subject := &subject{suite: s, job: j}
	due := s.checksOf(j)
	for i, c := range due {
		if ctx.Err() != nil || i > 0 && s.past(end) {
			return false
		}
		r, err := subject.check(ctx, c, end)
		switch {
		case errors.Is(err, errOutOfTime):
			return false
		case s.foundNothing(j, err):
			return true
		case r.Outcome == Fail || r.Outcome == CouldNotRun && s.unanswered == "":
			r = s.shrink(ctx, c, j, r)
		}
		s.record(r)
		if r.Outcome == CouldNotRun {
			for _, c := range due[i+1:] {
				s.record(s.result(c.Name, j.code, unreached("the family gave no answer in "+s.unanswered)))
			}
			return true
		}
	}
	j.done[j.depth] = true
	return true
}

// foundNothing reports whether a search gave up on a long code, or under an option that the suite
// chose, such as a budget of 0. That is no fault.
func (s *suite) foundNothing(j job, err error) bool {
	if j.tried == "" && j.depth != long || !s.main.Info.Search || err == nil || j.read > 0 {
		return false
	}
	verdict := spotcheck.IsAnswer(err) || errors.As(err, new(unreached))
	return !verdict && !crashed(err) && !errors.Is(err, plugin.ErrTimeout)
}

// runCheck announces one case of a check, and runs it under guard.
func (s *suite) runCheck(ctx context.Context, check string, c *code, end time.Duration, run func(context.Context) error) (Result, error) {
	s.progress.Stage = s.main.Source.Name + ": " + c.caseName(check)
	sdk.Report(ctx, s.progress)
	began := time.Now()
	err := s.guard(ctx, end, run)
	r := s.result(check, c, err)
	r.Seconds = float64(time.Since(began).Microseconds()) / 1e6
	return r, err
}
