package wordlist

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
)

var (
	prose  = regexp.MustCompile(`\pL{3}|[=:]|^\d{1,4}[-./]\d\d?[-./]\d{1,4}$`)
	bitRun = regexp.MustCompile(`[01]+`)
	letter = regexp.MustCompile(`[\pL2-9]`)
)

// damage refuses a line that is no word but may have been one.
func (p *parser) damage(line tabletext.Line) error {
	row := p.cells(line.Text)
	if len(row) > 2 && tabletext.NamesIndex(row[0]) {
		row = row[1:]
	}
	// A header may number the columns, but 0,1,2 could as well be a word with one bad bit.
	from, counts := tabletext.Counts(row)
	severalColumns := len(row) > 2 || len(row) == 2 && !p.indexed
	if counts && from <= 1 && severalColumns && (len(row) > 3 || !isBits(row[0]) || line.Text[0] == ',') {
		return nil
	}
	n := p.firstLength()
	isProse := prose.MatchString(line.Label + line.Text)
	if len(row) > 0 && p.adjoins(row[0]) {
		row = row[1:]
		isProse = prose.MatchString(strings.Join(row, " "))
	}
	whole := strings.Join(row, "")
	runs := bitRun.FindAllString(strings.Join(row, " "), -1)
	bits := len(strings.Join(runs, ""))
	sound := len(slices.DeleteFunc(slices.Clone(row), p.isStray))
	switch {
	case !isProse && (p.name != "bits" || p.several) && digits.MatchString(whole),
		!isProse && bits >= len(letter.FindAllString(whole, -1)), // mostly bits, or only marks
		slices.ContainsFunc(runs, func(run string) bool { return len(run) >= max(n-1, 3) }),
		len(row) >= n && 2*sound >= n,
		len(row) == 1 && len([]rune(whole)) == n && bits > 0,
		len(whole) >= n-1 && strings.Trim(whole, "01lIOo.") == "",
		p.name != "bits" && isProse && set.MatchString(line.Text) && line.Label != "":
		cure := "mend it, or choose the words with --column or --words"
		if isProse && bits < n-1 { // too few to be a word
			cure = "mend it, or start the line with # if it is a title"
		}
		return line.Errorf("this looks like a damaged word: it has %s; %s", p.strayCell(line), cure)
	case !isProse && digits.MatchString(whole):
		p.numbers = append(p.numbers, line)
	}
	return nil
}

// adjoins reports whether a cell is the index that would come just before or just after those of the words.
func (p *parser) adjoins(cell string) bool {
	if !p.indexed {
		return false
	}
	_, before := tabletext.Counts([]string{cell, p.cells(p.table.Sample[0].Text)[0]})
	_, after := tabletext.Counts([]string{p.lastIndex, cell})
	return before || after
}

// firstLength returns the bits in the first word, or the first row of a matrix to transpose.
func (p *parser) firstLength() int {
	if p.length == 0 {
		_ = p.eachInRow(p.table.Sample[0], func(string) error { return nil }) // a fault is reported in its turn
	}
	return max(p.length, 2)
}

func (p *parser) strayCell(line tabletext.Line) string {
	row := p.cells(line.Text)
	for i, cell := range row {
		if _, labelled := tabletext.Label(cell); !p.isStray(cell) || i == 0 && labelled && len(row) > 1 {
			continue
		}
		if strings.Contains(cell, "E+") {
			return tabletext.Quote(cell) + ", as when a spreadsheet takes a word for a number"
		}
		return tabletext.Quote(cell) + " where only " + strings.Replace(p.name, "bits", "0s and 1s", 1) + " may stand"
	}
	return tabletext.Quote(line.Text)
}

// doubt returns a hint at another way to read a list that is no code. If a header shows that the
// list was misread, there is no verdict to give, and it returns an error.
func (p *parser) doubt() (hint string, err error) {
	top := p.table.Sample[0]
	width := len(p.cells(top.Text))
	sideBySide := p.grouped || p.several && width > 1 && len(p.table.Sample) > 1 && !strings.ContainsAny(top.Label+top.Text, "[({")
	if titles := p.table.Titles; sideBySide && len(titles) > 0 && !p.table.Named() {
		header := titles[len(titles)-1]
		if names := len(p.cells(header.Text)); names > 1 && (names == width || names == width-1) {
			return "", header.Errorf("%s names several columns, which together are no code; choose the words with --column NAME or NUMBER", tabletext.Quote(header.Text))
		}
	}
	if sideBySide {
		hint = "; if only one column holds the words, choose it with --column"
	}
	var columns []string
	for j := 0; !p.transpose && j < len(p.kept[0]); j++ {
		columns = append(columns, p.column(j))
	}
	if len(columns) > 1 && isCode(columns) {
		hint += "; the columns start as a code does, so if they are the words, give --transpose"
	}
	return hint, nil
}

// notes says what was left out or taken for granted.
func (p *parser) notes() []string {
	notes := p.table.Notes()
	if p.indexed {
		notes = append(notes, "the first column was taken as an index")
	}
	if p.grouped {
		notes = append(notes, "groups of bits side by side were joined into one word, where --column would choose among them")
	}
	if p.name == "positions" {
		notes = append(notes, fmt.Sprintf("position %d was taken as bit 0", p.first))
	}
	return notes
}
