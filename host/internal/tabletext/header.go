package tabletext

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const missing = `(?i:nan|na|n/a|inf|infinity|null|none)`

var (
	wordHeader  = regexp.MustCompile(`(?i)^((code ?)?words?|bits)$`)
	numbered    = regexp.MustCompile(`^(\D+)(\d{1,5})(\D*)$`)
	columnRange = regexp.MustCompile(`^(\d{1,5})(?:(?:\.\.|-)(\d{1,5}))?$`)
	rowLabel    = regexp.MustCompile(`^(?:\pL+_?|\+)?([0-9]+)[.:]?$`)
	indexHeader = regexp.MustCompile(`(?i)^\s*(|id|idx|index|no\.?|nr\.?|n°|num|number|rank|row|line|step|time.*|date.*|sample|reading|label|name|unnamed:.*)\s*$`)
	noValue     = regexp.MustCompile(`^[-+]?` + missing + `$`)
	noValues    = regexp.MustCompile(`^\W*(\w*\d\W+)?(` + missing + `\W*)+$`) // after any index
)

// A header says which columns hold the data: those that the user chose, the one column "word", or
// a series such as c0, c1, c2, in any order.
type header struct {
	separator byte // ' ' for any run of blanks
	width     int
	columns   []int
	others    []string
}

// parseHeader returns the header that a line is for the row below it, or nil.
func parseHeader(line, row string, f Format) *header {
	h := &header{separator: ' '}
	for _, separator := range []byte(",\t;") {
		if len(split(line, separator)) > 1 {
			h.separator = separator
		}
	}
	names := split(line, h.separator)
	for i, name := range names {
		names[i] = strings.Trim(name, ` "'`)
	}
	switch word := slices.IndexFunc(names, wordHeader.MatchString); {
	case f.Column != "":
		h.columns = choose(names, f.Column)
	case f.Words && word >= 0 && h.separator != ' ':
		h.columns = []int{word}
	default:
		h.columns = series(names)
	}
	h.width = len(names)
	cells := h.cells(row)
	if h.columns == nil || len(cells) == 0 {
		return nil
	}
	if _, indexed := Label(strings.Trim(cells[0], ` "`)); indexed && len(cells) == len(names)+1 {
		names = slices.Insert(names, 0, "") // an index may have no name
		for i := range h.columns {
			h.columns[i]++
		}
		h.width++
	}
	if len(cells) <= slices.Max(h.columns) && f.Column == "" || len(cells) > h.width {
		return nil
	}
	for _, column := range h.columns {
		names[column] = "\n"
	}
	for i, name := range names {
		if name != "\n" && (name == "" || line == row) {
			h.others = append(h.others, strconv.Itoa(i+1))
		} else if name != "\n" {
			h.others = append(h.others, Quote(name))
		}
	}
	return h
}

// cells keeps empty cells at the end of a row if the header has columns for just those.
func (h *header) cells(row string) []string {
	all := splitAll(row, h.separator)
	if len(all) == h.width {
		return all
	}
	return withoutBlankEnd(all)
}

// choose returns the columns in a list of names, numbers from 1 and ranges, or nil if one is missing.
func choose(names []string, list string) (columns []int) {
	for item := range strings.SplitSeq(list, ",") {
		item = strings.TrimSpace(item)
		from := 1 + slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, item) })
		to := from
		if match := columnRange.FindStringSubmatch(item); match != nil {
			from, _ = strconv.Atoi(match[1])
			to, _ = strconv.Atoi(cmp.Or(match[2], match[1]))
		}
		if from < 1 || to < from || to > len(names) {
			return nil
		}
		for column := from; column <= to; column++ {
			columns = append(columns, column-1)
		}
	}
	return columns
}

// series returns the columns whose names count from 0 or 1, in the order of their numbers.
func series(names []string) (columns []int) {
	stems := map[string]bool{}
	byNumber := map[int]int{}
	for column, name := range names {
		if match := numbered.FindStringSubmatch(name); match != nil {
			number, _ := strconv.Atoi(match[2])
			stems[match[1]+match[3]] = true
			byNumber[number] = column
		}
	}
	for stem := range stems { // R and pandas turn bit, bit, bit into bit, bit.1, bit.2
		bare, dotted := strings.CutSuffix(stem, ".")
		if _, taken := byNumber[0]; dotted && !taken && slices.Contains(names, bare) {
			byNumber[0] = slices.Index(names, bare)
		}
	}
	numbers := slices.Sorted(maps.Keys(byNumber))
	if len(stems) != 1 || len(numbers) < 2 || numbers[0] > 1 || slices.Max(numbers)-numbers[0] != len(numbers)-1 {
		return nil
	}
	for _, number := range numbers {
		columns = append(columns, byNumber[number])
	}
	return columns
}

// split returns the cells of a row, without empty ones at the end.
func split(row string, separator byte) []string { return withoutBlankEnd(splitAll(row, separator)) }

func withoutBlankEnd(cells []string) []string {
	for len(cells) > 0 && strings.Trim(cells[len(cells)-1], ` "`) == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// splitAll takes what is in quotes for one cell, and so what is in brackets, unless they enclose the row.
func splitAll(row string, separator byte) (cells []string) {
	if strings.IndexAny(row, "[({") == 0 && count(strings.TrimRight(row, "])},; "), "])}") == 0 {
		row = strings.Trim(row, "[](){},; ")
	}
	start, depth, quoted := 0, 0, false
	for i, c := range []byte(row + string(separator)) {
		switch {
		case i == len(row), !quoted && depth <= 0 && (c == separator || c == '\t' && separator == ' '):
			if i > start || separator != ' ' {
				cells = append(cells, row[start:i])
			}
			start = i + 1
		case c == '"':
			quoted = !quoted
		case c == '[' || c == '(' || c == '{':
			depth++
		case c == ']' || c == ')' || c == '}':
			depth--
		}
	}
	return cells
}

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
	match := rowLabel.FindStringSubmatch(cell)
	if match == nil {
		return 0, false
	}
	value, err := strconv.Atoi(match[1])
	return value, err == nil
}

// NamesIndex reports whether a header's cell is a usual name for an index column, or is empty.
func NamesIndex(cell string) bool { return indexHeader.MatchString(cell) }

// IsMissing reports whether a cell stands for a value that is missing, as NaN does.
func IsMissing(cell string) bool { return noValue.MatchString(cell) }
