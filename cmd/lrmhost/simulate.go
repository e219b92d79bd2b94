package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/host/userfile"
	"github.com/lrmhost/lrmhost/sdk"
)

const maxLevels = 1 << 30

func (a *app) simulate() *cobra.Command {
	var code codeFlags
	var o simulate.Options
	var from, trace string
	cmd := &cobra.Command{
		Use:   "simulate (FAMILY -n N (-w W | --height L | -s S -t T) | --file FILE) --levels Q",
		Short: "Run a code as a counter on flash cells",
		Long: "Run a code as a counter on cells with the levels 0..Q−1, until one saturates. Each increment is\n" +
			"one push-to-the-top, and after each the value is read back from the charges alone.",
		Example: "  lrmhost simulate w3singletrack -n 11 -w 3 --levels 64\n  lrmhost simulate w1 -n 4 -w 1 --levels 8 --trace -",
		Args:    arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := code.check(args); err != nil {
				return err
			}
			if err := checkLevels(o.Levels); err != nil {
				return err
			}
			var err error
			o.From, err = parseIndex(from)
			if err != nil {
				return fmt.Errorf("--from %w", err)
			}
			var report render.Report
			run := func() (err error) {
				report, err = a.runSimulation(cmd.Context(), args, code, o)
				return err
			}
			if trace == "" {
				err = run()
			} else {
				err = a.writeOutput(trace, func(w io.Writer) error {
					o.Trace = simulate.TraceCSV(w)
					return run()
				})
			}
			if err != nil || trace == "-" {
				return err
			}
			return a.print(report)
		},
	}
	code.add(a, cmd, "run a list of words of any weight, or of states, or a code file; - is stdin")
	cmd.Flags().IntVar(&o.Levels, "levels", 0, "the number `Q` of charge levels of a cell")
	cmd.Flags().StringVar(&from, "from", "0", "the `INDEX` of the value that is written on the erased cells")
	cmd.Flags().Uint64Var(&o.MaxIncrements, "limit", 0, "the most increments to make (default: until a cell saturates)")
	cmd.Flags().StringVar(&trace, "trace", "", "write every step as CSV to `FILE`; - prints it in place of the report")
	a.formatFlag(cmd)
	return cmd
}

func checkLevels(levels int) error {
	if levels < 2 || levels > maxLevels {
		return fmt.Errorf("give the number of charge levels, from 2 to %d, such as --levels 256", maxLevels)
	}
	return nil
}

func (a *app) runSimulation(ctx context.Context, args []string, code codeFlags, o simulate.Options) (report render.Report, err error) {
	if userfile.IsCodeFile(code.file) {
		args = []string{code.file}
	}
	if len(args) > 0 {
		err = a.withCode(ctx, args[0], code.params, func(f sdk.CodeFamily, info sdk.Info, p sdk.Params) error {
			run, err := simulate.Family(ctx, f, p, o)
			report = render.Simulation(info.Name, p, o.Levels, run)
			return err
		})
		return report, err
	}
	err = userfile.Read(code.file, func(in *bufio.Reader) error {
		r, path, err := userfile.VerifyList(ctx, in, code.options)
		if r.Note != "" {
			a.note(r.Note)
		}
		if path == nil {
			return errors.Join(err, r.Err)
		}
		o.Windows, err = r.Params.Windows()
		if err != nil {
			return err
		}
		run, err := simulate.List(ctx, path, o)
		report = render.Simulation(userfile.Name(code.file), r.Params, o.Levels, run)
		return err
	})
	return report, err
}
