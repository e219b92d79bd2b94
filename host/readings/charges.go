// Package readings reads rows of charge levels, and rows of permutations, as people save them.
// docs/files.md says which spellings it knows. What it cannot read is sdk.ErrBadInput.
package readings

import (
	"cmp"
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
)

// Options settle what a file leaves open. The zero Options leave it all to the file.
type Options struct {
	// IndexColumn says whether the first cell of each row is an index.
	IndexColumn sdk.Claim
	// NumberedHeader says whether a first row such as 0,1,2,3 is a header.
	NumberedHeader sdk.Claim
	// DecimalComma says whether 1,234 is less than 2, and 1.234 more than a thousand.
	DecimalComma sdk.Claim
}

// Demodulate calls visit with the permutations of each row of charge levels in r, and its number,
// counted from 1. Its notes say which lines and columns it left out.
func Demodulate(ctx context.Context, r io.Reader, s flash.Scheme, o Options, visit func(row int, perms []flash.Permutation) error) (notes []string, err error) {
	table, err := tabletext.NewTable(ctx, r, tabletext.Format{IsData: isNumbers, Field: "levels"})
	if err != nil {
		return nil, err
	}
	c := &charges{table: table, scheme: s, n: 2, style: numberStyle{point: o.DecimalComma != sdk.Yes, comma: o.DecimalComma != sdk.No}}
	if len(table.Sample) == 0 {
		return nil, cmp.Or(table.Each(c.damage, func(line tabletext.Line) error {
			return line.Errorf("too much text stands before the first row; cut it off")
		}), table.NoRows("charge levels", "write the numbers of one reading on each line"))
	}
	if err := c.findLayout(o); err != nil {
		return nil, err
	}
	row := 0
	err = table.Each(c.damage, func(line tabletext.Line) error {
		row++
		perms, err := c.demodulate(line, row)
		if err != nil {
			return err
		}
		return visit(row, perms)
	})
	notes = table.Notes()
	if c.indexed {
		notes = append(notes, "the first column was taken as an index")
	}
	return notes, err
}

type charges struct {
	table   *tabletext.Table
	scheme  flash.Scheme
	style   numberStyle
	indexed bool
	n       int
}

// isNumbers reports whether a line is all numbers, but perhaps for a label at its front.
func isNumbers(line tabletext.Line) bool {
	row, _ := split(line.Text)
	if len(row) > 2 && isLabel(row[0]) {
		row = row[1:]
	}
	return len(row) > 0 && !slices.ContainsFunc(row, func(cell string) bool { return !isNumber(cell) })
}

func isLabel(cell string) bool {
	if _, numbered := tabletext.Label(cell); numbered || tabletext.IsMissing(cell) {
		return numbered && !isNumber(cell)
	}
	return rowName.MatchString(cell)
}

var rowName = regexp.MustCompile(`^\pL[\pL\d _-]*:?$|^\d{4}-\d\d-\d\d([ T][\d:.]+Z?)?$`)

func (c *charges) findLayout(o Options) (err error) {
	var rows [][]string
	for _, line := range c.table.Sample {
		row, _ := split(line.Text)
		rows = append(rows, row)
	}
	c.n = len(rows[0])
	if !c.table.Named() {
		rows, err = c.findColumns(rows, o)
	}
	for _, row := range rows {
		c.style.narrow(row[max(len(row)-c.n, 0):])
	}
	return err
}

// findColumns looks for a header of numbers and for an index, and returns the rows below the header.
func (c *charges) findColumns(rows [][]string, o Options) (_ [][]string, err error) {
	// What realize prints never has a header or an index.
	realized := !slices.ContainsFunc(c.table.Sample, func(line tabletext.Line) bool { return !isLowestLevels(line.Text) })
	var header []string
	// A header names columns, and a list in brackets is only one of them.
	if titles := c.table.Titles; len(titles) > 0 && !bracketed.MatchString(c.table.Sample[0].Text) {
		// Words with only spaces between them are a title.
		if last := titles[len(titles)-1].Text; strings.ContainsAny(last, ",;\t") {
			header, _ = split(last)
		}
	}
	numbers := rows[0]
	if isLabel(numbers[0]) {
		numbers = numbers[1:]
	}
	if from, counts := tabletext.Counts(numbers); counts && from <= 1 && len(rows) > 1 && o.NumberedHeader != sdk.No {
		index, counted := tabletext.Label(rows[1][0])
		switch evident := len(numbers)+1 == len(rows[1]) && (len(numbers) != len(rows[0]) || counted && index <= 1); {
		case evident || o.NumberedHeader == sdk.Yes:
			header, rows = rows[0], rows[1:]
			c.table.DropHeader()
		case !realized && len(header) != len(numbers) && len(numbers) == len(rows[1]):
			return nil, c.table.Sample[0].Errorf("this may be a header that numbers the cells, or a reading; say which with --header yes or no")
		}
	}
	labelled := strings.HasPrefix(c.table.Sample[0].Label, "[") // then the index is gone already
	c.indexed = o.IndexColumn == sdk.Yes && !labelled
	if o.IndexColumn == sdk.Unknown && !labelled && (!realized || header != nil) {
		c.indexed, err = c.findIndex(header, rows)
	}
	c.n = len(rows[0])
	if c.indexed {
		c.n--
	}
	if _, numbered := tabletext.Counts(header); numbered && len(header) > 1 && len(header) != c.n && err == nil {
		return nil, c.table.Sample[0].Errorf("it has %d cells, and the header has %d; mend one or the other", c.n, len(header))
	}
	return rows, err
}

