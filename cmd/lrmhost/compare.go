package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/atlas"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/picture"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

func (a *app) compare() *cobra.Command {
	var params paramFlags
	var table tableFlags
	var chart chartFlags
	cmd := &cobra.Command{
		Use:   "compare [FAMILY...] -n LIST [-w LIST] [--height LIST] [-s LIST -t LIST]",
		Short: "Verify families side by side",
		Long: "Verify families side by side, on every possible case of the lists. With no FAMILY, all are\n" +
			"compared, but for searches that expect to take over --search-time. Ctrl-C prints the finished rows.\n" +
			"With -s 1 -t 2, -w 3,any gives a row for weight 3 and a row for words of any weight.\n" +
			"The exit status is 1 if any code is invalid, and else 3 if any family failed.",
		Example: "  lrmhost compare -n 11..13 -w 3\n" +
			"  lrmhost compare w3singletrack search-cover -n 9..20 -w 3 --pivot size --format latex\n" +
			"  lrmhost compare best -n 64 --height 4..12 --levels 16 --plot trade.svg --plot-x min_increments\n" +
			"  lrmhost compare best -n 6 -s 1,2,n -t 2,3,n -w 3,any --levels 256",
		Args:              arguments(0, math.MaxInt),
		ValidArgsFunction: a.completeFamilies(math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := a.comparison(cmd.Context(), args, params)
			if err != nil {
				return err
			}
			layout, err := table.layout(a, cmd, job.Cases)
			if err != nil {
				return err
			}
			job.Levels = layout.Levels
			if err := chart.check(job); err != nil {
				return err
			}
			rows, err := job.Run(cmd.Context())
			if err != nil && cmd.Context().Err() != nil {
				defer a.note("interrupted; only the finished results are shown")
				return errors.Join(err, a.printComparison(layout, rows))
			}
			if err != nil {
				return err
			}
			if err := a.printComparison(layout, rows); err != nil {
				return err
			}
			if err := chart.write(rows); err != nil {
				return err
			}
			return worstStatus(compare.Results(rows))
		},
	}
	params.addMany(cmd)
	params.addOptions(cmd)
	table.add(cmd)
	chart.add(cmd)
	a.formatFlag(cmd)
	return cmd
}

func (a *app) comparison(ctx context.Context, refs []string, params paramFlags) (compare.Job, error) {
	job := compare.Job{Unnamed: len(refs) == 0, Chose: a.announceCase}
	err := params.readFiles(ctx, refs...)
	if err != nil {
		return job, err
	}
	job.Cases, err = params.All()
	if err != nil {
		return job, err
	}
	job.Sources, err = a.sourcesWith(refs, func() (_ []host.Source, err error) {
		job.BestOf, err = a.everyFamily()
		return []host.Source{{Name: best.Name, Ref: best.Name}}, err
	})
	return job, err
}

func (a *app) printComparison(layout render.Layout, rows []compare.Row) error {
	report := layout.Report(rows)
	err := a.print(report)
	if a.printsData() && (layout.Columns != nil || layout.Pivot != "") { // bare values do not say what was not checked
		for _, advice := range report.Advice {
			a.note(advice)
		}
	}
	return err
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

// tableFlags lay out a comparison.
type tableFlags struct {
	render.Layout
	columnLists []string
	atlasDir    string
}

func (f *tableFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.All, "all", false, "show unsupported rows too, with their reasons")
	flags.StringArrayVar(&f.columnLists, "columns", nil, "the columns to show, as a `LIST` of JSON names such as n,w,family,size")
	flags.StringVar(&f.Pivot, "pivot", "", "show one `FIELD`, such as size, with a column for each family")
	flags.IntVar(&f.Levels, "levels", 0, "add how many values do not fit cells of `Q` levels, and the increments from the others")
	flags.StringVar(&f.atlasDir, "atlas", "", "add the best known size, from the atlas in `DIR`")
	_ = cmd.MarkFlagDirname("atlas")
}

func (f *tableFlags) layout(a *app, cmd *cobra.Command, asked []sdk.Params) (render.Layout, error) {
	layout := f.Layout
	layout.Typeset = a.format == string(render.Markdown) || a.format == string(render.LaTeX)
	for _, list := range f.columnLists {
		for name := range strings.SplitSeq(list, ",") {
			layout.Columns = append(layout.Columns, strings.TrimSpace(name))
		}
	}
	if cmd.Flags().Changed("levels") {
		if err := checkLevels(f.Levels); err != nil {
			return layout, err
		}
	}
	if f.atlasDir == "" {
		return layout, layout.Check()
	}
	if !slices.ContainsFunc(asked, func(p sdk.Params) bool { return !p.HasScheme() }) {
		return layout, errors.New("an atlas is for constant weight only; leave out --atlas, or -s and -t")
	}
	cells, err := atlas.Read(f.atlasDir)
	if err != nil {
		return layout, fmt.Errorf("--atlas cannot read %w; `lrmhost atlas build` makes an atlas", withoutOp(err))
	}
	if len(cells) == 0 {
		return layout, fmt.Errorf("--atlas %s holds no cases; `lrmhost atlas build` adds them", f.atlasDir)
	}
	for _, cell := range cells {
		if cell.Damage != nil {
			a.note(cell.Damage.Error())
		}
	}
	layout.Known = atlas.Known(cells)
	return layout, layout.Check()
}

// chartFlags ask for a chart of a comparison.
type chartFlags struct {
	picture.Chart
	path string
}

func (f *chartFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.path, "plot", "", "also chart the codes in `FILE`, ending in .svg, .png or .pdf")
	choiceFlag(cmd, &f.X, "plot-x", "what the chart is against; case is n, or with one n, w or the height", "case", "min_increments", "mean_increments")
	choiceFlag(cmd, &f.Y, "plot-y", "what the chart shows, which against increments is bits unless given", "efficiency", "bits_lost", "bits")
	cmd.Flags().BoolVar(&f.NoTitle, "no-title", false, "leave out the chart's titles, and size it for a paper")
}

// check refuses a chart that could not be written, before the comparison is paid for.
func (f *chartFlags) check(job compare.Job) (err error) {
	f.Levels = job.Levels
	if f.path == "" {
		if f.X != "" || f.Y != "" || f.NoTitle {
			return errors.New("--plot-x, --plot-y and --no-title are for a chart; give --plot FILE too")
		}
		return nil
	}
	if stat, err := os.Stat(filepath.Dir(f.path)); err != nil || !stat.IsDir() || f.path == "-" {
		return fmt.Errorf("--plot cannot write %s; give a file in a folder that exists", f.path)
	}
	f.Format, err = picture.FormatOf(f.path)
	return cmp.Or(err, f.Check(job.Cases))
}

func (f *chartFlags) write(rows []compare.Row) error {
	if f.path == "" {
		return nil
	}
	return host.WriteFile(f.path, func(w io.Writer) error { return f.Write(w, rows) })
}
