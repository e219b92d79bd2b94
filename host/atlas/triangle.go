package atlas

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// status returns "optimal", "longest", "open" or "damaged".
func (c Cell) status() string {
	switch {
	case c.Damage != nil:
		return "damaged"
	case !c.Longest():
		return "open"
	case c.Bound.Size.Cmp(lrm.Words(c.N, c.W)) == 0:
		return "optimal"
	}
	return "longest"
}

// entry returns a cell as the tables of the field print it: one number, or both bounds.
func (c Cell) entry() string {
	size := strconv.FormatUint(c.Size, 10)
	switch c.status() {
	case "damaged":
		return "damaged"
	case "optimal":
		return size + "*"
	case "longest":
		return size + " "
	}
	return size + "–" + strings.ReplaceAll(text.Count(c.Bound.Size), ",", "")
}

// grid returns the lengths and the weights that occur, and a look-up of the cells.
func grid(cells []Cell) (ns, ws []int, at map[[2]int]*Cell) {
	at = map[[2]int]*Cell{}
	for i, c := range cells {
		ns = append(ns, c.N)
		ws = append(ws, c.W)
		at[[2]int{c.N, c.W}] = &cells[i]
	}
	slices.Sort(ns)
	slices.Sort(ws)
	return slices.Compact(ns), slices.Compact(ws), at
}

const triangleKey = "Sizes of the longest cyclic codes, as recorded; atlas check verifies them. " +
	"One number: it meets a proven upper bound. A star: it holds every word. A range: open, from the best code to the bound."

// Triangle returns the cells as a table of n against w, cut into panels that fit in 100 columns.
func Triangle(cells []Cell) []render.Table {
	ns, ws, at := grid(cells)
	widths := map[int]int{}
	notes := []string{triangleKey, Tally(cells)}
	for _, c := range cells {
		widths[c.W] = max(widths[c.W], utf8.RuneCountInString(c.entry())+2, len(" w=00 "))
		if c.Damage != nil {
			notes = append(notes, c.Damage.Error())
		}
	}
	var panels []render.Table
	for len(ws) > 0 {
		count := 1
		width := len(" 65535 ") + widths[ws[0]]
		for ; count < len(ws) && width+widths[ws[count]] <= 100; count++ {
			width += widths[ws[count]]
		}
		panels = append(panels, panel(ns, ws[:count], at))
		ws = ws[count:]
	}
	if len(panels) > 0 {
		panels[len(panels)-1].Notes = notes
	}
	return panels
}

func panel(ns, ws []int, at map[[2]int]*Cell) render.Table {
	t := render.Table{Columns: []render.Column{{Title: "n", Right: true}}}
	for _, w := range ws {
		t.Columns = append(t.Columns, render.Column{Title: fmt.Sprintf("w=%d ", w), Right: true})
	}
	for _, n := range ns {
		row := make([]string, len(ws))
		for i, w := range ws {
			if c := at[[2]int{n, w}]; c != nil {
				row[i] = c.entry()
			}
		}
		if strings.Join(row, "") != "" {
			t.Rows = append(t.Rows, append([]string{strconv.Itoa(n)}, row...))
		}
	}
	return t
}

// Tally returns one sentence that counts the cells by status.
func Tally(cells []Cell) string {
	count := map[string]int{}
	total := new(big.Int)
	for _, c := range cells {
		count[c.status()]++
		total.Add(total, new(big.Int).SetUint64(c.Size))
	}
	return fmt.Sprintf("%s with %s words in all: %d at the bound, %d open, %d damaged.",
		countCells(len(cells)), text.Count(total), count["optimal"]+count["longest"], count["open"], count["damaged"])
}

func countCells(count int) string {
	if count == 1 {
		return "1 case"
	}
	return fmt.Sprintf("%d cases", count)
}
