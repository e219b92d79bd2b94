package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/picture"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

func (a *app) compare() *cobra.Command {
	var params paramFlags
	var all bool
	var chart string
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
			format, err := chartFormat(chart, cases)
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
			if err == nil && chart != "" {
				err = host.WriteFile(chart, func(w io.Writer) error { return picture.Efficiency(w, format, results) })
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
	cmd.Flags().StringVar(&chart, "plot", "", "also chart efficiency against n in `FILE`, ending in .svg or .png")
	a.formatFlag(cmd)
	return cmd
}

// chartFormat refuses a chart that could not be written, before the comparison is paid for.
func chartFormat(path string, cases []sdk.Params) (picture.Format, error) {
	if path == "" {
		return "", nil
	}
	weights := map[int]bool{}
	for _, p := range cases {
		weights[p.W] = true
	}
	if len(weights) > picture.MaxPanels {
		return "", fmt.Errorf("--plot shows at most %d weights; narrow -w", picture.MaxPanels)
	}
	if stat, err := os.Stat(filepath.Dir(path)); err != nil || !stat.IsDir() || path == "-" {
		return "", fmt.Errorf("--plot cannot write %s; give a file in a folder that exists", path)
	}
	return picture.FormatOf(path)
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
