package tabletext

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	wordHeader  = regexp.MustCompile(`(?i)^((code ?)?words?|bits)$`)
	numbered    = regexp.MustCompile(`^(\D+)(\d{1,5})(\D*)$`)
	columnRange = regexp.MustCompile(`^(\d{1,5})(?:(?:\.\.|-)(\d{1,5}))?$`)
	byNumber    = regexp.MustCompile(`^[-\d., ]+$`)
	// An aside is text in the last column, or a set beside the data.
	aside = regexp.MustCompile(`[,;\t] *("\pL\pL[^"]*"|\pL\pL[^,;\t]*)[ \t]*$|[\s,;]"?\{[\d,\s]*\}"?|\s[(\[][\d,\s]*[)\]]$`)
)

// A choice says which columns hold the data: those that the user named, the one column "word", or
// a series such as c0, c1, c2, in any order.
type choice struct {
	header    Line // has no text if the columns were chosen by number
	separator byte
	width     int
	columns   []int
	others    []string
}

// chooseColumns returns the choice that a header makes for the row below it, or nil.
func (t *Table) chooseColumns(header, row Line) *choice {
	c := &choice{header: header, separator: separatorOf(header.Text)}
	names := split(header.Text, c.separator)
	for i, name := range names {
		names[i] = strings.Trim(name, ` "'`)
	}
	switch word := slices.IndexFunc(names, wordHeader.MatchString); {
	case t.options.Column != "":
		c.columns = listed(names, t.options.Column)
	case t.format.Words && word >= 0 && c.separator != ' ':
		c.columns = []int{word}
	default:
		c.columns = series(names)
	}
	c.width = len(names)
	cells := c.cells(row.Text)
	if c.columns == nil || len(cells) == 0 {
		return nil
	}
	if startsWithLabel(cells) && len(cells) == len(names)+1 {
		names = slices.Insert(names, 0, "") // an index may have no name
		for i := range c.columns {
			c.columns[i]++
		}
		c.width++
	}
	if len(cells) <= slices.Max(c.columns) && t.options.Column == "" || len(cells) > c.width {
		return nil
	}
	inOrder := slices.Sorted(slices.Values(c.columns))
	for i, name := range names {
		switch _, chosen := slices.BinarySearch(inOrder, i); {
		case chosen:
		case name == "" || header == row:
			c.others = append(c.others, strconv.Itoa(i+1))
		default:
			c.others = append(c.others, Quote(name))
		}
	}
	return c
}

// findColumns looks above a line for its header. Columns that are chosen by number need none.
func (t *Table) findColumns(line Line) {
	above := t.reader.markup.header // numpy.savetxt writes it as a comment
	if len(t.queue) > 0 {
		above = t.queue[len(t.queue)-1]
	}
	if !byNumber.MatchString(t.options.Column) {
		if above.Number <= line.Number {
			t.choice = t.chooseColumns(above, line)
		}
		return
	}
	t.choice = t.chooseColumns(line, line)
	if t.choice != nil {
		t.choice.header = Line{Number: line.Number - 1}
	}
	if row, err := t.trim(line); err != nil || !t.isData(row) {
		t.choice = nil
	}
}

// trim cuts a line down to the columns of the data.
func (t *Table) trim(line Line) (Line, error) {
	c := t.choice
	if t.asides {
		return withoutAside(line), nil
	}
	if c == nil || line.Number < c.header.Number || line.Text == c.header.Text {
		return line, nil
	}
	cells := c.cells(line.Text)
	kept := make([]string, len(c.columns))
	for i, column := range c.columns {
		if column < len(cells) {
			kept[i] = cells[column]
		}
	}
	row := line
	row.Text = strings.Join(kept, string(c.separator))
	mayBeShifted := c.separator == ' ' && t.options.Column != "" // between blanks, an empty cell leaves no trace
	endsEarly := len(cells) < c.width && len(cells) > slices.Max(c.columns)
	fits := len(cells) == c.width || endsEarly && !mayBeShifted
	switch gap := slices.IndexFunc(kept, isBlank); {
	case !fits && gap < 0 && t.isData(row), !fits && len(cells) > 1 && t.isData(line):
		return line, line.Errorf("the row does not have the %d cells of the header or the first row; mend one or the other", c.width)
	case gap >= 0 && (t.isData(row) || t.isData(line) || startsWithLabel(cells) || !prose.MatchString(line.Text)):
		return line, line.Errorf("a cell is empty, in column %d; mend the row", c.columns[gap]+1)
	case !fits || gap >= 0:
		return line, nil
	}
	return row, nil
}

func withoutAside(line Line) Line {
	if last := aside.FindString(line.Text); !IsMissing(strings.Trim(last, ",; \t\"")) {
		line.Text = aside.ReplaceAllString(line.Text, "")
	}
	return line
}

// listed returns the columns in a list of names, numbers from 1 and ranges, or nil if one is missing.
func listed(names []string, list string) (columns []int) {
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
	columnOf := map[int]int{}
	for column, name := range names {
		if match := numbered.FindStringSubmatch(name); match != nil {
			number, _ := strconv.Atoi(match[2])
			stems[match[1]+match[3]] = true
			columnOf[number] = column
		}
	}
	for stem := range stems { // R and pandas turn bit, bit, bit into bit, bit.1, bit.2
		bare, dotted := strings.CutSuffix(stem, ".")
		if _, taken := columnOf[0]; dotted && !taken && slices.Contains(names, bare) {
			columnOf[0] = slices.Index(names, bare)
		}
	}
	numbers := slices.Sorted(maps.Keys(columnOf))
	if len(stems) != 1 || len(numbers) < 2 || numbers[0] > 1 || slices.Max(numbers)-numbers[0] != len(numbers)-1 {
		return nil
	}
	for _, number := range numbers {
		columns = append(columns, columnOf[number])
	}
	return columns
}

// separatorOf returns what parts the names of a header, with ' ' for any run of blanks.
func separatorOf(header string) byte {
	for _, separator := range []byte(";\t,") {
		if len(split(header, separator)) > 1 {
			return separator
		}
	}
	return ' '
}

// cells keeps empty cells at the end of a row if the header has columns for just those.
func (c *choice) cells(row string) []string {
	if all := splitAll(row, c.separator); len(all) == c.width {
		return all
	}
	return split(row, c.separator)
}

// split returns the cells of a row, without empty ones at the end.
func split(row string, separator byte) []string {
	cells := splitAll(row, separator)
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
