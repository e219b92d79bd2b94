package main

import (
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/verify"
)

func (a *app) compare() *cobra.Command {
	var params paramFlags
	var all bool
	cmd := &cobra.Command{
		Use:   "compare [FAMILY...] -n LIST [-w LIST]",
		Short: "Verify families side by side",
		Long: "Verify families side by side, on every possible pair of the lists. With no FAMILY, all are\n" +
			"compared. The exit status is 1 if any code is invalid, and else 3 if any family failed.",
		Example: "  lrmhost compare -n 11..13 -w 3\n" +
			"  lrmhost compare w3singletrack search-cover -n 9..20 -w 3 --format latex",
		Args:              arguments(0, math.MaxInt),
		ValidArgsFunction: a.completeFamilies(math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := params.fillFromFiles(cmd.Context(), args...); err != nil {
				return err
			}
			cases, err := params.many()
			if err != nil {
				return err
			}
			sources, err := a.sources(args)
			if err != nil {
				return err
			}
			results, err := compare.Run(cmd.Context(), sources, cases)
			if err == nil {
				err = a.print(render.Comparison(results, all))
			}
			if err != nil {
				return err
			}
			return worstStatus(results)
		},
	}
	params.addMany(cmd)
	params.addOptions(cmd)
	cmd.Flags().BoolVar(&all, "all", false, "show unsupported rows too, with their reasons")
	a.formatFlag(cmd)
	return cmd
}

func worstStatus(results []verify.Result) error {
	has := func(s verify.Status) bool {
		return slices.ContainsFunc(results, func(r verify.Result) bool { return r.Status == s })
	}
	switch {
	case has(verify.Invalid):
		return exitStatus(exitWrong)
	case has(verify.Failed):
		return exitStatus(exitFailed)
	}
	return nil
}

var _ io.Writer
