package tabletext

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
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

const missing = `(?i:nan|na|n/a|inf|infinity|null|none)`

var (
	// IsMissing reports whether a cell stands for a value that is missing, as NaN does.
	IsMissing = regexp.MustCompile(`^[-+]?` + missing + `$`).MatchString
	noValues  = regexp.MustCompile(`^\W*(\w*\d\W+)?(` + missing + `\W*)+$`) // after any index
)

// Options are the flags that every table takes. docs/files.md says what they mean.
type Options struct {
	Header, IndexColumn sdk.Claim
	Column              string
	Transpose           bool
}

// A Format says what data a table holds.
type Format struct {
	// Rows and Cell name the data in messages: "charge levels" and "a number".
	Rows, Cell string
	// Cells splits a row, and IsCell tells data from text.
	Cells  func(row string) []string
	IsCell func(cell string) bool
	// IsLabelled says which rows start with a label, as [IsNumbered] does.
	IsLabelled func(cells []string) bool
	// Index, if set, says whether a first column of data that counts is an index. If not, it is data.
	Index func(sample []Row) sdk.Claim
	// AsksHeader, if set, says whether a first row that counts needs --header. If not, it is data.
	AsksHeader func(sample []Row) bool

	// Words says that the data may be words of bits.
	Words bool
	// RowEnds match where two lists meet that are rows, with the two sides as groups. If there are
	// none, each innermost list is a row.
	RowEnds []*regexp.Regexp
	// Field is the one that holds the data, if the file is a JSON array of objects.
	Field string
}

// A Row is a line and its cells. In a row of data, they are the data alone.
type Row struct {
	Line
	Cells []string
}

// A Table reads the rows of data in a file. Titles may stand before and after them, but text
// between them, and anything that could be a damaged row, is an error.
type Table struct {
	// Titles are the rows before the data, and Sample its first rows: at least one.
	Titles, Sample []Row
	// Names are the cells of a header that chose no columns.
	Names []string
	// Indexed says that the first cell of each row is left out.
	Indexed bool
	// Notes say what was left out, put in another order, or taken for granted.
	Notes []string
	// CellPerRow may be set before [Table.Each], to make each cell a row.
	CellPerRow bool

	format  Format
	options Options
	reader  reader
	queue   []Line
	choice  *choice
	asides  bool // they are cut off
	// numberedHeader says that the first row that looks like data is none.
	numberedHeader        bool
	firstIndex, lastIndex string
	skipped               []string
}

// NewTable reads far enough ahead to know the layout.
func NewTable(ctx context.Context, in io.Reader, f Format, o Options) (*Table, error) {
	in, err := decode(in)
	if err != nil {
		return nil, err
	}
	t := &Table{format: f, options: o}
	t.reader = reader{ctx: ctx, scanner: NewScanner(fromReport(in, f.Field), maxLine), rows: rows{nested: f.RowEnds != nil}}
	if err := t.readAhead(); err != nil {
		return nil, err
	}
	if t.Chosen() {
		t.noteAll("columns left out", t.choice.others)
	} else if o.Column != "" {
		return nil, sdk.Errorf(sdk.ErrBadInput, "--column %s finds no %s; give a name from the header, or a number from 1", Quote(o.Column), f.Rows)
	}
	if t.Chosen() && o.Column == "" && !slices.IsSorted(t.choice.columns) {
		t.Notes = append(t.Notes, "the columns were put in the order of the header's numbers")
	}
	for row, err := range t.rows(false) {
		switch {
		case err != nil && len(t.Sample) == 0:
			return nil, err
		case err == nil && t.isRow(row) && len(t.Sample) < lookAhead:
			t.Sample = append(t.Sample, row)
		case len(t.Sample) == 0 && !isBlank(row.Text):
			t.Titles = append(t.Titles, row)
		}
	}
	if len(t.Sample) == 0 {
		return nil, sdk.Errorf(sdk.ErrBadInput, "the file holds no %s: %s", f.Rows, t.seenInstead())
	}
	return t, t.findLayout()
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
			t.findColumns(line)
		}
		t.queue = append(t.queue, line)
		size += len(line.Text)
		if t.choice != nil || t.options.Column == "" && t.isData(line) {
			bare++
		} else if t.options.Column == "" && t.isData(withoutAside(line)) {
			withAside++
		}
	}
	if t.choice == nil && withAside > max(bare, 1) { // text after only a few rows could be damage
		t.asides = true
		t.Notes = append(t.Notes, "a column of remarks or sets was left out")
	}
	return nil
}

// seenInstead says what a file without data has.
func (t *Table) seenInstead() string {
	switch remark := t.reader.markup.remark; {
	case len(t.Titles) >= maxTitles:
		return fmt.Sprintf("its first %d lines are text, and no more may stand before the data", maxTitles)
	case len(t.Titles) > 0:
		last := t.Titles[len(t.Titles)-1]
		return fmt.Sprintf("on line %d, for one, %s", last.Number, t.Stray(last))
	case remark != "":
		return "it has only comments, such as " + Quote(remark)
	}
	return "it is empty, or has only rules and brackets"
}

