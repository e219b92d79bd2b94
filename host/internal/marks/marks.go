// Package marks has the short signs by which tables and charts say what a figure does not promise.
package marks

import (
	"slices"

	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/host/verify"
)

// A Mark is a sign, and the one line that explains it. A line is typeset, so it gives no advice on flags.
type Mark struct{ Sign, Line string }

// The limits of a check.
var (
	Sampled        = Mark{"†", "sampled, not verified, so the size is the family's claim."}
	PartlyCompared = Mark{"‡", "proved on its laps; the enumeration was compared with them only in part."}
)

// The limits of runs on cells.
var (
	SampledStarts = Mark{"§", "from a fixed sample of the values; one outside it may do worse."}
	CutOff        = Mark{"≥", "a lower bound, since a run was cut off before a cell saturated."}
)

// OfStarts returns [SampledStarts], or the zero Mark.
func OfStarts(s simulate.Starts) Mark {
	if s.Sampled {
		return SampledStarts
	}
	return Mark{}
}

// Of returns the limit of a result's check, or the zero Mark.
func Of(r verify.Result) Mark {
	switch {
	case r.Status == verify.Sampled:
		return Sampled
	case r.PartlyCompared():
		return PartlyCompared
	}
	return Mark{}
}

func (m Mark) String() string { return m.Sign + ": " + m.Line }

// A Legend is the marks that one table or chart has used.
type Legend []Mark

// Use returns the sign of a mark, which the legend will explain. The zero Mark has none.
func (l *Legend) Use(m Mark) string {
	if m != (Mark{}) && !slices.Contains(*l, m) {
		*l = append(*l, m)
	}
	return m.Sign
}

// Lines explains each mark, in the order of their first use.
func (l *Legend) Lines() (lines []string) {
	for _, m := range *l {
		lines = append(lines, m.String())
	}
	return lines
}
