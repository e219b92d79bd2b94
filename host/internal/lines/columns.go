package lines

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	remark      = regexp.MustCompile(`[,;\t] *("\pL\pL[^"]*"|\pL\pL[^,;\t]*)[ \t]*$`)
	noValue     = regexp.MustCompile(`(?i)^[-+]?(nan|na|n/a|inf|infinity|null|none)$`)
	label       = regexp.MustCompile(`^(?:\pL+_?)?([0-9]+)[.:]?$`)
	indexHeader = regexp.MustCompile(`(?i)^(|id|idx|index|no\.?|nr\.?|n°|num|number|rank|row|line|step|time.*|date.*|sample|reading|label|name|unnamed:.*)$`)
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

// IsMissing reports whether a cell stands for a value that is missing, as NaN does.
func IsMissing(cell string) bool { return noValue.MatchString(cell) }

func withoutRemark(line Line) Line {
	if at := remark.FindStringIndex(line.Text); at != nil && !IsMissing(strings.Trim(line.Text[at[0]+1:], " \t\"")) {
		line.Text = line.Text[:at[0]]
	}
	return line
}

// hasRemarks reports whether a table's last column is text on every one of several rows.
// Text after only a few rows could be damage.
func hasRemarks(rows []Line, isData func(Line) bool) bool {
	with := 0
	for _, line := range rows {
		switch {
		case isData(line):
			return false
		case isData(withoutRemark(line)):
			with++
		}
	}
	return with > 1
}
