package lines

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	remark       = regexp.MustCompile(`[,;\t] *("\pL[^"]*"|\pL[^,;\t]*)[ \t]*$`)
	remarkHeader = regexp.MustCompile(`(?i)[,;\t] *"?(notes?|comments?|remarks?)"?[ \t]*$`)
	label        = regexp.MustCompile(`^(?:\pL+_?)?([0-9]+)[.:]?$`)
	indexHeader  = regexp.MustCompile(`(?i)^(|i|k|t|id|idx|index|no\.?|nr\.?|n°|num|number|rank|row|line|step|time|sample|reading|label|name|unnamed:.*)$`)
)

// Counts reports whether cells count up by one, as 0 1 2, 1. 2. 3. and g0 g1 g2 do.
func Counts(cells []string) (from int, ok bool) {
	for i, cell := range cells {
		value, isLabel := Label(cell)
		if i == 0 {
			from = value
		}
		if !isLabel || value != from+i {
			return 0, false
		}
	}
	return from, len(cells) > 0
}

// Label returns the number in a cell that could be the index of a row.
func Label(cell string) (int, bool) {
	if value, err := strconv.Atoi(cell); err == nil {
		return value, value >= 0
	}
	match := label.FindStringSubmatch(cell)
	if match == nil {
		return 0, false
	}
	value, err := strconv.Atoi(match[1])
	return value, err == nil
}

// NamesIndex reports whether a header's cell is a usual name for an index column, or is empty.
func NamesIndex(cell string) bool { return indexHeader.MatchString(strings.TrimSpace(cell)) }

// Order returns, for a header that numbers its columns out of order, as b2 b1 b0 does, the column of
// each number in turn. For any other header it returns nil.
func Order(header []string) []int {
	columns := make([]int, len(header))
	for i := range columns {
		columns[i] = i
	}
	number := func(column int) int {
		value, _ := Label(header[column])
		return value
	}
	slices.SortFunc(columns, func(a, b int) int { return number(a) - number(b) })
	if from, counts := Counts(Arrange(header, columns)); !counts || from > 1 || slices.IsSorted(columns) {
		return nil
	}
	return columns
}

// Arrange returns the cells in the order of some columns. It leaves a row of another length alone.
func Arrange(cells []string, columns []int) []string {
	if len(cells) != len(columns) {
		return cells
	}
	arranged := make([]string, len(cells))
	for i, column := range columns {
		arranged[i] = cells[column]
	}
	return arranged
}

func withoutRemark(line Line) Line {
	if at := remark.FindStringIndex(line.Text); at != nil {
		line.Text = line.Text[:at[0]]
	}
	return line
}

// hasRemarks reports whether a table's last column is text: its header says so, or every one of
// several rows has some. Text after only a few rows could be damage.
func hasRemarks(rows []Line, isData func(Line) bool) bool {
	with := 0
	for _, line := range rows {
		switch {
		case remarkHeader.MatchString(line.Text):
			return true
		case isData(line):
			return false
		case isData(withoutRemark(line)):
			with++
		}
	}
	return with > 1
}
