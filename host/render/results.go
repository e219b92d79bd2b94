package render

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// caseTable starts a table of names and values with those of a family and its case.
func caseTable(family string, c cases.Case, wrap int) Table {
	t := Table{Columns: []Column{{}, {Wrap: wrap}}}
	t.add("family", family)
	t.add("n", strconv.Itoa(c.Params.N))
	t.add("w", c.Weight())
	if c.Params.Height > 0 {
		t.add("height limit", strconv.Itoa(c.Params.Height))
	}
	if !c.FixedWeight {
		t.add("s", strconv.Itoa(c.Scheme.S))
		t.add("t", strconv.Itoa(c.Scheme.T))
	}
	return t
}

// add gives a value a row, unless it is empty.
func (t *Table) add(name, value string) {
	if value != "" {
		t.Rows = append(t.Rows, []string{name, value})
	}
}

// Result reports one result, with its figures in full.
func Result(r verify.Result) Report {
	c := cases.Resolve(r.Params)
	t := caseTable(strings.TrimSpace(r.Family+" "+r.Version), c, width-18)
	if !c.FixedWeight {
		t.add("comparisons", fmt.Sprintf("%d in a read", r.Comparisons()))
	}
	t.add("status", string(r.Status))
	t.add("reason", r.Reason)
	if r.Size != nil {
		t.add("size", r.Size.String())
		if r.UpperBound == nil {
			t.add("upper bound", "unknown, since counting the states would take too long")
		} else {
			t.add("efficiency", efficiency(r.Efficiency))
			t.add("upper bound", r.UpperBound.String())
		}
		t.add("longest", longest(r))
		t.add("bits a cell", fmt.Sprintf("%.3f", r.BitsPerCell()))
		t.add("height", heightInFull(r))
		t.add("cyclic", sdk.ClaimOf(r.Cyclic).String())
		if r.Cyclic && c.Bits {
			t.add("single-track", r.SingleTrack.String())
		}
	}
	t.add("checked", r.Coverage)
	t.add("time", duration(r.Elapsed))
	t.add("note", r.Note)
	return Report{Table: t, Data: r}
}

func longest(r verify.Result) string {
	within := ""
	if r.Params.Height > 0 {
		within = fmt.Sprintf(" of height at most %d", r.Params.Height)
	}
	switch {
	case !r.Longest():
		return "not shown to be"
	case r.Cyclic:
		return "yes, of the cyclic codes" + within
	}
	return "yes, of all codes" + within
}

func heightInFull(r verify.Result) string {
	switch {
	case r.Height == 0:
		return ""
	case r.Status == verify.Sampled:
		return fmt.Sprintf("at least %d, the greatest seen in the sample", r.Height)
	}
	return strconv.Itoa(r.Height)
}
