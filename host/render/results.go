package render

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// Result reports one result, with its figures in full.
func Result(r verify.Result) Report {
	t := Table{Columns: []Column{{}, {Wrap: width - 18}}}
	add := func(name, value string) {
		if value != "" {
			t.Rows = append(t.Rows, []string{name, value})
		}
	}
	add("family", strings.TrimSpace(r.Family+" "+r.Version))
	add("n", strconv.Itoa(r.Params.N))
	add("w", weight(r))
	if r.Params.HasScheme() {
		add("s", strconv.Itoa(r.Params.Scheme.S))
		add("t", strconv.Itoa(r.Params.Scheme.T))
		add("comparisons", fmt.Sprintf("%d in a read", r.Comparisons()))
	}
	add("status", string(r.Status))
	add("reason", r.Reason)
	if r.Size != nil {
		add("size", r.Size.String())
		if r.UpperBound == nil {
			add("upper bound", "unknown, since counting the states would take too long")
		} else {
			add("efficiency", efficiency(r.Efficiency))
			add("upper bound", r.UpperBound.String())
		}
		add("longest", longest(r))
		add("bits a cell", fmt.Sprintf("%.3f", r.BitsPerCell()))
		add("cyclic", sdk.ClaimOf(r.Cyclic).String())
		add("single-track", singleTrack(r))
	}
	add("checked", r.Coverage)
	add("time", duration(r.Elapsed))
	add("note", r.Note)
	return Report{Table: t, Data: r}
}

func longest(r verify.Result) string {
	switch {
	case !r.Longest():
		return "not shown to be"
	case r.Cyclic:
		return "yes, of the cyclic codes"
	}
	return "yes, of all codes"
}

func singleTrack(r verify.Result) string {
	if !r.Cyclic || r.Params.HasScheme() && !r.Params.Scheme.IsBinary() {
		return ""
	}
	return r.SingleTrack.String()
}
