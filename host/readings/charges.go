package readings

import (
	"encoding/csv"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
)

var (
	// A row in brackets, after an optional index and before any closing marks.
	bracketed   = regexp.MustCompile(`^[^\[({]*[\[({]+([^\[\](){}]*[\d.][\s,;]+[^\[\](){}\s,;][^\[\](){}]*)[\])}]+[\s,;")]*$`)
	commaSpace  = regexp.MustCompile(`,[\s"]|[\s"],`)
	rowName     = regexp.MustCompile(`^\pL[\pL\d _-]*:?$|^\d{4}-\d\d-\d\d([ T][\d:.]+Z?)?$`)
	leadingZero = regexp.MustCompile(`^0\d`)

	// The whole part may be in groups of three.
	pointNumber = regexp.MustCompile(`^[-+]?(([1-9]\d{0,2}([, ']\d{3})+|\d+)(\.\d*)?|\.\d+)([eE][-+]?\d+)?$`)
	ungroup     = strings.NewReplacer(",", "", " ", "", "'", "")
	swapMarks   = strings.NewReplacer(",", ".", ".", ",")

	// marksOf gives the decimal marks that --decimal-comma allows.
	marksOf = map[sdk.Claim]string{sdk.Unknown: ".,", sdk.Yes: ",", sdk.No: "."}
)

type charges struct {
	table      *tabletext.Table
	scheme     flash.Scheme
	transposed bool
	width      int    // of the file's first row
	marks      string // the decimal marks that the file may still be using
}

// isLabelled lets a name or a date label a row too.
func isLabelled(cells []string) bool {
	return len(cells) > 2 && (tabletext.IsNumbered(cells) || rowName.MatchString(cells[0]) && !tabletext.IsMissing(cells[0]))
}

// areRealized reports whether rows are as realize prints them, with no header and no index: whole
// numbers between single spaces, which take every value from 0 to the highest.
func areRealized(rows []tabletext.Row) bool {
	for _, row := range rows {
		levels := slices.Compact(slices.Sorted(strings.SplitSeq(row.Text, " ")))
		for level := range levels {
			if _, found := slices.BinarySearch(levels, strconv.Itoa(level)); !found {
				return false
			}
		}
	}
	return true
}

// index lets the scheme decide, if it fits the rows in only one way.
func (c *charges) index(sample []tabletext.Row) sdk.Claim {
	cells := sample[0].Cells
	isWhole := func(cell string) bool { return !strings.ContainsAny(cell, ".,") }
	with := c.scheme.Check(len(cells)) == nil
	without := c.scheme.Check(len(cells)-1) == nil
	decides := with != without && !c.transposed
	switch alone := len(sample) == 1; {
	case areRealized(sample), alone && isWhole(strings.Join(cells, "")):
		return sdk.No
	case decides && without:
		return sdk.Yes
	case decides, alone && slices.ContainsFunc(cells[1:], isWhole):
		return sdk.No
	}
	return sdk.Unknown
}

func (c *charges) demodulate(row tabletext.Row, number int) ([]flash.Permutation, error) {
	readings, err := c.levels(row)
	if err != nil {
		return nil, err
	}
	if len(row.Cells) != c.width && !c.transposed {
		return nil, row.Errorf("the rows differ in length: this one has %d cells, and the first has %d; mend the row", len(row.Cells), c.width)
	}
	perms, err := flash.Demodulate(c.scheme, readings[0])
	if len(readings) > 1 {
		if other, _ := flash.Demodulate(c.scheme, readings[1]); !slices.EqualFunc(perms, other, slices.Equal) {
			return nil, row.Errorf("a mark here may be for decimals or for thousands, and the order depends on it; say which with --decimal-comma yes or no")
		}
	}
	if tie, ok := errors.AsType[*flash.TieError](err); ok {
		return nil, row.Errorf("cells %d and %d of row %d share a window and a level, so they have no order; "+
			"give the readings more digits (cells count from 0)", tie.A, tie.B, number)
	}
	if err != nil {
		return nil, row.Errorf("%v", err)
	}
	return perms, nil
}

