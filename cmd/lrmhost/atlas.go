package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/atlas"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// atlasFlags select the cells of an atlas.
type atlasFlags struct {
	dir, shard string
	params     paramFlags
	jobs       int
}

func (a *app) atlas() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "atlas build|show|check|report --dir DIR",
		Short:   "Keep a checked table of the longest cyclic codes",
		Example: "  lrmhost atlas build --dir atlas -n 2..16\n  lrmhost atlas show --dir atlas",
		Args:    cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return cmd.Help()
			}
			return fmt.Errorf("unknown command %q; %suse atlas build, show, check or report",
				args[0], host.Suggest(args[0], []string{"build", "show", "check", "report"}))
		},
	}
	f := new(atlasFlags)
	cmd.PersistentFlags().StringVar(&f.dir, "dir", "", "the atlas's folder `DIR`")
	_ = cmd.MarkPersistentFlagDirname("dir")
	cmd.AddCommand(a.atlasBuild(f), a.atlasShow(f), a.atlasCheck(f), a.atlasReport(f))
	for _, sub := range cmd.Commands() {
		f.params.addMany(sub)
		_ = sub.Flags().MarkHidden("stride")
		_ = sub.Flags().MarkHidden("window")
		_ = sub.Flags().MarkHidden("height")
		sub.PreRunE = func(*cobra.Command, []string) error {
			if f.params.NamesScheme() {
				return errors.New("atlas is for constant weight only; leave out -s and -t, or use `lrmhost compare` and `lrmhost export`")
			}
			if f.params.Height != "" {
				return errors.New("an atlas holds the longest codes of any height; leave out --height, or use `lrmhost compare` and `lrmhost export`")
			}
			if f.dir == "" {
				return errors.New("give the atlas's folder, such as --dir atlas")
			}
			return nil
		}
	}
	return cmd
}

func (f *atlasFlags) addWork(a *app, cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.shard, "shard", "0/1", "do only part `I/K` of the cases, with I from 0")
	cmd.Flags().IntVar(&f.jobs, "jobs", 0, "how many cases to work on at once (default: one for each processor)")
	cmd.Args = arguments(0, math.MaxInt)
	cmd.ValidArgsFunction = a.completeFamilies(math.MaxInt)
	a.formatFlag(cmd)
}

func (f *atlasFlags) job(a *app, families []string, cases []sdk.Params) (job atlas.Job, err error) {
	part, parts, _ := strings.Cut(f.shard, "/")
	i, badPart := strconv.Atoi(part)
	k, badParts := strconv.Atoi(parts)
	if badPart != nil || badParts != nil || i < 0 || i >= k {
		return job, fmt.Errorf("--shard %q is not I/K with 0 ≤ I < K; the shards of four are 0/4 to 3/4", f.shard)
	}
	if f.jobs < 0 || f.jobs > 1024 {
		return job, fmt.Errorf("--jobs %d is impossible; give 1 to 1024", f.jobs)
	}
	job = atlas.Job{Dir: f.dir, Cases: atlas.Shard(cases, i, k), Workers: f.jobs}
	job.Sources, err = a.sources(families)
	return job, err
}

// selection is [atlas.Select] for the flags.
func (f *atlasFlags) selection() (cells []atlas.Cell, absent int, err error) {
	stored, err := atlas.Read(f.dir)
	if err != nil {
		return nil, 0, fmt.Errorf("cannot read %w; `lrmhost atlas build` makes an atlas", withoutOp(err))
	}
	return atlas.Select(stored, f.params.Query)
}

// cells returns the selection, which must not be empty.
func (f *atlasFlags) cells() ([]atlas.Cell, error) {
	cells, _, err := f.selection()
	if err == nil && len(cells) == 0 {
		return nil, f.errNoCells()
	}
	return cells, err
}

func (f *atlasFlags) errNoCells() error {
	return fmt.Errorf("%s holds no such cases; `lrmhost atlas build` adds them", f.dir)
}

