package main

import (
	"bufio"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/readings"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk/flash"
)

func (a *app) realize() *cobra.Command {
	type record struct {
		Row    int    `json:"row"`
		Levels []int  `json:"levels"`
		Cycle  []int  `json:"cycle"`
		Reason string `json:"reason"`
	}
	var verdict error
	cmd := &cobra.Command{
		Use:   "realize -s S -t T FILE",
		Short: "Find the lowest charge levels that give permutations or words",
		Long: "Print the lowest whole levels that give each row of permutations, or each word. For a row that\n" +
			"no levels give, print the cycle of comparisons that rules them out, and exit with status 1.",
		Example:  "  echo '[4,1,3,2] [2,1,3,4] [3,1,4,2]' | lrmhost realize -s 2 -t 4 -\n  echo 11000 | lrmhost realize -",
		PostRunE: func(*cobra.Command, []string) error { return verdict },
	}
	return a.modulationCommand(cmd, func(in *bufio.Reader, s flash.Scheme, o readings.Options, p *rowPrinter) ([]string, error) {
		p.table.Columns = []render.Column{{Title: "row", Right: true}, {Title: "levels"}}
		return readings.RealizeWith(cmd.Context(), in, s, o, func(row int, levels []int, cycle *flash.CycleError) error {
			if cycle != nil {
				verdict = exitStatus(exitWrong)
				return p.add(cycle.Error(), []string{strconv.Itoa(row), cycle.Error()}, record{Row: row, Cycle: cycle.Cells, Reason: cycle.Error()})
			}
			return p.add(spaced(levels), []string{strconv.Itoa(row), "[" + spaced(levels) + "]"}, record{Row: row, Levels: levels})
		})
	})
}
