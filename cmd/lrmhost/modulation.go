package main

import (
	"bufio"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/readings"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/userfile"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// rowPrinter prints a line for each row as it comes, or gathers the rows for another format.
type rowPrinter struct {
	app     *app
	out     *bufio.Writer
	table   render.Table
	records []any
}

func (p *rowPrinter) add(line string, cells []string, record any) error {
	if p.app.format != "table" {
		p.table.Rows = append(p.table.Rows, cells)
		p.records = append(p.records, record)
		return nil
	}
	_, err := fmt.Fprintln(p.out, line)
	return err
}

// modulationCommand completes demodulate or realize.
func (a *app) modulationCommand(cmd *cobra.Command, convert func(*bufio.Reader, flash.Scheme, readings.Options, *rowPrinter) (notes []string, err error)) *cobra.Command {
	var scheme flash.Scheme
	var t inputFlags
	t.add(cmd)
	cmd.Args = arguments(1, 1)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if scheme.S < 1 || scheme.T < scheme.S || scheme.T > lrm.MaxN {
			return fmt.Errorf("-s %d and -t %d make no scheme; use 1 ≤ s ≤ t ≤ %d", scheme.S, scheme.T, lrm.MaxN)
		}
		p := &rowPrinter{app: a, out: bufio.NewWriter(a.stream())}
		if cmd.PostRunE != nil { // it has a verdict, which a closed pipe must not cut off
			p.out = bufio.NewWriter(a.stdout())
		}
		err := userfile.Read(args[0], func(in *bufio.Reader) error {
			o := readings.Options{NumberedHeader: t.header.claim(), IndexColumn: t.indexColumn.claim(), Column: t.column, Transpose: t.transpose}
			notes, err := convert(in, scheme, o, p)
			if err == nil && notes != nil {
				a.note(strings.Join(notes, "; "))
			}
			return err
		})
		if err == nil && p.records != nil {
			return a.print(render.Report{Table: p.table, Data: p.records})
		}
		return errors.Join(err, p.out.Flush())
	}
	cmd.Flags().IntVarP(&scheme.S, "stride", "s", 1, "a window starts at every `S`-th cell")
	cmd.Flags().IntVarP(&scheme.T, "window", "t", 2, "a window has `T` cells")
	a.formatFlag(cmd)
	return cmd
}

// spaced returns the items of a slice with spaces between them.
func spaced[T any](items []T) string {
	return strings.TrimSuffix(strings.TrimPrefix(fmt.Sprint(items), "["), "]")
}
