package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/entrant"
	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxShrinks is how many smaller cases are tried after a failure, in search of the smallest.
const maxShrinks = 400

// suite is the run of one family.
type suite struct {
	options     Options
	main, fresh *entrant.Entrant
	survey      survey
	results     map[string][]Result // by check
}

func newSuite(e *entrant.Entrant, o Options) *suite {
	o.Timeout = cmp.Or(o.Timeout, 2*time.Minute)
	return &suite{options: o, main: e, fresh: &entrant.Entrant{Source: e.Source}, results: map[string][]Result{}}
}

func (s *suite) params(n, w int) sdk.Params {
	return s.main.Own(sdk.Params{N: n, W: w, Options: s.options.Options})
}

func (s *suite) run(ctx context.Context) {
	defer s.main.Stop()
	defer s.fresh.Stop()
	if _, err := s.main.Family(ctx); err != nil {
		s.results["metadata"] = []Result{s.result("metadata", sdk.Params{}, err)}
		return
	}
	if err := s.guard(ctx, s.takeSurvey); err != nil {
		s.results["serves"] = []Result{s.result("serves", sdk.Params{}, err)}
		return
	}
	for _, c := range checks {
		// No filter lets a family pass for want of cases.
		if c.family != nil && (s.selected(c.Name, sdk.Params{}) || c.Name == "serves" && len(s.survey.served) == 0) {
			s.results[c.Name] = []Result{s.attempt(ctx, c.Name, sdk.Params{}, func(ctx context.Context) error { return c.family(ctx, s) })}
		}
	}
	chosen := s.survey.chosen
	for i, p := range chosen {
		sdk.Report(ctx, sdk.Progress{Stage: "checking " + s.main.Source.Name, Done: uint64(i), Total: uint64(len(chosen))})
		code := &subject{suite: s, p: p}
		for _, c := range checks {
			if c.code == nil || !s.selected(c.Name, p) || s.over(c.Name) || ctx.Err() != nil {
				continue
			}
			r := s.checkCode(ctx, c, code)
			if r.Outcome == Fail {
				r = s.shrink(ctx, c, r)
			}
			s.results[c.Name] = append(s.results[c.Name], r)
		}
	}
}

func (s *suite) over(check string) bool {
	return slices.ContainsFunc(s.results[check], func(r Result) bool { return r.Outcome == Fail || r.Outcome == CouldNotRun })
}

func (s *suite) checkCode(ctx context.Context, c Check, code *subject) Result {
	return s.attempt(ctx, c.Name, code.p, func(ctx context.Context) error { return c.code(ctx, code) })
}

// shrink tries the served cases below a failure that the suite had passed over.
func (s *suite) shrink(ctx context.Context, c Check, failure Result) Result {
	for i, p := range s.survey.served {
		if i == maxShrinks || order(p, sdk.Params{N: failure.N, W: failure.W}) >= 0 || ctx.Err() != nil {
			break
		}
		if _, done := slices.BinarySearchFunc(s.survey.chosen, p, order); done || !s.selected(c.Name, p) {
			continue
		}
		if r := s.checkCode(ctx, c, &subject{suite: s, p: p}); r.Outcome == Fail {
			return r
		}
	}
	return failure
}

func caseName(check string, p sdk.Params) string {
	if p.N == 0 {
		return check
	}
	return fmt.Sprintf("%s/n=%d,w=%d", check, p.N, p.W)
}

func (s *suite) selected(check string, p sdk.Params) bool {
	return s.options.Filter == nil || s.options.Filter.MatchString(caseName(check, p))
}

func (s *suite) attempt(ctx context.Context, check string, p sdk.Params, run func(context.Context) error) Result {
	began := time.Now()
	r := s.result(check, p, s.guard(ctx, run))
	r.Seconds = float64(time.Since(began).Microseconds()) / 1e6
	return r
}

// guard runs one check under a deadline. In-process there is nothing else between the suite and
// a family that panics or never returns.
func (s *suite) guard(ctx context.Context, run func(context.Context) error) (err error) {
	late := sdk.Errorf(plugin.ErrTimeout, "no answer within %v", s.options.Timeout)
	ctx, cancel := context.WithTimeoutCause(ctx, s.options.Timeout, late)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- recovered(func() error { return run(ctx) }) }()
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(time.Second):
		}
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	if errors.As(err, new(freshError)) {
		s.fresh.Saw(err)
	} else {
		s.main.Saw(err)
	}
	return err
}

func recovered(run func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v%s", cause, panicPlace())
		}
	}()
	return run()
}

// panicPlace returns the line that panicked, when called from a deferred function.
func panicPlace() string {
	for depth := 2; ; depth++ {
		pc, file, line, ok := runtime.Caller(depth)
		if !ok {
			return ""
		}
		if !strings.HasPrefix(runtime.FuncForPC(pc).Name(), "runtime.") {
			return fmt.Sprintf(", at %s:%d", filepath.Base(file), line)
		}
	}
}

// freshError marks an error of the second process.
type freshError struct{ error }

func (e freshError) Unwrap() error { return e.error }

func (s *suite) result(check string, p sdk.Params, err error) Result {
	r := Result{Family: s.main.Source.Name, Check: check, Case: caseName(check, p), N: p.N, W: p.W, Outcome: Pass}
	if err == nil {
		return r
	}
	if r.Reason = err.Error(); errors.As(err, new(skip)) {
		r.Outcome = Skipped
		return r
	}
	if r.Outcome = CouldNotRun; probe.IsAnswer(err) {
		r.Outcome = Fail
	}
	if fault := new(probe.Fault); errors.As(err, &fault) {
		if r.Words = fault.Words; fault.Step != nil {
			r.Step = fault.Step.String()
		}
	}
	r.Command = "lrmhost conformance " + text.ShellWord(s.main.Source.Ref)
	if p.N == 0 {
		r.Command += s.params(0, 0).String()[len("-n 0 -w 0"):] + " --run '^" + check + "$'"
	} else {
		r.Command += " " + p.String() + " --run '^" + check + "/'"
	}
	return r
}
