package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/render"
)

type conformanceFlags struct {
	params paramFlags
	filter string
	effort float64
}

func (f *conformanceFlags) options(ctx context.Context, families []string) (o conformance.Options, err error) {
	if !(0 < f.effort && f.effort <= conformance.MaxEffort) {
		return o, fmt.Errorf("--effort %v is out of range; use a number above 0 and up to %d", f.effort, conformance.MaxEffort)
	}
	o.Effort = f.effort
	o.Filter, err = regexp.Compile(f.filter)
	if err != nil {
		return o, fmt.Errorf("--run is not a regular expression: %w", err)
	}
	o.Options = f.params.Options
	if err := f.params.readFiles(ctx, families...); err != nil {
		return o, err
	}
	q := f.params.Query
	files := len(q.Known) > 0
	if q.Height != "" && q.N == "" && q.W == "" && !files {
		q.N = "2" // any even length has a case for each height
		within, err := q.All()
		for _, p := range within {
			o.Heights = append(o.Heights, p.Height)
		}
		return o, err
	}
	if q.Given() || files {
		o.Cases, err = q.All()
	}
	return o, err
}

func (a *app) conformance() *cobra.Command {
	var flags conformanceFlags
	cmd := &cobra.Command{
		Use:   "conformance [FAMILY...]",
		Short: "Check that families keep the whole contract",
		Long: "Check that families keep the whole contract. With no FAMILY, all are checked. The suite finds\n" +
			"its own cases, unless -n is given, with -w, --height, or -s and -t. --height alone keeps to those\nheights. The checks are:\n" + checkList(),
		Example: "  lrmhost conformance w1\n  lrmhost conformance w3singletrack -n 11..19 -w 3 --run '^(next|rank)/' --format junit\n" +
			"  lrmhost conformance sweep -s 2 -t 4 -n 8..16\n  lrmhost conformance tide --height 4,6",
		Args:              arguments(0, math.MaxInt),
		ValidArgsFunction: a.completeFamilies(math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error {
			o, err := flags.options(cmd.Context(), args)
			if err != nil {
				return err
			}
			sources, err := a.sourcesFor(cmd.Context(), args, o.Cases)
			if err != nil {
				return err
			}
			results, err := conformance.Run(cmd.Context(), sources, o)
			if err != nil {
				return err
			}
			if len(results) == 0 {
				return errors.New("--run selects no case; names look like metadata, next/n=5,w=2 or next/s=2,t=4,n=8")
			}
			return a.printConformance(results)
		},
	}
	flags.params.addMany(cmd)
	flags.params.addOptions(cmd)
	cmd.Flags().StringVar(&flags.filter, "run", "", "run only the cases whose names, such as next/n=5,w=2, match `REGEXP`")
	cmd.Flags().Float64Var(&flags.effort, "effort", 1, "check `TIMES` as many words as by default, and allow 22 s for each time")
	a.formatFlag(cmd, "table", "json", "junit", "csv", "markdown", "latex")
	return cmd
}

func checkList() (list string) {
	for _, c := range conformance.Checks() {
		list += fmt.Sprintf("\n  %-13s %s", c.Name, c.Doc)
	}
	return list
}

func (a *app) printConformance(results []conformance.Result) (err error) {
	t := render.Table{Columns: []render.Column{{Title: "family", Wrap: 24}, {Title: "check"}, {Title: "outcome"}, {Title: "cases", Wrap: 48}}}
	count := map[conformance.Outcome]int{}
	summaries := conformance.Summarize(results)
	for i, s := range summaries {
		if i > 0 && s.Family != summaries[i-1].Family {
			t.Rows = append(t.Rows, nil)
		}
		detail := s.Detail()
		count[s.Outcome]++
		if s.Command != "" {
			detail = s.Case
			t.Notes = append(t.Notes, fmt.Sprintf("%s, %s: %s", s.Family, s.Check, s.Detail()), "  $ "+s.Command)
		}
		t.Rows = append(t.Rows, []string{s.Family, s.Check, string(s.Outcome), detail})
	}
	for _, r := range results {
		if r.Coverage != nil {
			t.Notes = append(t.Notes, r.Family+": "+r.Coverage.Covered+" "+r.Coverage.NotCovered)
		}
	}
	t.Notes = append(t.Notes, fmt.Sprintf("Checks: %d passed, %d failed, %d skipped, %d could not run.",
		count[conformance.Pass], count[conformance.Fail], count[conformance.Skipped], count[conformance.CouldNotRun]))
	if a.format == "junit" {
		err = conformance.WriteJUnit(a.stdout(), results)
	} else {
		err = a.print(render.Report{Table: t, Data: results})
	}
	switch {
	case err == nil && count[conformance.Fail] > 0:
		return exitStatus(exitWrong)
	case err == nil && count[conformance.CouldNotRun] > 0:
		return exitStatus(exitFailed)
	}
	return err
}
