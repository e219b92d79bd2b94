package tabletext

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// lookAhead is how many rows of data decide the layout of a file, and maxTitles how many other
// rows may come before, between and after them.
const (
	lookAhead = 32
	maxTitles = 1000
)

var (
	// An aside is text in the last column, or a set beside the data.
	aside    = regexp.MustCompile(`[,;\t] *("\pL\pL[^"]*"|\pL\pL[^,;\t]*)[ \t]*$|[\s,;]"?\{[\d,\s]*\}"?|\s[(\[][\d,\s]*[)\]]$`)
	byNumber = regexp.MustCompile(`^[-\d., ]+$`)
)

// A Format says what data a table holds.
type Format struct {
	IsData func(Line) bool
	// Column lists the columns of the data by name or by number, if the user chose them.
	Column string
	// Words says that a column headed "word" is the data.
	Words bool
	// Nested keeps a list of lists on one row.
	Nested bool
	// Field is the one that holds the data, if the file is a JSON array of objects.
	Field string
}

// A Table reads the rows of data in a file. Titles may stand before and after them, but text
// between them, and anything that could be a damaged row, is an error.
type Table struct {
	// Titles are the rows before the data, and Sample its first rows.
	Titles, Sample []Line

	format     Format
	reader     reader
	header     *header
	headerLine Line
	asides     bool // they are cut off
	queue      []Line
	skipped    []string
}

// NewTable reads far enough ahead to fill Titles and Sample.
func NewTable(ctx context.Context, in io.Reader, f Format) (*Table, error) {
	in, err := decode(in)
	if err != nil {
		return nil, err
	}
	t := &Table{format: f, reader: reader{ctx: ctx, scanner: NewScanner(fromReport(in, f.Field), maxLine), rows: rows{nested: f.Nested}}}
	if err := t.readAhead(); err != nil {
		return nil, err
	}
	if f.Column != "" && t.header == nil {
		return nil, sdk.Errorf(sdk.ErrBadInput, "--column %s finds no words; give a name from the header, or a number from 1", Quote(f.Column))
	}
	for _, line := range t.queue {
		line, err := t.trim(line)
		switch {
		case err == nil && t.isData(line):
			t.Sample = append(t.Sample, line)
		case len(t.Sample) > 0:
		case err != nil:
			return nil, err
		case !isBlank(line.Text):
			t.Titles = append(t.Titles, line)
		}
	}
	return t, nil
}

func (t *Table) readAhead() error {
	var bare, withAside, size int
	for bare+withAside < lookAhead && len(t.queue) < maxTitles && size < 4*maxLine {
		line, err := t.reader.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if bare+withAside == 0 {
			t.findHeader(line)
		}
		t.queue = append(t.queue, line)
		size += len(line.Text)
		if t.header != nil || t.format.Column == "" && t.isData(line) {
			bare++
		} else if t.format.Column == "" && t.isData(withoutAside(line)) {
			withAside++
		}
	}
	t.asides = t.header == nil && withAside > max(bare, 1) // text after only a few rows could be damage
	return nil
}

// findHeader looks above a line for its header. Columns that are chosen by number need none.
func (t *Table) findHeader(line Line) {
	above := t.reader.markup.header // numpy.savetxt writes it as a comment
	if byNumber.MatchString(t.format.Column) {
		t.header = parseHeader(line.Text, line.Text, t.format)
		t.headerLine = Line{Number: line.Number - 1}
		if row, err := t.trim(line); err != nil || !t.isData(row) {
			t.header = nil
		}
		return
	}
	if len(t.queue) > 0 {
		above = t.queue[len(t.queue)-1]
	}
	if h := parseHeader(above.Text, line.Text, t.format); h != nil && above.Number <= line.Number {
		t.header, t.headerLine = h, above
	}
}

func (t *Table) isData(line Line) bool {
	return line != t.headerLine && !isBlank(line.Text) && t.format.IsData(line)
}

func withoutAside(line Line) Line {
	if last := aside.FindString(line.Text); !IsMissing(strings.Trim(last, ",; \t\"")) {
		line.Text = aside.ReplaceAllString(line.Text, "")
	}
	return line
}

// NoRows returns the error of a table without data, which should have had rows of what.
func (t *Table) NoRows(what, cure string) error {
	if len(t.Titles) == 0 {
		return sdk.Errorf(sdk.ErrBadInput, "the file is empty; %s", cure)
	}
	last := t.Titles[len(t.Titles)-1]
	return last.Errorf("%s is no row of %s, and the file has none; %s", Quote(last.Text), what, cure)
}

