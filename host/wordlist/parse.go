package wordlist

import (
	"context"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lrmhost/lrmhost/host/internal/lines"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// parser turns the rows of a file into words. The first rows decide its layout.
type parser struct {
	table   *lines.Table
	indexed bool // the first cell of a row is no bit
	several bool // each cell is a word of its own
	n       int
	first   int // the line of the first word
}

var (
	// 1,0;0,0 is two bits from a spreadsheet that writes decimal commas.
	decimalComma = regexp.MustCompile(`(^|[;\t"])([01]),0+`)
	wholeNumber  = regexp.MustCompile(`^[01](\.0*)?([eE][-+]?0+)?$`)
	prose        = regexp.MustCompile(`\pL{3}|[=:]|^\d{1,4}[-./]\d\d?[-./]\d{1,4}$`)
)

// cells splits a row at every separator. Bits that were written as 1.0 or TRUE come out as 1.
func cells(row string) []string {
	if strings.Contains(row, ",0") && strings.ContainsAny(row, ";\t\"") {
		if plain := decimalComma.ReplaceAllString(row, "$1$2"); !strings.Contains(plain, ",") || strings.Contains(row, `","`) {
			row = plain
		}
	}
	fields := strings.FieldsFunc(row, func(c rune) bool {
		return c != '0' && c != '1' && strings.ContainsRune(" \t,;:=\"'[](){}", c)
	})
	for i, cell := range fields {
		switch {
		case isBits(cell):
		case wholeNumber.MatchString(cell):
			fields[i] = cell[:1]
		case strings.EqualFold(cell, "true"):
			fields[i] = "1"
		case strings.EqualFold(cell, "false"):
			fields[i] = "0"
		case strings.HasPrefix(cell, "0b") && isBits(cell[2:]):
			fields[i] = cell[2:]
		}
	}
	// A list's bullet is no cell, and in g_{0} the number belongs to the name.
	if len(fields) > 1 && slices.Contains([]string{"-", "*", "•"}, fields[0]) && len(fields[1]) > 1 {
		fields = fields[1:]
	}
	if len(fields) > 2 && strings.HasSuffix(fields[0], "_") {
		fields = append([]string{fields[0] + fields[1]}, fields[2:]...)
	}
	return fields
}

func isBits(s string) bool {
	for i := range len(s) {
		if s[i]|1 != '1' {
			return false
		}
	}
	return s != ""
}

// isRow reports whether a line is all bits, but perhaps for an index.
func isRow(line lines.Line) bool {
	if isBits(line.Text) {
		return true
	}
	row := cells(line.Text)
	if len(row) == 0 {
		return false
	}
	_, labelled := lines.Label(row[0])
	rest := strings.Join(row[1:], "")
	return isBits(row[0]+rest) || labelled && len(rest) > 1 && isBits(rest)
}

func newParser(ctx context.Context, r io.Reader, indexColumn sdk.Claim) (*parser, error) {
	table, err := lines.NewTable(lines.NewReader(ctx, r), true, isRow)
	if err != nil {
		return nil, err
	}
	if len(table.Sample) == 0 {
		why := "it is empty"
		if len(table.Titles) > 0 {
			last := table.Titles[len(table.Titles)-1]
			why = "line " + strconv.Itoa(last.Number) + ", for one, has " + strayCell(last)
		}
		return nil, sdk.Errorf(sdk.ErrBadInput, "the file holds no words: %s; write one word of 0s and 1s on each line", why)
	}
	var rows [][]string
	for _, line := range table.Sample {
		rows = append(rows, cells(line.Text))
	}
	p := &parser{table: table, indexed: indexColumn == sdk.Yes && !table.Named(), first: table.Sample[0].Number}
	if indexColumn == sdk.Unknown && !table.Named() {
		if p.indexed, err = p.findIndex(rows); err != nil {
			return nil, err
		}
	}
	top := p.bitCells(rows[0])
	if lengths := cellLengths(top); !table.Named() && lengths[0] == 1 && lengths[len(lengths)-1] > 2 {
		return nil, table.Sample[0].Errorf("a lone bit stands beside a longer group, and may be no part of the word; " +
			"join them, or give the words' column the header \"word\"")
	}
	p.several = len(top) > 1 && len(top[0]) > 2 && isCode(top) && (len(rows) == 1 || !isCode(joined(rows[:2], p.indexed)))
	if p.n = len(strings.Join(top, "")); p.several {
		p.n = len(top[0])
	} else if len(rows) == 1 && len(top) > 1 && len(table.Titles) == 0 {
		return nil, table.Sample[0].Errorf("all the bits are on this one line, which may be one word or many; put each word on a line of its own")
	}
	return p, nil
}

func (p *parser) bitCells(row []string) []string {
	if p.indexed {
		row = row[1:]
	}
	return row
}

func cellLengths(row []string) []int {
	lengths := make([]int, max(len(row), 1))
	for i, cell := range row {
		lengths[i] = len(cell)
	}
	slices.Sort(lengths)
	return lengths
}

func joined(rows [][]string, indexed bool) (words []string) {
	for _, row := range rows {
		if indexed {
			row = row[1:]
		}
		words = append(words, strings.Join(row, ""))
	}
	return words
}

func (p *parser) findIndex(rows [][]string) (bool, error) {
	var column []string
	notBits := 0
	for _, row := range rows {
		if len(row) < 2 {
			return false, nil
		}
		if column = append(column, row[0]); !isBits(row[0]) {
			notBits++
		}
	}
	if _, counts := lines.Counts(column); !counts || len(rows) == 1 && notBits == 0 {
		return len(rows) > 2 && 2*notBits > len(rows), nil // an index with gaps in it
	}
	if notBits > 0 || len(rows[0][0]) != len(rows[0][1]) {
		return true, nil
	}
	// Only 0 and 1 were counted, which bits can do too.
	if isCode(joined(rows, true)) && !isCode(joined(rows, false)) {
		return false, p.table.Sample[0].Errorf("the first column may be an index or a bit; say which with --index-column yes or no")
	}
	return false, nil
}

func isCode(words []string) bool {
	for i := 1; i < len(words); i++ {
		v, err := lrm.ParseWord(words[i-1])
		u, _ := lrm.ParseWord(words[i])
		if _, ok := v.MoveTo(u); err != nil || !ok {
			return false
		}
	}
	return true
}

// each calls visit with every word of the file and its line.
func (p *parser) each(visit func(v lrm.Word, line int) error) error {
	return p.table.Each(p.damage, func(line lines.Line) error {
		words := []string{line.Text}
		if p.indexed || !isBits(line.Text) {
			if words = p.bitCells(cells(line.Text)); !p.several {
				words = []string{strings.Join(words, "")}
			}
		}
		for _, word := range words {
			v, err := p.word(line, word)
			if err == nil {
				err = visit(v, line.Number)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func (p *parser) word(line lines.Line, word string) (lrm.Word, error) {
	switch {
	case word != "" && !isBits(word):
		return lrm.Word{}, damagedWord(line)
	case len(word) != p.n:
		return lrm.Word{}, line.Errorf("the words differ in length: this one has %d bits, and that on line %d has %d; "+
			"if a spreadsheet dropped leading zeros, format the column as text and enter the words again", len(word), p.first, p.n)
	case p.n < 2:
		return lrm.Word{}, line.Errorf("a word needs at least 2 bits; put each word on one line")
	}
	v, err := lrm.ParseWord(word)
	if err != nil {
		return v, line.Errorf("%v", err)
	}
	return v, nil
}

// damage refuses a line that is no word but may have been one.
func (p *parser) damage(line lines.Line) error {
	row := cells(line.Text)
	if len(row) > 2 && lines.NamesIndex(row[0]) {
		row = row[1:]
	}
	// A header may number the columns, but 0,1,2 could as well be a word with one bad bit.
	if from, counts := lines.Counts(row); counts && from <= 1 && len(row) > 1 && (len(row) > 3 || !isBits(row[0]) || line.Text[0] == ',') {
		return nil
	}
	bitCells, bits, letters, run, longest := 0, 0, 0, 0, 0
	for _, cell := range row {
		if isBits(cell) {
			bitCells++
		}
		for _, c := range cell {
			if run++; c != '0' && c != '1' {
				run = 0
			}
			if longest = max(longest, run); run > 0 {
				bits++
			} else if unicode.IsLetter(c) || unicode.IsDigit(c) {
				letters++
			}
		}
	}
	whole := strings.Join(row, "")
	switch {
	case bits >= letters && !prose.MatchString(line.Text), // mostly bits, or only marks such as "..."
		longest >= max(p.n-1, 3),
		len(row) >= p.n && 2*bitCells >= p.n,
		len(row) == 1 && len([]rune(whole)) == p.n && bits > 0,
		len(whole) >= p.n-1 && strings.Trim(whole, "01lIOo") == "":
		return damagedWord(line)
	}
	return nil
}

func damagedWord(line lines.Line) error {
	return line.Errorf("this looks like a damaged word: it has %s; mend it, or start the line with # if it is a title", strayCell(line))
}

func strayCell(line lines.Line) string {
	row := cells(line.Text)
	for i, cell := range row {
		if _, labelled := lines.Label(cell); isBits(cell) || i == 0 && labelled && len(row) > 1 && !isRow(line) {
			continue
		}
		if strings.Contains(cell, "E+") {
			return lines.Quote(cell) + ", as when a spreadsheet takes a word for a number"
		}
		return lines.Quote(cell) + " where only 0s and 1s may stand"
	}
	return lines.Quote(line.Text)
}