func (a *app) atlasBuild(f *atlasFlags) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "build [FAMILY...] --dir DIR -n LIST [-w LIST]",
		Short: "Find, verify and record the longest cyclic code for each case",
		Long: "Run the families on each case, the cheap ones first, and record the longest verified cyclic code.\n" +
			"A build can be stopped and run again, and several can share a folder.",
		Example: "  lrmhost atlas build --dir atlas -n 2..16\n  lrmhost atlas build --dir atlas -n 2..20 --shard 0/4",
		RunE: func(cmd *cobra.Command, args []string) error {
			cases, err := f.params.All()
			if err != nil {
				return err
			}
			job, err := f.job(a, args, cases)
			if err != nil {
				return err
			}
			outcome, err := atlas.Build(cmd.Context(), job)
			if err != nil {
				return err
			}
			for _, damage := range outcome.Rebuilt {
				a.note("rebuilt a case, since " + damage.Error())
			}
			for _, note := range slices.Concat(render.Comparison(outcome.Problems, false).Table.Notes, outcome.Notes) {
				a.note(note)
			}
			if a.format == "table" {
				err = a.println(fmt.Sprintf("%s Improved now: %d.", atlas.Tally(outcome.Cells), outcome.Improved))
			} else {
				err = a.printCells(outcome.Cells)
			}
			return errors.Join(err, worstStatus(outcome.Problems))
		},
	}
	f.addWork(a, cmd)
	f.params.addOptions(cmd)
	return cmd
}

func (a *app) atlasShow(f *atlasFlags) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "show --dir DIR",
		Short:   "Print the cases, as a triangle or as result objects",
		Example: "  lrmhost atlas show --dir atlas\n  lrmhost atlas show --dir atlas -n 12 -w 6 --format json",
		Args:    arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			cells, err := f.cells()
			if err != nil {
				return err
			}
			return a.printCells(cells)
		},
	}
	a.formatFlag(cmd)
	return cmd
}

func (a *app) printCells(cells []atlas.Cell) (err error) {
	if a.printsData() {
		return a.print(render.Report{Data: append([]atlas.Cell{}, cells...)})
	}
	for i, panel := range atlas.Triangle(cells) {
		if i > 0 {
			err = errors.Join(err, a.println(""))
		}
		err = errors.Join(err, a.print(render.Report{Table: panel}))
	}
	return err
}

func (a *app) atlasCheck(f *atlasFlags) *cobra.Command {
	var complete bool
	cmd := &cobra.Command{
		Use:     "check [FAMILY...] --dir DIR",
		Short:   "Run each case's recipe again, and verify that it gives the recorded code",
		Example: "  lrmhost atlas check --dir atlas -n 2..12 --complete",
		RunE: func(cmd *cobra.Command, args []string) error {
			cells, missing, err := f.selection()
			if err != nil {
				return err
			}
			asked := len(cells) + missing
			if asked == 0 || len(cells) == 0 && !complete {
				return f.errNoCells()
			}
			var cases []sdk.Params
			for _, c := range cells {
				cases = append(cases, sdk.Params{N: c.N, W: c.W})
				if c.Recipe == nil && c.Damage == nil {
					missing++
				}
			}
			job, err := f.job(a, args, cases)
			if err != nil {
				return err
			}
			results, err := atlas.Check(cmd.Context(), job)
			if err != nil {
				return err
			}
			if err := a.printChecked(results, missing, asked); err != nil {
				return err
			}
			if complete && missing > 0 {
				return exitStatus(exitWrong)
			}
			return worstStatus(results)
		},
	}
	f.addWork(a, cmd)
	cmd.Flags().BoolVar(&complete, "complete", false, "exit with status 1 if a case that is asked for is missing, or has no code")
	return cmd
}

func (a *app) printChecked(results []verify.Result, missing, asked int) error {
	t := render.Checked(results)
	gaps := fmt.Sprintf("Missing or with no code, and so not checked: %d of the %d cases asked for.", missing, asked)
	switch {
	case missing == 0:
	case a.printsData():
		a.note(gaps)
	default:
		t.Notes = append(t.Notes, gaps)
	}
	return a.print(render.Report{Table: t, Data: results})
}

// printsData reports whether the format is one for programs, which has no room for a table's notes.
func (a *app) printsData() bool { return a.format == "json" || a.format == "csv" }

func (a *app) atlasReport(f *atlasFlags) *cobra.Command {
	var path string
	cmd := &cobra.Command{
		Use:     "report --dir DIR -o FILE",
		Short:   "Write the atlas as one self-contained HTML page",
		Example: "  lrmhost atlas report --dir atlas -o atlas.html",
		Args:    arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			if path == "" {
				return errors.New("give the page to write, such as -o atlas.html")
			}
			cells, err := f.cells()
			if err != nil {
				return err
			}
			return a.writeOutput(path, func(w io.Writer) error { return atlas.WriteHTML(w, cells) })
		},
	}
	cmd.Flags().StringVarP(&path, "output", "o", "", "the `FILE` to write; - is stdout")
	return cmd
}
