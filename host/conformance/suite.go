package conformance

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// suite is the run of one family.
type suite struct {
	options     Options
	main, fresh *supervise.Runner
	base        sdk.Params // what all cases share
	survey      survey
	tries       []*cell // with the values of options that the suite chose
	pace

	results  map[string]Result // by case
	over     map[string]bool   // the checks that have failed or got no answer
	silence  string            // the first case that got no answer
	progress sdk.Progress
}

func newSuite(e *supervise.Runner, o Options) *suite {
	o.Timeout = cmp.Or(o.Timeout, 2*time.Minute)
	o.Effort = cmp.Or(o.Effort, 1)
	o.Budget = cmp.Or(o.Budget, time.Duration(float64(22*time.Second)*max(o.Effort, 1)))
	return &suite{
		options: o,
		main:    e,
		fresh:   &supervise.Runner{Source: e.Source},
		base:    e.Own(sdk.Params{Options: o.Options}),
		results: map[string]Result{},
		over:    map[string]bool{},
	}
}

// named reports whether the user chose the cases.
func (s *suite) named() bool { return len(s.options.Cases) > 0 }

func (s *suite) run(ctx context.Context) {
	defer s.main.Stop()
	defer s.fresh.Stop()
	s.pace = pace{stopwatch: newStopwatch(), deadline: s.options.Budget, gaveUp: map[job]bool{}}
	defer s.stop()
	if _, err := s.main.Family(ctx); err != nil {
		s.record(s.result("metadata", nil, err))
		return
	}
	s.announce(ctx, "survey")
	if err := s.guard(ctx, s.takeSurvey); err != nil {
		s.record(s.result("serves", nil, err))
		return
	}
	// No filter lets a family pass for want of cases.
	caseless := len(s.survey.served) == 0
	for _, c := range checks {
		if c.family != nil && !c.last && (s.selected(c.Name) || c.Name == "serves" && caseless) {
			s.record(s.checkFamily(ctx, c))
		}
	}
	if !caseless {
		s.runStrands(ctx)
	}
	for _, c := range checks {
		if c.last && s.selected(c.Name) && ctx.Err() == nil {
			s.record(s.checkFamily(ctx, c))
		}
	}
}

func (s *suite) selected(name string) bool {
	return s.options.Filter == nil || s.options.Filter.MatchString(name)
}

func (s *suite) announce(ctx context.Context, name string) {
	s.progress.Stage = s.main.Source.Name + ": " + name
	sdk.Report(ctx, s.progress)
}

// checksOf returns the checks that a job has yet to make.
func (s *suite) checksOf(j job) []Check {
	most := answers
	switch {
	case j.depth == skim:
		most = batches
	case j.depth == thorough:
		most = manyCalls
	case j.depth == long && !s.main.Info.Ranks: // each answer would cost a walk
		most = reading
	}
	var due []Check
	for _, c := range checks {
		if c.code != nil && c.needs <= most && !s.over[c.Name] && s.selected(caseName(c.Name, j.cell)) {
			due = append(due, c)
		}
	}
	return due
}

// do runs a job until it is done or past its end, and reports whether it is done.
func (s *suite) do(ctx context.Context, j job, end time.Duration) bool {
	code := &subject{suite: s, job: j}
	due := s.checksOf(j)
	for i, c := range due {
		if ctx.Err() != nil || i > 0 && s.past(end) {
			return false
		}
		r, err := s.checkCode(ctx, c, code, end)
		switch {
		case errors.Is(err, errOutOfTime):
			return false
		case s.foundNothing(j, err):
			return true
		case r.Outcome == Fail || r.Outcome == CouldNotRun && s.silence == "":
			r = s.shrink(ctx, c, j, r)
		}
		s.record(r)
		if r.Outcome == CouldNotRun {
			for _, c := range due[i+1:] {
				s.record(s.result(c.Name, j.cell, unreached("the family gave no answer in "+s.silence)))
			}
			return true
		}
	}
	j.done[j.depth] = true
	j.everyWord = j.everyWord || code.loaded && code.wrong == nil && code.asksEveryWord() && slices.ContainsFunc(due, isNext)
	return true
}

func isNext(c Check) bool { return c.Name == "next" }

// foundNothing reports whether a search gave up on a long code, or under an option that the suite
// chose, such as a budget of 0. That is no fault.
func (s *suite) foundNothing(j job, err error) bool {
	if j.tried == "" && j.depth != long || !s.main.Info.Search || err == nil || j.read > 0 {
		return false
	}
	verdict := spotcheck.IsAnswer(err) || errors.As(err, new(unreached))
	return !verdict && !crashed(err) && !errors.Is(err, plugin.ErrTimeout)
}

// crashed reports whether a call ended in a way that its author did not mean. A plugin that lives on
// after that says so at the start of its message.
func crashed(err error) bool {
	return errors.Is(err, host.ErrBroken) || errors.Is(err, errPanic) || strings.HasPrefix(err.Error(), "uncaught ")
}

func (s *suite) checkCode(ctx context.Context, c Check, code *subject, end time.Duration) (Result, error) {
	s.announce(ctx, caseName(c.Name, code.cell))
	ctx, cancel := s.paced(ctx, end)
	defer cancel()
	began := time.Now()
	err := s.guard(ctx, func(ctx context.Context) error { return code.apply(ctx, c) })
	return timed(s.result(c.Name, code.cell, err), began), err
}

func (s *suite) checkFamily(ctx context.Context, c Check) Result {
	s.announce(ctx, c.Name)
	began := time.Now()
	err := s.guard(ctx, func(ctx context.Context) error { return c.family(ctx, s) })
	return timed(s.result(c.Name, nil, err), began)
}

func timed(r Result, began time.Time) Result {
	r.Seconds = float64(time.Since(began).Microseconds()) / 1e6
	return r
}
