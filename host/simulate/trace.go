package simulate

import (
	"encoding/csv"
	"io"
	"strconv"
)

// TraceCSV returns an [Options.Trace] that writes a header, and then a row for each step.
func TraceCSV(w io.Writer) func(Step) error {
	out := csv.NewWriter(w)
	return func(s Step) error {
		var rows [][]string
		cell, jump := strconv.Itoa(s.Cell), strconv.Itoa(s.Jump)
		if s.Increments == 0 {
			header := []string{"increment", "value", "word", "cell", "jump"}
			for j := range s.Levels {
				header = append(header, "c"+strconv.Itoa(j))
			}
			rows = append(rows, header)
			cell, jump = "", ""
		}
		row := []string{strconv.FormatUint(s.Increments, 10), s.Value.String(), s.state, cell, jump}
		for _, level := range s.Levels {
			row = append(row, strconv.Itoa(level))
		}
		return out.WriteAll(append(rows, row))
	}
}
