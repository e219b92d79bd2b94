package main

import (
	"errors"
	"fmt"
	"math"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/render"
)

func (a *app) conformance() *cobra.Command {
	var params paramFlags
	var filter string
	cmd := &cobra.Command{
		Use:   "conformance [FAMILY...]",
		Short: "Check that families keep the whole contract",
		Long: "Check that families keep the whole contract. With no FAMILY, all are checked. The suite finds\n" +
			"its own cases, unless -n is given. The checks are:\n" + checkList(),
		Example:           "  lrmhost conformance w1\n  lrmhost conformance w3singletrack -n 11..19 -w 3 --run '^(next|rank)/' --format junit",
		Args:              arguments(0, math.MaxInt),
		ValidArgsFunction: a.completeFamilies(math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var o conformance.Options
			if o.Filter, err = regexp.Compile(filter); err != nil {
				return fmt.Errorf("--run is not a regular expression: %w", err)
			}
			if o.Options, err = params.parseOptions(); err == nil {
				err = params.fillFromFiles(cmd.Context(), args...)
			}
			if err == nil && params.n+params.w != "" {
				o.Cases, err = params.many()
			}
			if err != nil {
				return err
			}
			sources, err := a.sources(args)
			if err != nil {
				return err
			}
			results, err := conformance.Run(cmd.Context(), sources, o)
			if err != nil {
				return err
			}
			if len(results) == 0 {
				return errors.New("--run selects no case; names look like metadata or next/n=5,w=2")
			}
			return a.printConformance(results)
		},
	}
	params.addMany(cmd)
	params.addOptions(cmd)
	cmd.Flags().StringVar(&filter, "run", "", "run only the cases whose names, such as next/n=5,w=2, match `REGEXP`")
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
		if count[s.Outcome]++; s.Command != "" {
			detail = s.Case
			t.Notes = append(t.Notes, fmt.Sprintf("%s, %s: %s", s.Family, s.Check, s.Detail()), "  $ "+s.Command)
		}
		t.Rows = append(t.Rows, []string{s.Family, s.Check, string(s.Outcome), detail})
	}
	t.Notes = append(t.Notes, fmt.Sprintf("Checks: %d passed, %d failed, %d skipped, %d could not run.",
		count[conformance.Pass], count[conformance.Fail], count[conformance.Skipped], count[conformance.CouldNotRun]))
	if a.format.value == "junit" {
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
