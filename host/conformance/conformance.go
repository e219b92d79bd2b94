// Package conformance checks that a family keeps the whole contract of package sdk. The same suite
// runs as "lrmhost conformance" and, through [Test], from go test.
package conformance

import (
	"context"
	"fmt"
	"regexp"
	"sync"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/entrant"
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
	// Case is the check's name, followed by the parameters if it has any, as in "next/n=5,w=2".
	Case    string  `json:"case"`
	N       int     `json:"n,omitempty"`
	W       int     `json:"w,omitempty"`
	Outcome Outcome `json:"outcome"`
	Reason  string  `json:"reason"`
	// Step is the index of the word at fault, in decimal, and Words are the words concerned.
	Step  string     `json:"step,omitempty"`
	Words []lrm.Word `json:"words,omitempty"`
	// Command runs this case again, if it failed or could not run.
	Command string  `json:"command,omitempty"`
	Seconds float64 `json:"seconds"`
}

// Options narrow a run. With the zero Options the suite finds its own cases and runs every check.
type Options struct {
	// Cases, if there are any, are the (n, w) to check. Their own options are ignored.
	Cases []sdk.Params
	// Options go to the families that declare them.
	Options map[string]string
	// Filter, unless nil, selects cases by name.
	Filter *regexp.Regexp
	// Timeout limits one case of one check; 0 means two minutes.
	Timeout time.Duration
}

// Run checks the families, two at a time. Its results are ordered by family, check and size, and a
// check stops at its first failure, which is at the smallest (n, w) found to fail. The error is only
// for a context that ended, or [sdk.ErrBadInput] for bad options.
func Run(ctx context.Context, sources []host.Source, o Options) ([]Result, error) {
	field := entrant.StartAll(ctx, sources)
	defer field.Stop()
	if err := field.CheckOptions(ctx, []sdk.Params{{N: 2, W: 1, Options: o.Options}}); err != nil {
		return nil, err
	}
	suites := make([]*suite, len(field))
	turns := make(chan struct{}, 2)
	var running sync.WaitGroup
	for i, e := range field {
		suites[i] = newSuite(e, o)
		running.Go(func() {
			turns <- struct{}{}
			suites[i].run(ctx)
			<-turns
		})
	}
	running.Wait()
	results := []Result{}
	for _, s := range suites {
		for _, c := range checks {
			results = append(results, s.results[c.Name]...)
		}
	}
	return results, ctx.Err()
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
	source := host.InProcess(newFamily())
	source.Ref = "./lrm-plugin-" + source.Name
	source.Open = func(ctx context.Context) (sdk.CodeFamily, func(), error) {
		return host.InProcess(newFamily()).Open(ctx)
	}
	results, err := Run(t.Context(), []host.Source{source}, Options{})
	if err != nil {
		t.Errorf("conformance: %v", err)
	}
	for _, s := range Summarize(results) {
		switch s.Outcome {
		case Fail, CouldNotRun:
			t.Errorf("%s: %s: %s\n\tto see it again, once the plugin is built: %s", s.Case, s.Outcome, s.Reason, s.Command)
		case Skipped:
			t.Logf("%s: skipped: %s", s.Check, s.Reason)
		}
	}
}

// A Summary is all the cases of one check on one family.
type Summary struct {
	// Result is the case that decides: one that failed, or else could not run, or else passed.
	Result
	// Passed counts the cases that passed, and MaxN is the greatest n among them.
	Passed, MaxN int
}

// Summarize returns one summary for each family and check in the results of [Run].
func Summarize(results []Result) []Summary {
	weight := map[Outcome]int{Skipped: 0, Pass: 1, CouldNotRun: 2, Fail: 3}
	var summaries []Summary
	for i, r := range results {
		if i == 0 || r.Family != results[i-1].Family || r.Check != results[i-1].Check {
			summaries = append(summaries, Summary{Result: r})
		}
		s := &summaries[len(summaries)-1]
		if weight[r.Outcome] > weight[s.Outcome] {
			s.Result = r
		}
		if r.Outcome == Pass {
			s.Passed, s.MaxN = s.Passed+1, max(s.MaxN, r.N)
		}
	}
	return summaries
}

// Detail says in a few words what was covered, or else what went wrong.
func (s Summary) Detail() string {
	switch {
	case s.Outcome == Pass && s.MaxN == 0:
		return s.Reason
	case s.Outcome == Pass && s.Passed == 1:
		return fmt.Sprintf("at (%d,%d)", s.N, s.W)
	case s.Outcome == Pass:
		return fmt.Sprintf("%d cases, up to n = %d", s.Passed, s.MaxN)
	case s.Outcome == Skipped || s.N == 0:
		return s.Reason
	}
	return fmt.Sprintf("at (%d,%d): %s", s.N, s.W, s.Reason)
}
