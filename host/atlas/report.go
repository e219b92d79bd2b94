package atlas

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

//go:embed report.html
var reportHTML string

type reportCell struct {
	Cell
	ID, Status, Mark, Meaning string
	Count, Upper, Words       string
	Rebuild, Verify           string
}

// Each status has a shape as well as a colour.
var legend = []reportCell{
	{Status: "optimal", Mark: "●", Meaning: "optimal: the code holds every word"},
	{Status: "longest", Mark: "◆", Meaning: "longest: the code meets a proven bound"},
	{Status: "open", Mark: "○", Meaning: "open: the best code is short of the bound"},
	{Status: "damaged", Mark: "✕", Meaning: "damaged: the case’s file cannot be read"},
}

// WriteHTML writes the cells as one page that needs no other file and runs no script.
func WriteHTML(w io.Writer, cells []Cell) error {
	type row struct {
		N     int
		Cells []*reportCell
	}
	ns, ws, at := grid(cells)
	var rows []row
	for _, n := range ns {
		r := row{N: n, Cells: make([]*reportCell, len(ws))}
		for i, w := range ws {
			if c := at[[2]int{n, w}]; c != nil {
				r.Cells[i] = newReportCell(*c)
			}
		}
		rows = append(rows, r)
	}
	page, err := template.New("").Funcs(template.FuncMap{"line": text.Line}).Parse(reportHTML)
	if err != nil {
		return err
	}
	return page.Execute(w, map[string]any{"Tally": Tally(cells), "Legend": legend, "Weights": ws, "Rows": rows})
}

func newReportCell(c Cell) *reportCell {
	r := legend[slices.IndexFunc(legend, func(entry reportCell) bool { return entry.Status == c.status() })]
	r.Cell = c
	r.ID = fmt.Sprintf("n%d-w%d", c.N, c.W)
	r.Count = text.Count(new(big.Int).SetUint64(c.Size))
	r.Upper = text.Count(c.Bound.Size)
	r.Words = text.Count(lrm.Words(c.N, c.W))
	r.Rebuild = "lrmhost atlas build --dir atlas " + c.Params().String()
	if c.Recipe != nil {
		recipe := text.ShellWord(c.Recipe.Family) + " " + c.Params().String()
		r.Rebuild = "lrmhost atlas build --dir atlas " + recipe
		r.Verify = "lrmhost verify " + recipe
	}
	return &r
}
