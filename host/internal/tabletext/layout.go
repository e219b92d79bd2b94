package tabletext

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

var (
	rowLabel = regexp.MustCompile(`^(?:\pL+_?|\+)?([0-9]+)[.:]?$`)
	// NamesIndex reports whether a header's cell is a usual name for an index column, or is empty.
	NamesIndex = regexp.MustCompile(`(?i)^\s*(|id|idx|index|no\.?|nr\.?|n°|num|number|rank|row|line|step|time.*|date.*|` +
		`sample|reading|label|name|unnamed:.*)\s*$`).MatchString
)

// findLayout takes a numbered header and an index column out of the sample.
func (t *Table) findLayout() (err error) {
	var title Row
	if len(t.Titles) > 0 {
		title = t.Titles[len(t.Titles)-1]
	}
	// Words with only spaces between them are a title, and a list in brackets is only one column.
	if strings.ContainsAny(title.Text, ",;\t") && !t.Sample[0].InBrackets() && !t.Chosen() {
		t.Names = title.Cells
	}
	t.numberedHeader, err = t.hasNumberedHeader(title)
	if err != nil {
		return err
	}
	if t.numberedHeader {
		t.Names = t.Sample[0].Cells
		t.Sample = t.Sample[1:]
	}
	t.Indexed, err = t.hasIndex()
	if err != nil || !t.Indexed {
		return err
	}
	t.Notes = append(t.Notes, "the first column was taken as an index")
	t.firstIndex = t.Sample[0].Cells[0]
	for i, row := range t.Sample {
		t.Sample[i].Cells = row.Cells[1:]
	}
	if len(t.Sample[0].Cells) == 0 {
		return t.Sample[0].Errorf("nothing follows the index; leave out --index-column")
	}
	return nil
}

// hasNumberedHeader is the rule for a first row that looks like data. Unless the user says otherwise,
// only one that counts from 0 or 1 can be a header.
func (t *Table) hasNumberedHeader(title Row) (bool, error) {
	if len(t.Sample) < 2 || t.options.Header == sdk.No || t.Chosen() && t.choice.header.Text != "" {
		return false, nil
	}
	first, second := t.Sample[0], t.Sample[1]
	numbers := t.withoutLabel(first.Cells)
	from, counts := Counts(numbers)
	counts = counts && from <= 1 && len(numbers) > 1
	asks := t.format.AsksHeader != nil && t.format.AsksHeader(t.Sample)
	comment := t.reader.markup.header
	titled := title.Number > 0 || comment.Number > 0 && comment.Number < first.Number
	start, rowsCount := Counts(firstColumn(t.Sample[1:]))
	namesIndex := len(numbers) < len(first.Cells) && !IsNumbered(first.Cells)
	standsOverIndex := len(numbers) == len(first.Cells) && rowsCount && start <= 1
	leavesRoomForIndex := len(numbers)+1 == len(second.Cells) && (namesIndex || standsOverIndex)
	switch {
	case counts && t.options.Header == IfItCounts, counts && leavesRoomForIndex && !t.format.Words: // positions of ones come in rows of any length
		return true, nil
	case t.options.Header == sdk.Yes:
		return !titled || counts && (t.format.AsksHeader != nil || len(title.Cells) != len(first.Cells)), nil
	case !counts || len(t.Names) == len(numbers) || len(numbers) != len(second.Cells):
		return false, nil
	case asks:
		return false, first.Errorf("this may be a header that numbers the cells, or data; say which with --header yes or no")
	case t.format.AsksHeader == nil && !first.InBrackets() && len(numbers) == len(first.Cells):
		t.Notes = append(t.Notes, fmt.Sprintf("line %d counts up, and was read as data; if it is a header, give --header yes", first.Number))
	}
	return false, nil
}

