package conformance

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
)

func (s *suite) result(check string, c *code, err error) Result {
	r := Result{Family: s.main.Source.Name, Check: check, Case: c.caseName(check), Outcome: Pass}
	if c != nil {
		r.N, r.W = c.Params.N, c.Params.W
		r.S, r.T = c.Params.Scheme.S, c.Params.Scheme.T
		r.MaxHeight = c.Params.Height
		r.Tried = c.tried
	}
	if err == nil {
		return r
	}
	r.Reason = err.Error()
	r.Unreached = errors.As(err, new(unreached))
	switch {
	case r.Unreached || errors.As(err, new(skip)):
		r.Outcome = Skipped
		return r
	case spotcheck.IsAnswer(err):
		r.Outcome = Fail
	default:
		r.Outcome = CouldNotRun
	}
	if wrong, ok := errors.AsType[*fault.Fault](err); ok {
		r.Words = wrong.Words
		if wrong.Step != nil {
			r.Step = wrong.Step.String()
		}
	}
	r.Command = s.command(check, c)
	return r
}

func (r Result) params() sdk.Params {
	return sdk.Params{N: r.N, W: r.W, Height: r.MaxHeight, Scheme: sdk.Scheme{S: r.S, T: r.T}}
}

// record keeps a result, unless its case has a more severe one. Only the first case without an answer is
// reported as such: one crash stops many checks, and is one fault.
func (s *suite) record(r Result) {
	if r.Outcome == Fail || r.Outcome == CouldNotRun {
		s.over[r.Check] = true
	}
	switch {
	case r.Outcome == CouldNotRun && s.unanswered == "":
		s.unanswered = r.Case
	case r.Outcome == CouldNotRun:
		r.Outcome = Skipped
		r.Unreached = true
		r.Reason = "the family gave no answer, as in " + s.unanswered
		r.Command = ""
	}
	before, known := s.results[r.Case]
	seconds := before.Seconds + r.Seconds
	if known && severity(before) >= severity(r) {
		r = before
	}
	r.Seconds = seconds
	s.results[r.Case] = r
}

// report returns the results in the order of the checks, and then of the cases.
func (s *suite) report() []Result {
	position := map[string]int{}
	for i, c := range checks {
		position[c.Name] = i
	}
	results := slices.SortedFunc(maps.Values(s.results), func(a, b Result) int {
		return cmp.Or(position[a.Check]-position[b.Check], order(a.params(), b.params()), strings.Compare(a.Case, b.Case))
	})
	if len(results) > 0 && len(s.survey.served) > 0 {
		results[0].Coverage = s.coverage()
	}
	return results
}
