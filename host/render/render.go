// Package render writes reports as terminal tables, JSON, CSV, Markdown and LaTeX.
// Whatever text it is given stays text in every format.
package render

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jedib0t/go-pretty/v6/table"
	pretty "github.com/jedib0t/go-pretty/v6/text"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// A Format is a way to write a [Report].
type Format string

// The five formats.
const (
	Terminal Format = "table"
	JSON     Format = "json"
	CSV      Format = "csv"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
)

const (
	// width is the number of columns that the widest tables are made for.
	width = 100
	// noteWidth is where a terminal's notes are wrapped.
	noteWidth = 80
)

// A Report is one answer in two forms: a table for people and data for programs.
type Report struct {
	// Table is written to a terminal, as Markdown and as LaTeX.
	Table Table
	// Data is written as JSON. It is also written as CSV, so it must marshal to an object or an
	// array of objects: the keys are the header, and nested values stay JSON.
	Data any
	// Advice is for whoever ran the command, and no part of the answer. Write leaves it out.
	Advice []string
}

// A Table is rows of plain text.
type Table struct {
	Columns []Column
	// Rows holds the cells. A nil row is a rule between groups.
	Rows [][]string
	// Notes are paragraphs that follow the table. One that starts with a space, such as a command, is
	// never wrapped.
	Notes []string
	// Marked holds the cells to stress, as the best of their rows, by row and column.
	Marked map[[2]int]bool
}

// escaped returns the cells of a row in some markup, with mark applied to those that are marked.
func (t Table) escaped(row int, escape func(string) string, mark string) []string {
	cells := make([]string, len(t.Rows[row]))
	for i, cell := range t.Rows[row] {
		cells[i] = escape(cell)
		if t.Marked[[2]int{row, i}] && cell != "" {
			cells[i] = fmt.Sprintf(mark, cells[i])
		}
	}
	return cells
}

// A Column is a heading and an alignment.
type Column struct {
	Title string
	Right bool
	// Wrap, unless 0, is the width at which a terminal wraps the column's cells.
	Wrap int
}

// Write writes the report in a format.
func (r Report) Write(w io.Writer, format Format) error {
	out := bufio.NewWriter(w) // keeps the first error for Flush
	var err error
	switch format {
	case Terminal:
		r.Table.terminal(out)
	case Markdown:
		r.Table.markdown(out)
	case LaTeX:
		r.Table.latex(out)
	case JSON:
		err = writeJSON(out, r.Data)
	case CSV:
		err = writeCSV(out, r.Data)
	default:
		err = fmt.Errorf("unknown format %q; use table, json, csv, markdown or latex", format)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

func (t Table) titled() bool {
	return slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Title != "" })
}

func (t Table) terminal(out *bufio.Writer) {
	w := table.NewWriter()
	w.SetStyle(table.StyleLight)
	w.Style().Format.Header = pretty.FormatDefault
	w.Style().Options = table.Options{SeparateHeader: true}
	w.Style().Box.MiddleHorizontal = "─"
	var header table.Row
	var configs []table.ColumnConfig
	for i, c := range t.Columns {
		config := table.ColumnConfig{Number: i + 1, Align: pretty.AlignLeft, WidthMax: c.Wrap, WidthMaxEnforcer: pretty.WrapSoft}
		if c.Right {
			config.Align = pretty.AlignRight
			config.AlignHeader = pretty.AlignRight
		}
		header = append(header, text.Line(c.Title))
		configs = append(configs, config)
	}
	if t.titled() {
		w.AppendHeader(header)
	}
	w.SetColumnConfigs(configs)
	for i, cells := range t.Rows {
		if cells == nil {
			w.AppendSeparator()
			continue
		}
		var row table.Row
		for _, cell := range t.escaped(i, text.Line, "*%s") {
			row = append(row, cell)
		}
		w.AppendRow(row)
	}
	var page []string
	if len(t.Rows) > 0 {
		// A rule ends with the last column, not with its padding.
		page = append(page, strings.ReplaceAll(w.Render(), "──\n", "─\n"))
	}
	if len(t.Rows) > 0 && len(t.Notes) > 0 {
		page = append(page, "")
	}
	for _, note := range t.Notes {
		page = append(page, hang(text.Line(note)))
	}
	for line := range strings.Lines(strings.Join(page, "\n")) {
		fmt.Fprintln(out, strings.TrimRight(line, " \n"))
	}
}

// hang wraps a paragraph with a hanging indent. It never breaks a word, which may be a code word
// or a path that the reader wants to copy.
func hang(paragraph string) string {
	if strings.HasPrefix(paragraph, " ") {
		return paragraph
	}
	var s strings.Builder
	column := 0
	for i, word := range strings.Split(paragraph, " ") {
		size := pretty.StringWidthWithoutEscSequences(word)
		if i > 0 && column+1+size > noteWidth {
			s.WriteString("\n ")
			column = 1
		}
		if i > 0 {
			s.WriteByte(' ')
			column++
		}
		s.WriteString(word)
		column += size
	}
	return s.String()
}

func writeJSON(out io.Writer, data any) error {
	encoded, err := json.MarshalIndent(data, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "%s\n", escapeJSON(encoded))
	return err
}

// lateKeys come last in CSV, so that the columns of earlier releases keep their places.
var lateKeys = []string{
	"max_height", "height", "height_exact", "compared", "bits", "bound_bits",
	"unfit", "starts", "min_increments", "mean_increments", "starts_exact",
}

// picked is data whose columns the user has chosen and ordered.
type picked []object

func writeCSV(out io.Writer, data any) error {
	header, rows, err := flatten(data)
	if err != nil || len(header) == 0 {
		return err
	}
	if _, keepOrder := data.(picked); !keepOrder {
		slices.SortStableFunc(header, func(a, b string) int { return slices.Index(lateKeys, a) - slices.Index(lateKeys, b) })
	}
	records := [][]string{nil}
	for _, key := range header {
		records[0] = append(records[0], csvText(key))
	}
	for _, row := range rows {
		record := make([]string, len(header))
		for i, key := range header {
			record[i] = csvCell(row[key])
		}
		records = append(records, record)
	}
	return csv.NewWriter(out).WriteAll(records)
}