// hasIndex is the rule for the first column.
func (t *Table) hasIndex() (bool, error) {
	first, last := t.Sample[0], t.Sample[len(t.Sample)-1]
	// A label on every row was the index, and is gone.
	if t.Chosen() || strings.HasPrefix(last.Label, "[") || last.Label != "" && last.Number > first.Number {
		return false, nil
	}
	if t.options.IndexColumn == sdk.Yes || t.options.IndexColumn == sdk.No {
		return t.options.IndexColumn == sdk.Yes, nil
	}
	if slices.ContainsFunc(t.Sample, func(row Row) bool { return len(row.Cells) < 2 }) {
		return false, nil
	}
	column := firstColumn(t.Sample)
	labels := len(slices.DeleteFunc(slices.Clone(column), t.format.IsCell))
	from, counts := Counts(column)
	counts = counts && (len(column) > 1 || from <= 1)
	width := len(first.Cells)
	headed := len(t.Names) == width && (counts || !t.format.Words) // a title above bits may look like a header
	_, numbered := Counts(t.Names)
	holdsLabels := counts && labels > 0 || 2*labels > len(column)
	if len(column) == 1 { // one label may be a damaged cell
		isShort := counts && len(column[0]) <= len("g_1") && len(column[0]) != len(first.Cells[1])
		holdsLabels = holdsLabels && (headed || isShort || strings.HasSuffix(column[0], ":"))
	}
	switch {
	case holdsLabels, counts && t.options.IndexColumn == IfItCounts, headed && NamesIndex(t.Names[0]), counts && numbered && len(t.Names) == width-1:
		return true, nil
	case !counts, headed && numbered, t.format.Index == nil:
		return false, nil
	}
	isIndex := t.format.Index(t.Sample)
	if isIndex == sdk.Unknown {
		return false, first.Errorf("the first column may be an index or data; say which with --index-column yes or no")
	}
	return isIndex == sdk.Yes, nil
}

func firstColumn(rows []Row) (column []string) {
	for _, row := range rows {
		column = append(column, row.Cells[0])
	}
	return column
}

// InBrackets reports whether a program printed the row as a list.
func (l Line) InBrackets() bool { return strings.ContainsAny(l.Label+l.Text, "[({") }

// Adjoins reports whether a cell is the index that would come just before the data, or just after that so far.
func (t *Table) Adjoins(cell string) bool {
	_, before := Counts([]string{cell, t.firstIndex})
	_, after := Counts([]string{t.lastIndex, cell})
	return before || after
}

// IsNumbered reports whether a row starts with a label such as 3, 3. or g_3, and more than a digit follows.
func IsNumbered(cells []string) bool {
	return len(cells) > 1 && startsWithLabel(cells) && (len(cells) > 2 || len(cells[1]) > 1)
}

func startsWithLabel(cells []string) bool {
	return len(cells) > 0 && rowLabel.MatchString(strings.Trim(cells[0], ` "`))
}

// Counts reports whether cells count up by one, as 0 1 2, 1. 2. 3. and g0 g1 g2 do.
func Counts(cells []string) (from int, ok bool) {
	for i, cell := range cells {
		value, err := strconv.Atoi(rowLabel.ReplaceAllString(cell, "$1"))
		if i == 0 {
			from = value
		}
		if err != nil || value < 0 || value != from+i {
			return 0, false
		}
	}
	return from, len(cells) > 0
}

// eachColumn holds the whole matrix, as one string for each row. In a matrix of bits, each bit is a column.
func (t *Table) eachColumn(damage, visit func(Row) error) error {
	var matrix []string
	var width int
	room := int64(min(sdk.MemoryLimit(t.reader.ctx)/5, 1<<40))
	err := t.eachRow(damage, func(row Row) error {
		if all := strings.Join(row.Cells, ""); t.format.Words && strings.Trim(all, "01.") == "" {
			row.Cells = strings.Split(all, "")
		}
		if width > 0 && len(row.Cells) != width {
			return row.Errorf("the rows differ in length: this one has %d cells, and the first has %d; mend the row", len(row.Cells), width)
		}
		width = len(row.Cells)
		matrix = append(matrix, strings.Join(row.Cells, "\n"))
		room -= int64(len(matrix[len(matrix)-1]))
		if len(matrix) > lrm.MaxN || room < 0 {
			return row.Errorf("the matrix is too large to transpose, with more than %d rows or a fifth of --memory", lrm.MaxN)
		}
		return nil
	})
	for j := 0; err == nil && j < width; j++ {
		cells := make([]string, len(matrix))
		for i, row := range matrix {
			cells[i], matrix[i], _ = strings.Cut(row, "\n")
		}
		err = visit(Row{Line{Number: j + 1, Text: strings.Join(cells, " "), Unit: "column"}, cells})
	}
	return err
}