// Named reports whether the columns of the data are known. Rows then have no others.
func (t *Table) Named() bool { return t.header != nil }

// trim cuts a line down to the columns of the data.
func (t *Table) trim(line Line) (Line, error) {
	h := t.header
	if t.asides {
		return withoutAside(line), nil
	}
	if h == nil || line == t.headerLine || line.Number < t.headerLine.Number || line.Text == t.headerLine.Text {
		return line, nil
	}
	cells := h.cells(line.Text)
	kept := make([]string, len(h.columns))
	for i, column := range h.columns {
		if column < len(cells) {
			kept[i] = cells[column]
		}
	}
	row := line
	row.Text = strings.Join(kept, string(h.separator))
	// Where blanks separate the cells, an empty one shifts those after it.
	fits := len(cells) == h.width || len(cells) < h.width && len(cells) > slices.Max(h.columns) && (h.separator != ' ' || t.format.Column == "")
	_, indexed := Label(strings.Trim(strings.Join(cells[:min(len(cells), 1)], ""), ` "`))
	switch gap := slices.IndexFunc(kept, isBlank); {
	case !fits && gap < 0 && t.isData(row), !fits && len(cells) > 1 && t.isData(line):
		return line, line.Errorf("the row does not have the %d cells of the header or the first row; mend one or the other", h.width)
	case gap >= 0 && (t.isData(row) || t.isData(line) || indexed || !prose.MatchString(line.Text)):
		return line, line.Errorf("a cell is empty, in column %d; mend the row", h.columns[gap]+1)
	case !fits || gap >= 0:
		return line, nil
	}
	return row, nil
}

// DropHeader takes the first row of data for a header after all.
func (t *Table) DropHeader() {
	t.headerLine = t.Sample[0]
	t.Sample = t.Sample[1:]
}

// Each calls row with every row of data in turn. damage returns an error for any other row that
// looks too much like data to be passed over.
func (t *Table) Each(damage, row func(Line) error) error {
	var footer Line
	for started := false; ; {
		line, err := t.next()
		repeated := func(title Line) bool { return title.Text == line.Text }
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case footer.Number > 0 && t.isData(line):
			err = footer.Errorf("%s stands between rows of data; if more columns follow it, print wider lines or write CSV, "+
				"and if it is a remark, start it with #", Quote(footer.Text))
		case err != nil:
		case t.isData(line):
			started = true
			err = row(line)
		case isBlank(line.Text), started && slices.ContainsFunc(t.Titles, repeated): // as on each page
		case len(t.skipped) > 2*maxTitles:
			err = line.Errorf("more than %d lines of text stand around the data; cut them off", maxTitles)
		case line == t.headerLine:
			t.skip(line)
		case noValues.MatchString(line.Text) && line.Text != "None" && line.Text != "NULL": // which a function that prints returns
			err = line.Errorf("the row has only missing values, %s; fill it in, or remove it", Quote(line.Text))
		default:
			if started && footer.Number == 0 {
				footer = line
			}
			t.skip(line)
			err = damage(line)
		}
		if err != nil {
			return err
		}
	}
}

func (t *Table) skip(line Line) {
	t.skipped = append(t.skipped, fmt.Sprintf("line %d (%q)", line.Number, text.Clip(line.Text, 20)))
}

func (t *Table) next() (line Line, err error) {
	if len(t.queue) > 0 {
		line, t.queue = t.queue[0], t.queue[1:]
		return t.trim(line)
	}
	line, err = t.reader.next()
	if err != nil {
		return line, err
	}
	return t.trim(line)
}

// Notes says what [Table.Each] has left out of the file, or has put in another order.
func (t *Table) Notes() (notes []string) {
	add := func(what string, items []string) {
		if items != nil {
			notes = append(notes, what+": "+text.Clip(strings.Join(items, ", "), 100))
		}
	}
	add("taken as titles", t.skipped)
	add("with a comment that looks like data", t.reader.markup.hidden)
	if t.asides {
		notes = append(notes, "a column of remarks or sets was left out")
	}
	if t.header != nil {
		add("columns left out", t.header.others)
	}
	if t.header != nil && t.format.Column == "" && !slices.IsSorted(t.header.columns) {
		notes = append(notes, "the columns were put in the order of the header's numbers")
	}
	return notes
}