// damage refuses a row that is no reading but has too many numbers for a title.
func (c *charges) damage(row tabletext.Row) error {
	if strings.Contains(row.Text, "unrealizable") {
		return row.Errorf("this row was unrealizable, so it has no levels; remove it")
	}
	numeric := 0
	for _, cell := range row.Cells {
		cell = strings.TrimLeft(cell, "+-.")
		if cell != "" && cell[0] >= '0' && cell[0] <= '9' || tabletext.IsMissing(cell) {
			numeric++
		}
	}
	leading := slices.IndexFunc(row.Cells, func(cell string) bool { return !isNumber(cell) })
	if leading < max(c.width, 2) && (2*numeric < c.width || 2*numeric < len(row.Cells)) {
		return nil
	}
	return row.Errorf("%s; mend it, or start the line with # if it is a title", c.table.Stray(row))
}

// separated returns a row without its brackets, and what parts its cells. A comma may be a decimal mark instead.
func separated(row string) (_ string, separator rune) {
	if strings.ContainsAny(row, "[({") {
		row = bracketed.ReplaceAllString(row, "$1")
	}
	row = strings.Trim(row, " \t")
	commas := strings.Count(row, ",")
	switch {
	case strings.Contains(strings.TrimRight(row, ";"), ";"):
		return row, ';'
	case strings.Contains(row, "\t") && !strings.Contains(row, ",\t"):
		return row, '\t'
	case commas > 0 && (!strings.Contains(row, " ") || commas > len(strings.Fields(row)) || commaSpace.MatchString(row)):
		return row, ','
	}
	return row, ' '
}

// cellsOf returns the cells of a row, without empty ones at its ends.
func cellsOf(row string) []string {
	row, separator := separated(row)
	cells := strings.Fields(row)
	if separator != ' ' {
		r := csv.NewReader(strings.NewReader(row))
		r.Comma = separator
		r.LazyQuotes = true
		r.TrimLeadingSpace = separator != '\t'
		cells, _ = r.Read() // with lazy quotes, any one line parses
	}
	for i, cell := range cells {
		cells[i] = strings.Trim(cell, " \t\"';[]")
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	for len(cells) > 0 && cells[0] == "" {
		cells = cells[1:]
	}
	return cells
}

func isNumber(cell string) bool {
	cells := []string{cell}
	return parse(cells, '.') != nil || parse(cells, ',') != nil
}

// parse returns the values of cells with a decimal mark, or nil if one has none.
func parse(cells []string, mark rune) (values []float64) {
	for _, cell := range cells {
		if mark == ',' {
			cell = swapMarks.Replace(cell)
		}
		x, err := strconv.ParseFloat(ungroup.Replace(cell), 64)
		if err != nil || strings.Trim(cell, "0123456789") != "" && !pointNumber.MatchString(cell) {
			return nil
		}
		values = append(values, x)
	}
	return values
}

// levels returns the values of a row under each decimal mark that is still possible. 1.234 fits
// either mark, and 0,5 rules one out for the whole file.
func (c *charges) levels(row tabletext.Row) (readings [][]float64, err error) {
	_, separator := separated(row.Text)
	byBareCommas := separator == ',' && !strings.Contains(row.Text, `"`) && row.Unit == "line"
	hasPoint := strings.Contains(row.Text, ".")
	if byBareCommas && !hasPoint && slices.ContainsFunc(row.Cells, leadingZero.MatchString) {
		return nil, row.Errorf("commas seem both to separate the cells and to mark decimals; save the file with semicolons or decimal points")
	}
	var left string
	for _, mark := range c.marks {
		if values := parse(row.Cells, mark); values != nil {
			readings = append(readings, values)
			left += string(mark)
		}
	}
	if i := slices.IndexFunc(row.Cells, func(cell string) bool { return left == "" && !isNumber(cell) }); i >= 0 {
		return nil, row.Errorf("%s is not a number; mend it, or give --index-column yes if every row has such a label", tabletext.Quote(row.Cells[i]))
	}
	if left == "" {
		return nil, row.Errorf("the decimal marks differ between the numbers, or from --decimal-comma; use one throughout")
	}
	c.marks = left
	if byBareCommas && hasPoint { // the point is the mark, unless the user says otherwise
		c.marks = left[:1]
	}
	return readings[:len(c.marks)], nil
}