// Stray says which cell of a row is no data.
func (t *Table) Stray(row Row) string {
	for _, cell := range t.withoutLabel(row.Cells) {
		switch {
		case t.format.IsCell(cell):
		case cell == "":
			return "a cell is empty"
		case t.format.Words && strings.Contains(cell, "E+"):
			return Quote(cell) + " is a number, as when a spreadsheet takes a word for one"
		default:
			return Quote(cell) + " is not " + t.format.Cell
		}
	}
	return Quote(row.Text) + " is no row"
}

func (t *Table) withoutLabel(cells []string) []string {
	if len(cells) > 1 && !t.format.IsCell(cells[0]) && t.format.IsLabelled(cells) {
		return cells[1:]
	}
	return cells
}

// isRow is the rule for data: every cell is data, but perhaps for a label in front.
func (t *Table) isRow(row Row) bool {
	isHeader := t.choice != nil && row.Line == t.choice.header
	hasStray := slices.ContainsFunc(t.withoutLabel(row.Cells), func(cell string) bool { return !t.format.IsCell(cell) })
	return len(row.Cells) > 0 && !hasStray && !isHeader && !isBlank(row.Text)
}

func (t *Table) isData(line Line) bool { return t.isRow(Row{line, t.format.Cells(line.Text)}) }

// rows yields the rows that were read ahead, and if toEnd all the others, trimmed and cut at the format's RowEnds.
func (t *Table) rows(toEnd bool) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for i := 0; i < len(t.queue) || toEnd; i++ {
			line, err := t.line(i)
			if errors.Is(err, io.EOF) {
				return
			}
			for j := 0; j < len(t.format.RowEnds) && !isWindows(line.Text); j++ {
				line.Text = t.format.RowEnds[j].ReplaceAllString(line.Text, "$1\n$2")
			}
			for line.Text = range strings.SplitSeq(line.Text, "\n") {
				if !yield(Row{line, t.format.Cells(line.Text)}, err) {
					return
				}
			}
		}
	}
}

func (t *Table) line(i int) (Line, error) {
	if i < len(t.queue) {
		return t.trim(t.queue[i])
	}
	line, err := t.reader.next()
	if err != nil {
		return line, err
	}
	return t.trim(line)
}

// Chosen reports whether the columns of the data are known. Rows then have no others.
func (t *Table) Chosen() bool { return t.choice != nil }

// Each calls visit with every row of data in turn. damage returns an error for any other row that
// looks too much like data to be passed over.
func (t *Table) Each(damage, visit func(Row) error) error {
	each := t.eachRow
	if t.options.Transpose {
		each = t.eachColumn
	}
	err := each(damage, visit)
	t.noteAll("taken as titles", t.skipped)
	t.noteAll("with a comment that looks like data", t.reader.markup.hidden)
	return err
}

func (t *Table) eachRow(damage, visit func(Row) error) error {
	var started bool
	var footer Line
	for row, err := range t.rows(true) {
		isRepeatedTitle := func(title Row) bool { return started && title.Text == row.Text } // as on each page
		switch isRow := t.isRow(row); {
		case isRow && footer.Number > 0:
			err = footer.Errorf("%s stands between rows of data; if more columns follow it, print wider lines or write CSV, "+
				"and if it is a remark, start it with #", Quote(footer.Text))
		case err != nil:
		case isRow && t.numberedHeader:
			t.numberedHeader = false
			t.skip(row)
		case isRow:
			started = true
			err = t.data(row, visit)
		case !isBlank(row.Text) && !slices.ContainsFunc(t.Titles, isRepeatedTitle):
			if started {
				footer = cmp.Or(footer, row.Line)
			}
			err = t.title(row, damage)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) data(row Row, visit func(Row) error) error {
	if t.Indexed {
		t.lastIndex = row.Cells[0]
		row.Cells = row.Cells[1:]
	}
	if len(row.Cells) == 0 {
		return row.Errorf("nothing follows the index; mend the row")
	}
	if !t.CellPerRow {
		return visit(row)
	}
	for cell := range slices.Chunk(row.Cells, 1) {
		if err := visit(Row{row.Line, cell}); err != nil {
			return err
		}
	}
	return nil
}

// title passes over a row that is no data, unless it could be a damaged one.
func (t *Table) title(row Row, damage func(Row) error) error {
	t.skip(row)
	switch {
	case len(t.skipped) > 2*maxTitles:
		return row.Errorf("more than %d lines of text stand around the data; cut them off", maxTitles)
	case t.choice != nil && row.Line == t.choice.header:
		return nil
	case noValues.MatchString(row.Text) && row.Text != "None" && row.Text != "NULL": // which a function that prints returns
		return row.Errorf("the row has only missing values, %s; fill it in, or remove it", Quote(row.Text))
	}
	return damage(row)
}

func (t *Table) skip(row Row) {
	t.skipped = append(t.skipped, fmt.Sprintf("line %d (%q)", row.Number, text.Clip(row.Text, 20)))
}

func (t *Table) noteAll(what string, items []string) {
	if items != nil {
		t.Notes = append(t.Notes, what+": "+text.Clip(strings.Join(items, ", "), 100))
	}
}
