package conformance

import "fmt"

// A Summary is all the cases of one check on one family.
type Summary struct {
	// Result is the case that decides: one that failed, or else could not run, or else was not
	// reached, or else passed.
	Result
	// Passed counts the cases that passed, and MaxN is the greatest n among them.
	Passed, MaxN int
}

// severity orders results by how much they matter.
func severity(r Result) int {
	switch {
	case r.Outcome == Fail:
		return 4
	case r.Outcome == CouldNotRun:
		return 3
	case r.Unreached:
		return 2
	case r.Outcome == Pass:
		return 1
	}
	return 0
}

// Summarize returns one summary for each family and check in the results of [Run].
func Summarize(results []Result) []Summary {
	var summaries []Summary
	for i, r := range results {
		if i == 0 || r.Family != results[i-1].Family || r.Check != results[i-1].Check {
			summaries = append(summaries, Summary{Result: r})
		}
		s := &summaries[len(summaries)-1]
		if severity(r) > severity(s.Result) {
			s.Result = r
		}
		if r.Outcome == Pass {
			s.Passed++
			s.MaxN = max(s.MaxN, r.N)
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
		return "at " + s.place()
	case s.Outcome == Pass:
		return fmt.Sprintf("%d cases, up to n = %d", s.Passed, s.MaxN)
	case s.Unreached && s.N > 0:
		return fmt.Sprintf("%d passed; did not reach %s", s.Passed, s.place())
	case s.Outcome == Skipped || s.N == 0:
		return s.Reason
	}
	return fmt.Sprintf("at %s: %s", s.place(), s.Reason)
}

func (r Result) place() string {
	if r.Tried != "" {
		return label(r.params()) + " with " + r.Tried
	}
	return label(r.params())
}
