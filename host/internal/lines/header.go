package lines

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	wordHeader = regexp.MustCompile(`(?i)^((code ?)?words?|bits)$`)
	numbered   = regexp.MustCompile(`^(\D*)(\d{1,5})(\D*)$`)
)

// A header names the columns that hold the data: a series such as c0, c1, c2, in any order, or the
// one column "word". Whatever other columns a table has are then left out.
type header struct {
	separator byte // ' ' for any run of spaces
	width     int
	columns   []int
	others    []string
}

func parseHeader(text string, words bool) *header {
	h := &header{separator: ' '}
	if i := strings.IndexAny(text, ";\t,"); i >= 0 {
		h.separator = text[i]
	}
	names := h.split(text)
	series := map[string]map[int]int{} // by the name without its number: the column of each number
	for column, name := range names {
		name = strings.Trim(name, ` "'`)
		if names[column] = name; words && wordHeader.MatchString(name) && h.separator != ' ' {
			h.columns = []int{column}
		}
		if match := numbered.FindStringSubmatch(name); match != nil && match[1] != "" {
			number, _ := strconv.Atoi(match[2])
			if series[match[1]+match[3]] == nil {
				series[match[1]+match[3]] = map[int]int{}
			}
			series[match[1]+match[3]][number] = column
		}
	}
	for _, columns := range series {
		numbers := slices.Sorted(maps.Keys(columns))
		if h.columns == nil && len(series) == 1 && len(numbers) > 1 && numbers[0] <= 1 && numbers[len(numbers)-1]-numbers[0] == len(numbers)-1 {
			for _, number := range numbers {
				h.columns = append(h.columns, columns[number])
			}
		}
	}
	for column, name := range names {
		if h.columns != nil && len(names) != len(h.columns) && !slices.Contains(h.columns, column) {
			h.others = append(h.others, Quote(name))
		}
	}
	if h.width = len(names); h.columns == nil {
		return nil
	}
	return h
}

// split leaves quotes on the cells, and drops empty cells at the end.
func (h *header) split(text string) (cells []string) {
	if h.separator == ' ' {
		return strings.Fields(text)
	}
	start, quoted := 0, false
	for i := range len(text) + 1 {
		if i == len(text) || text[i] == h.separator && !quoted {
			cells, start = append(cells, text[start:i]), i+1
		} else if text[i] == '"' {
			quoted = !quoted
		}
	}
	for len(cells) > 0 && strings.Trim(cells[len(cells)-1], ` "`) == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// fit reports whether the header describes a row. An index column may have no name.
func (h *header) fit(row string) bool {
	cells := h.split(row)
	if _, indexed := Label(strings.Trim(strings.Join(cells[:min(len(cells), 1)], ""), ` "`)); indexed && len(cells) == h.width+1 {
		for i := range h.columns {
			h.columns[i]++
		}
		h.width, h.others = h.width+1, append(h.others, "the first")
	}
	return len(cells) > slices.Max(h.columns) && len(cells) <= h.width
}

// project returns a row with only the columns of the data, in their order, and whether one of
// them is empty.
func (h *header) project(row string) (_ string, fits, gap bool) {
	cells := h.split(row)
	if len(cells) > h.width {
		return row, false, false
	}
	kept := make([]string, len(h.columns))
	for i, column := range h.columns {
		if column >= len(cells) {
			return row, false, false
		}
		kept[i] = cells[column]
	}
	return strings.Join(kept, string(h.separator)), true, slices.ContainsFunc(kept, isBlank)
}
