package main

import (
	"bufio"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/readings"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk/flash"
)

func (a *app) demodulate() *cobra.Command {
	type record struct {
		Row          int                 `json:"row"`
		Permutations []flash.Permutation `json:"permutations"`
		Word         string              `json:"word,omitempty"`
	}
	var comma claimFlag
	cmd := &cobra.Command{
		Use:     "demodulate -s S -t T FILE",
		Short:   "Turn rows of charge levels into window permutations",
		Long:    "Turn each row of charge levels into its window permutations, and for s = 1 and t = 2 into\nits word as well. FILE may be - for stdin.",
		Example: "  echo 5.00 2.50 4.25 6.50 4.00 1.00 | lrmhost demodulate -s 2 -t 4 -",
	}
	comma.add(cmd, "decimal-comma", "whether a comma marks decimals")
	return a.modulationCommand(cmd, func(in *bufio.Reader, s flash.Scheme, o readings.Options, p *rowPrinter) ([]string, error) {
		binary := s == flash.Scheme{S: 1, T: 2}
		p.table.Columns = []render.Column{{Title: "row", Right: true}, {Title: "permutations"}}
		if binary {
			p.table.Columns = append(p.table.Columns, render.Column{Title: "word"})
		}
		o.DecimalComma = comma.claim()
		return readings.Demodulate(cmd.Context(), in, s, o, func(row int, perms []flash.Permutation) error {
			r := record{Row: row, Permutations: perms}
			cells := []string{strconv.Itoa(row), spaced(perms)}
			if binary {
				r.Word = flash.WordOf(perms).String()
				cells = append(cells, r.Word)
			}
			return p.add(strings.Join(cells[1:], " "), cells, r)
		})
	})
}
