// Package conformance checks that a family keeps the whole contract of package sdk. The same suite
// runs as "lrmhost conformance" and, through [Test], from go test.
package conformance

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// An Outcome is the verdict of one check on one case.
type Outcome string

// The four outcomes.
const (
	Pass    Outcome = "pass"
	Fail    Outcome = "fail"
	Skipped Outcome = "skipped"
	// CouldNotRun means that the family gave no answer, as when it crashes or hangs.
	CouldNotRun Outcome = "could not run"
)

// A Result is the outcome of one case.
type Result struct {
	Family string `json:"family"`
	Check  string `json:"check"`
	// Case is the check's name, followed by the parameters if it has any, as in "next/n=5,w=2" or
	// "next/s=2,t=4,n=8".
	Case string `json:"case"`
	N    int    `json:"n,omitempty"`
	W    int    `json:"w,omitempty"`
	S    int    `json:"s,omitempty"`
	T    int    `json:"t,omitempty"`
	// MaxHeight is the height that the case asks for, if any.
	MaxHeight int     `json:"max_height,omitempty"`
	Outcome   Outcome `json:"outcome"`
	Reason    string  `json:"reason"`
	// Step is the index of the word at fault, in decimal, and Words are the words concerned.
	Step  string     `json:"step,omitempty"`
	Words []lrm.Word `json:"words,omitempty"`
	// Command runs this case again, if it failed or could not run.
	Command string  `json:"command,omitempty"`
	Seconds float64 `json:"seconds"`
	// Tried is NAME=VALUE, if the suite chose the value of an option. Case then ends with it.
	Tried string `json:"tried,omitempty"`
	// Unreached marks a case that was skipped only because of a fault that another case reports.
	Unreached bool `json:"unreached,omitempty"`
	// Coverage is set in the first result of each family that was surveyed.
	Coverage *Coverage `json:"coverage,omitempty"`
}

// MaxEffort is the greatest Effort. A code is held in memory while it is checked.
const MaxEffort = 50

// Options narrow or deepen a run. With the zero Options the suite finds its own cases and runs every check.
type Options struct {
	// Cases, if there are any, are the (n, w), with or without a height, or (s,t,n) to check. Their own
	// options are ignored, and a family is asked only about those of a kind that it declares.
	Cases []sdk.Params
	// Heights, if there are any and no Cases, narrow the survey to the cases within these heights.
	Heights []int
	// Options go to the families that declare them.
	Options map[string]string
	// Filter, unless nil, selects cases by name.
	Filter *regexp.Regexp
	// Timeout limits one case of one check; 0 means two minutes, or with Cases an hour.
	Timeout time.Duration
	// Effort multiplies the words that are checked and, if above 1, the default Budget; 0 means 1.
	Effort float64
	// Budget is the time after which a family is checked no further; 0 means 22 s. The cases are
	// chosen without a clock, so it matters only to a slow family. All of Cases are checked regardless.
	Budget time.Duration
}

// Run checks the families, two at a time. Its results are ordered by family, check and size, and a
// check stops at its first failure, which is at the smallest case found to fail. The error is only
// for a context that ended, or [sdk.ErrBadInput] for bad options, or Cases of a kind that no family has.
func Run(ctx context.Context, sources []host.Source, o Options) ([]Result, error) {
	if !(0 <= o.Effort && o.Effort <= MaxEffort) {
		return nil, sdk.Errorf(sdk.ErrBadInput, "an effort of %v is impossible; use up to %d", o.Effort, MaxEffort)
	}
	if len(o.Heights) > 0 && slices.Min(o.Heights) < sdk.MinHeight {
		return nil, sdk.Errorf(sdk.ErrBadInput, "a height of %d is impossible; use at least %d", slices.Min(o.Heights), sdk.MinHeight)
	}
	group := supervise.StartAll(ctx, sources)
	defer group.Stop()
	if err := o.checkRequest(ctx, group); err != nil {
		return nil, err
	}
	suites := make([]*suite, len(group))
	turns := make(chan struct{}, 2)
	var running sync.WaitGroup
	for i, runner := range group {
		suites[i] = newSuite(runner, o)
		running.Go(func() {
			turns <- struct{}{}
			suites[i].run(ctx)
			<-turns
		})
	}
	running.Wait()
	results := []Result{}
	for _, s := range suites {
		results = append(results, s.report()...)
	}
	return results, ctx.Err()
}

// checkRequest refuses what could check nothing, before any long work.
func (o Options) checkRequest(ctx context.Context, group supervise.Group) error {
	if err := group.CheckOptions(ctx, []sdk.Params{{N: 2, W: 1, Options: o.Options}}); err != nil {
		return err
	}
	for _, runner := range group { // a family of schemes declines that case before it reads its options
		schemes := newSuite(runner, o).lengths(2, denseSchemes, func(_, _ int) bool { return false })
		if err := (supervise.Group{runner}).CheckOptions(ctx, schemes[:min(len(schemes), 1)]); err != nil {
			return err
		}
	}
	var refusal error
	for _, runner := range group {
		_, err := runner.Family(ctx)
		undeclared := o.undeclared(runner.Info)
		if err != nil || undeclared == nil {
			return nil //nolint:nilerr // a family that does not start is a result
		}
		refusal = sdk.Errorf(sdk.ErrBadInput, "there is nothing to check: %s %v", runner.Source.Name, undeclared)
	}
	return refusal
}

// undeclared says why a family is asked nothing, if it declares no kind of case that was asked for.
func (o Options) undeclared(info sdk.Info) error {
	asked := o.Cases
	if len(asked) == 0 && len(o.Heights) > 0 {
		asked = []sdk.Params{{N: 2, W: 1, Height: o.Heights[0]}}
	}
	if len(asked) == 0 || slices.ContainsFunc(asked, info.Covers) {
		return nil
	}
	p := asked[0]
	p.Options = nil
	return info.Admit(p)
}

// T is the part of *testing.T that [Test] uses.
type T interface {
	Helper()
	Context() context.Context
	Errorf(format string, args ...any)
	Logf(format string, args ...any)
}

// Test runs the suite in-process, and fails t for each check that fails or cannot run. It calls
// newFamily wherever the command would start a process.
func Test(t T, newFamily func() sdk.CodeFamily) {
	t.Helper()
	Options{}.Test(t, newFamily)
}

// Test is the function [Test], with these options.
func (o Options) Test(t T, newFamily func() sdk.CodeFamily) {
	t.Helper()
	source := host.InProcess(newFamily())
	source.Ref = "./lrm-plugin-" + source.Name
	source.Open = func(ctx context.Context) (sdk.CodeFamily, func(), error) {
		return host.InProcess(newFamily()).Open(ctx)
	}
	results, err := Run(t.Context(), []host.Source{source}, o)
	if err != nil {
		t.Errorf("conformance: %v", err)
	}
	var skipped []string
	failed := false
	for _, s := range Summarize(results) {
		switch s.Outcome {
		case Fail, CouldNotRun:
			t.Errorf("%s: %s: %s\n\tto see it again, once the plugin is built: %s", s.Case, s.Outcome, s.Reason, s.Command)
			failed = true
		case Skipped:
			skipped = append(skipped, s.Check)
		}
	}
	if failed || len(results) == 0 || results[0].Coverage == nil {
		return // nothing may bury a failure
	}
	t.Logf("%s\n%s", results[0].Coverage.Covered, results[0].Coverage.NotCovered)
	if len(skipped) > 0 {
		t.Logf("Checks that do not apply: %s", strings.Join(skipped, ", "))
	}
}
