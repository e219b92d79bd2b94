package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/host/userfile"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const maxLevels = 1 << 30

type simulation struct {
	Family string `json:"family"`
	N      int    `json:"n"`
	W      *int   `json:"w"`
	S      int    `json:"s,omitempty"`
	T      int    `json:"t,omitempty"`
	Levels int    `json:"levels"`
	simulate.Report
	windows *space.Windows
}

func (a *app) simulate() *cobra.Command {
	var code codeFlags
	var o simulate.Options
	var trace string
	cmd := &cobra.Command{
		Use:   "simulate (FAMILY -n N (-w W | -s S -t T) | --file FILE) --levels Q",
		Short: "Run a code as a counter on flash cells",
		Long: "Run a code as a counter on cells with the levels 0..Q−1, until one saturates. Each increment is\n" +
			"one push-to-the-top, and after each the value is read back from the charges alone.",
		Example:           "  lrmhost simulate w3singletrack -n 11 -w 3 --levels 64\n  lrmhost simulate w1 -n 4 -w 1 --levels 8 --trace -",
		Args:              arguments(0, 1),
		ValidArgsFunction: a.completeFamilies(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := code.check(args); err != nil {
				return err
			}
			if err := checkLevels(o.Levels); err != nil {
				return err
			}
			var s simulation
			err := a.withTrace(trace, &o, &s, func() error { return a.runSimulation(cmd.Context(), args, code, o, &s) })
			if err != nil || trace == "-" {
				return err
			}
			return a.print(s.report())
		},
	}
	code.add(cmd, "run a list of words of any weight, or of states, or a code file; - is stdin")
	cmd.Flags().IntVar(&o.Levels, "levels", 0, "the number `Q` of charge levels of a cell")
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

// begin notes what is about to run.
func (s *simulation) begin(family string, p sdk.Params) (err error) {
	s.Family = family
	s.N = p.N
	s.S = p.Scheme.S
	s.T = p.Scheme.T
	if p.W != 0 {
		s.W = &p.W
	}
	s.windows, err = p.Windows()
	return err
}

func (a *app) runSimulation(ctx context.Context, args []string, code codeFlags, o simulate.Options, s *simulation) error {
	s.Levels = o.Levels
	if isCodeFile(code.file) {
		args = []string{code.file}
	}
	if len(args) > 0 {
		return a.withCode(ctx, args[0], code.params, func(f sdk.CodeFamily, info sdk.Info, p sdk.Params) error {
			err := s.begin(info.Name, p)
			if err == nil {
				s.Report, err = simulate.Family(ctx, f, p, o)
			}
			return err
		})
	}
	return userfile.Read(code.file, func(in *bufio.Reader) error {
		r, path, err := wordlist.Verify(ctx, in, code.listOptions())
		if r.Note != "" {
			a.note(r.Note)
		}
		if path == nil {
			return errors.Join(err, r.Err)
		}
		if err := s.begin(userfile.Name(code.file), r.Params); err != nil {
			return err
		}
		o.Windows = s.windows
		s.Report, err = simulate.List(ctx, path, o)
		return err
	})
}

// withTrace sets o.Trace for the length of run, if a trace is wanted. The run must begin sim before its first step.
func (a *app) withTrace(path string, o *simulate.Options, sim *simulation, run func() error) error {
	if path == "" {
		return run()
	}
	return a.writeOutput(path, func(w io.Writer) error {
		o.Trace = func(s simulate.Step) error {
			var line strings.Builder
			push := fmt.Sprintf("%d,%d", s.Cell, s.Jump)
			if s.Increments == 0 {
				line.WriteString("increment,value,word,cell,jump")
				for j := range s.Levels {
					fmt.Fprintf(&line, ",c%d", j)
				}
				line.WriteByte('\n')
				push = ","
			}
			word := sim.windows.Format(s.Word)
			if strings.Contains(word, ",") {
				word = `"` + word + `"`
			}
			_, err := fmt.Fprintf(w, "%s%d,%v,%s,%s,%s\n", &line, s.Increments, s.Value, word, push, strings.ReplaceAll(spaced(s.Levels), " ", ","))
			return err
		}
		return run()
	})
}

func (s simulation) report() render.Report {
	rows := [][]string{{"family", s.Family}, {"n", strconv.Itoa(s.N)}}
	bound := "none, since the weight varies"
	switch {
	case s.W != nil:
		rows = append(rows, []string{"w", strconv.Itoa(*s.W)})
	case s.S != 0:
		rows = append(rows, []string{"s", strconv.Itoa(s.S)}, []string{"t", strconv.Itoa(s.T)})
		bound = "none is proven for every code of a scheme"
	default:
		rows = append(rows, []string{"w", "varies"})
	}
	if s.JumpBound != nil {
		bound = strconv.Itoa(*s.JumpBound)
	}
	rows = append(rows, [][]string{
		{"levels", strconv.Itoa(s.Levels)},
		{"increments", fmt.Sprintf("%d, each read back right", s.Increments)},
		{"stopped", s.Stopped},
		{"last value", s.Value},
		{"largest jump", strconv.Itoa(s.MaxJump)},
		{"jump bound", bound},
		{"largest spread", strconv.Itoa(s.MaxSpread)},
		{"final levels", text.Clip(spaced(s.FinalLevels), 400)},
		{"wear", fmt.Sprintf("%d to %d pushes a cell: %s", slices.Min(s.Wear), slices.Max(s.Wear), text.Clip(spaced(s.Wear), 400))},
	}...)
	return render.Report{Data: s, Table: render.Table{Columns: []render.Column{{}, {Wrap: 80}}, Rows: rows}}
}