// isLowestLevels reports whether a line is whole numbers that take every value from 0 to the highest.
func isLowestLevels(line string) bool {
	var levels []int
	for cell := range strings.SplitSeq(line, " ") {
		level, err := strconv.Atoi(cell)
		if err != nil {
			return false
		}
		levels = append(levels, level)
	}
	slices.Sort(levels)
	return levels[0] == 0 && len(slices.Compact(slices.Clone(levels))) == levels[len(levels)-1]+1
}

func (c *charges) findIndex(header []string, rows [][]string) (bool, error) {
	var column []string
	for _, row := range rows {
		column = append(column, row[0])
	}
	width := len(rows[0])
	from, counts := tabletext.Counts(column)
	_, headerCounts := tabletext.Counts(header)
	switch {
	case len(header) == width && tabletext.NamesIndex(header[0]), len(header) == width-1 && headerCounts && counts:
		return true, nil
	case len(header) == width && headerCounts:
		return false, nil
	case !slices.ContainsFunc(column, isNumber) && (len(rows) > 1 || len(header) == width || strings.HasSuffix(column[0], ":")):
		return true, nil
	case !counts || len(rows) == 1 && (from > 1 || !strings.ContainsAny(strings.Join(rows[0], ""), ".,")):
		return false, nil
	}
	with := c.scheme.Check(width) == nil
	without := c.scheme.Check(width-1) == nil
	if with != without {
		return without, nil
	}
	if len(rows) == 1 && slices.ContainsFunc(rows[0][1:], func(cell string) bool { return !strings.ContainsAny(cell, ".,") }) {
		return false, nil
	}
	return false, c.table.Sample[0].Errorf("the first column may be an index or a cell; say which with --index-column yes or no")
}

func (c *charges) demodulate(line tabletext.Line, number int) ([]flash.Permutation, error) {
	row, byCommas := split(line.Text)
	if c.indexed {
		row = row[1:]
	}
	if i := slices.IndexFunc(row, func(cell string) bool { return !isNumber(cell) }); i >= 0 {
		return nil, line.Errorf("%s is not a number; mend it, or give --index-column yes if it labels the row", tabletext.Quote(row[i]))
	}
	if byCommas && slices.ContainsFunc(row, leadingZero.MatchString) && !strings.Contains(line.Text, ".") {
		return nil, line.Errorf("commas seem both to separate the cells and to mark decimals; save the file with semicolons or decimal points")
	}
	if len(row) != c.n {
		return nil, line.Errorf("the rows differ in length: this one has %d cells, and the first has %d; mend the row", len(row), c.n)
	}
	readings := c.style.read(row, byCommas)
	if len(readings) == 0 {
		return nil, line.Errorf("the decimal marks differ between the numbers, or from --decimal-comma; use one throughout")
	}
	perms, err := flash.Demodulate(c.scheme, readings[0])
	if len(readings) > 1 {
		if other, _ := flash.Demodulate(c.scheme, readings[1]); !slices.EqualFunc(perms, other, slices.Equal) {
			return nil, line.Errorf("a mark here may be for decimals or for thousands, and the order depends on it; say which with --decimal-comma yes or no")
		}
	}
	if tie := new(flash.TieError); errors.As(err, &tie) {
		return nil, line.Errorf("cells %d and %d of row %d share a window and a level, so they have no order; "+
			"give the readings more digits (cells count from 0)", tie.A, tie.B, number)
	}
	if err != nil {
		return nil, line.Errorf("%v", err)
	}
	return perms, nil
}

var leadingZero = regexp.MustCompile(`^0\d`)

// damage refuses a line that is no row but has too many numbers for a title.
func (c *charges) damage(line tabletext.Line) error {
	row, _ := split(line.Text)
	if strings.Contains(line.Text, "unrealizable") {
		return line.Errorf("this row was unrealizable, so it has no levels; remove it")
	}
	numeric := 0
	for _, cell := range row {
		cell = strings.TrimLeft(cell, "+-.")
		if cell != "" && cell[0] >= '0' && cell[0] <= '9' || tabletext.IsMissing(cell) {
			numeric++
		}
	}
	leading := slices.IndexFunc(row, func(cell string) bool { return !isNumber(cell) })
	if leading < max(c.n, 2) && (2*numeric < c.n || 2*numeric < len(row)) {
		return nil
	}
	bad := row[leading]
	if bad == "" {
		return line.Errorf("a cell is empty; mend the row")
	}
	return line.Errorf("%s is not a number; mend it, or start the line with # if it is a title", tabletext.Quote(bad))
}
