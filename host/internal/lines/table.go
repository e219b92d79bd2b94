package lines

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// lookAhead is how many rows of data decide the layout of a file, and maxTitles how many other
// rows may come before, between and after them.
const (
	lookAhead = 32
	maxTitles = 1000
)

// A Table reads the rows of data in a file. Titles may stand before and after them, but text
// between them, and anything that could be a damaged row, is an error.
type Table struct {
	// Titles are the rows before the data, and Sample its first rows.
	Titles, Sample []Line

	reader     *Reader
	isData     func(Line) bool
	header     *header
	headerLine Line
	remarks    bool // the last column is text, to be cut off
	queue      []Line
	err        error
	footer     *Line
	skipped    []int
}

// NewTable reads far enough ahead to fill Titles and Sample, which the caller may then adjust.
// If words is set, a column with the header "word" is the data.
func NewTable(r *Reader, words bool, isData func(Line) bool) (*Table, error) {
	t := &Table{reader: r, isData: isData}
	for rows, size := 0, 0; rows < lookAhead && len(t.queue) < maxTitles && size < 4*maxLine; {
		line, err := r.Next()
		if t.err = err; errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if len(t.queue) == 0 && r.comment.Text != "" { // as numpy.savetxt writes a header
			t.tryHeader(r.comment, line, words)
		} else if len(t.queue) > 0 && rows == 0 {
			t.tryHeader(t.queue[len(t.queue)-1], line, words)
		}
		if t.queue, size = append(t.queue, line), size+len(line.Text); t.header != nil || isData(line) || isData(withoutRemark(line)) {
			rows++
		}
	}
	t.remarks = t.header == nil && hasRemarks(t.queue, isData)
	for _, line := range t.queue {
		if line, err := t.trim(line); err == nil && !isBlank(line.Text) && isData(line) {
			t.Sample = append(t.Sample, line)
		} else if len(t.Sample) == 0 && !isBlank(line.Text) {
			t.Titles = append(t.Titles, line)
		}
	}
	return t, nil
}

func (t *Table) tryHeader(line, next Line, words bool) {
	if h := parseHeader(line.Text, words); h != nil && h.fit(next.Text) {
		t.header, t.headerLine = h, line
	}
}

// Named reports whether a header has said which columns hold the data. Rows then have no others.
func (t *Table) Named() bool { return t.header != nil }

// trim cuts a line down to the columns of the data.
func (t *Table) trim(line Line) (Line, error) {
	if t.remarks {
		return withoutRemark(line), nil
	}
	if t.header == nil || line.Number <= t.headerLine.Number || line.Text == t.headerLine.Text {
		return line, nil
	}
	row, fits, gap := t.header.project(line.Text)
	if !fits && t.isData(line) {
		return line, line.Errorf("the row does not have the %d cells of the header on line %d; mend one or the other", t.header.width, t.headerLine.Number)
	}
	if gap && t.isData(Line{line.Number, row}) {
		return line, line.Errorf("a cell is empty; mend the row")
	}
	return Line{line.Number, row}, nil
}

// DropHeader takes the first row of data for a header after all.
func (t *Table) DropHeader() { t.headerLine, t.Sample = t.Sample[0], t.Sample[1:] }

// Each calls row with every row of data in turn. damage returns an error for any other row that
// looks too much like data to be passed over.
func (t *Table) Each(damage, row func(Line) error) error {
	for started := false; ; {
		line, err := t.next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil, isBlank(line.Text):
		case line == t.headerLine:
			t.skipped = append(t.skipped, line.Number)
		case !t.isData(line):
			err = t.skip(line, started, damage)
		case t.footer != nil:
			err = t.footer.Errorf("%s stands between rows of data; mend it, or start the line with #", Quote(t.footer.Text))
		default:
			started, err = true, row(line)
		}
		if err != nil {
			return err
		}
	}
}

func (t *Table) next() (line Line, err error) {
	if len(t.queue) > 0 {
		line, t.queue = t.queue[0], t.queue[1:]
	} else if err = t.err; err == nil {
		line, err = t.reader.Next()
	}
	if err != nil {
		return line, err
	}
	return t.trim(line)
}

func (t *Table) skip(line Line, started bool, damage func(Line) error) error {
	if started && slices.ContainsFunc(t.Titles, func(title Line) bool { return title.Text == line.Text }) {
		return nil // a header that is repeated on each page
	}
	if started && t.footer == nil {
		t.footer = &line
	}
	if t.skipped = append(t.skipped, line.Number); len(t.skipped) > 2*maxTitles {
		return line.Errorf("more than %d lines of text stand around the data; cut them off", maxTitles)
	}
	return damage(line)
}

// Notes says what [Table.Each] has left out of the file, or has put in another order.
func (t *Table) Notes() (notes []string) {
	if len(t.skipped) > 0 {
		notes = append(notes, "lines taken as titles: "+text.Clip(strings.ReplaceAll(strings.Trim(fmt.Sprint(t.skipped), "[]"), " ", ", "), 60))
	}
	if t.remarks {
		notes = append(notes, "the last column was taken as remarks")
	}
	if h := t.header; h != nil && h.others != nil {
		notes = append(notes, "columns left out: "+text.Clip(strings.Join(h.others, ", "), 100))
	}
	if h := t.header; h != nil && !slices.IsSorted(h.columns) {
		notes = append(notes, "the columns were put in the order of the header's numbers")
	}
	return notes
}
