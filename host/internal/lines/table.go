package lines

import (
	"errors"
	"io"
	"slices"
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
	// Skipped lists the lines that were passed over as titles.
	Skipped []int

	reader  *Reader
	isData  func(Line) bool
	queue   []Line
	err     error
	footer  *Line
	remarks bool // the last column is text, to be cut off
}

// NewTable reads far enough ahead to fill Titles and Sample, which the caller may then adjust.
func NewTable(r *Reader, isData func(Line) bool) (*Table, error) {
	t := &Table{reader: r, isData: isData}
	var ahead []Line
	for rows, size := 0, 0; rows < lookAhead && len(ahead) < maxTitles && size < 4*maxLine; {
		line, err := r.Next()
		if t.err = err; errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if ahead, size = append(ahead, line), size+len(line.Text); isData(line) || isData(withoutRemark(line)) {
			rows++
		}
	}
	t.remarks = hasRemarks(ahead, isData)
	for _, line := range ahead {
		switch line = t.trim(line); {
		case isBlank(line.Text):
		case isData(line):
			t.Sample, t.queue = append(t.Sample, line), append(t.queue, line)
		case len(t.Sample) == 0:
			t.Titles = append(t.Titles, line)
		default:
			t.queue = append(t.queue, line)
		}
	}
	return t, nil
}

func (t *Table) trim(line Line) Line {
	if t.remarks {
		return withoutRemark(line)
	}
	return line
}

// DropHeader takes the first row of data for a title after all.
func (t *Table) DropHeader() {
	t.Skipped = append(t.Skipped, t.Sample[0].Number)
	t.Sample, t.queue = t.Sample[1:], t.queue[1:]
}

// Each calls row with every row of data in turn. damage returns an error for any other row that
// looks too much like data to be passed over.
func (t *Table) Each(damage, row func(Line) error) error {
	for _, title := range t.Titles {
		if err := damage(title); err != nil {
			return err
		}
		t.Skipped = append(t.Skipped, title.Number)
	}
	for {
		line, err := t.next()
		switch {
		case errors.Is(err, io.EOF):
			slices.Sort(t.Skipped)
			return nil
		case err != nil, isBlank(line.Text):
		case !t.isData(line):
			err = t.skip(line, damage)
		case t.footer != nil:
			err = t.footer.Errorf("%s stands between rows of data; mend it, or start the line with #", Quote(t.footer.Text))
		default:
			err = row(line)
		}
		if err != nil {
			return err
		}
	}
}

func (t *Table) next() (line Line, err error) {
	if len(t.queue) > 0 {
		line, t.queue = t.queue[0], t.queue[1:]
		return line, nil
	}
	if t.err != nil {
		return line, t.err
	}
	line, err = t.reader.Next()
	return t.trim(line), err
}

func (t *Table) skip(line Line, damage func(Line) error) error {
	if slices.ContainsFunc(t.Titles, func(title Line) bool { return title.Text == line.Text }) {
		return nil // a header that is repeated on each page
	}
	if t.footer == nil {
		t.footer = &line
	}
	if t.Skipped = append(t.Skipped, line.Number); len(t.Skipped) > 2*maxTitles {
		return t.footer.Errorf("more than %d lines of text follow the data; cut them off", maxTitles)
	}
	return damage(line)
}
