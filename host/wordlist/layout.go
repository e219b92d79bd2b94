package wordlist

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const otherSpellings = "for positions of ones give --words positions and -n, for integers --words decimal or hex and -n, and for one column of a table --column"

// parser finds the words in the rows of a table. The first rows decide its layout.
type parser struct {
	spelling
	table     *tabletext.Table
	scheme    sdk.Scheme // zero, or (1,2)
	transpose bool
	indexed   bool // the first cell of a row is no part of a word
	several   bool // each cell is a word of its own
	grouped   bool // a word is several groups of bits
	length    int  // of a row, in bits
	lastIndex string
	numbers   []tabletext.Line
	kept      []string // the rows to transpose, or else their first bits, for a hint
}

func newParser(ctx context.Context, r io.Reader, o Options) (p *parser, err error) {
	p = &parser{spelling: spelling{name: cmp.Or(o.Words, "bits"), n: o.N, first: 1, seen: map[int]bool{}}, transpose: o.Transpose, scheme: o.Scheme}
	switch {
	case cellOf[p.name] == nil:
		return nil, sdk.Errorf(sdk.ErrBadInput, "--words %q is unknown; use bits, positions, decimal or hex", o.Words)
	case o.N < 0 || o.N == 1 || o.N > lrm.MaxN:
		return nil, sdk.Errorf(sdk.ErrBadInput, "-n %d is no length of a word; give 2 to %d", o.N, lrm.MaxN)
	case o.Transpose && p.name != "bits":
		return nil, sdk.Errorf(sdk.ErrBadInput, "--transpose takes a matrix of bits; leave out --words")
	}
	p.table, err = tabletext.NewTable(ctx, r, tabletext.Format{IsData: p.isRow, Column: o.Column, Words: true})
	switch {
	case err != nil:
		return nil, err
	case len(p.table.Sample) > 0:
		return p, p.findLayout(o.IndexColumn)
	case len(p.table.Titles) == 0:
		return nil, sdk.Errorf(sdk.ErrBadInput, "the file holds no words: it is empty, or all comments; write one word of 0s and 1s on each line")
	}
	last := p.table.Titles[len(p.table.Titles)-1]
	return nil, noWords{sdk.Errorf(sdk.ErrBadInput, "the file holds no words: line %d, for one, has %s; %s", last.Number, p.strayCell(last), otherSpellings)}
}

// isRow reports whether a line is all words or parts of one, but perhaps for an index.
func (p *parser) isRow(line tabletext.Line) bool {
	if isBits(line.Text) {
		return true
	}
	row := p.cells(line.Text)
	if len(row) == 0 || slices.ContainsFunc(row[1:], p.isStray) {
		return false
	}
	if !p.isStray(row[0]) {
		return true
	}
	_, labelled := tabletext.Label(row[0])
	return labelled && len(strings.Join(row[1:], "")) > 1
}

func (p *parser) findLayout(index sdk.Claim) (err error) {
	sample := p.table.Sample
	var rows [][]string
	for _, line := range sample {
		rows = append(rows, p.cells(line.Text))
	}
	// A header, or a label on every row, has dealt with any index.
	if !p.table.Named() && (sample[len(sample)-1].Label == "" || sample[0].Number == sample[len(sample)-1].Number && len(sample) > 1) {
		p.indexed = index == sdk.Yes
		if index == sdk.Unknown {
			p.indexed, err = p.findIndex(rows)
		}
	}
	if p.indexed {
		rows = withoutFirst(rows)
	}
	top := rows[0]
	if err != nil || len(top) == 0 {
		return cmp.Or(err, sample[0].Errorf("nothing follows the index; leave out --index-column"))
	}
	if slices.Contains(digits.FindAllString(fmt.Sprint(rows), -1), "0") {
		p.first = 0
	}
	p.several = p.isWhole(top[0])
	if p.name != "bits" || p.several || len(top) == 1 {
		return nil
	}
	byLength := func(a, b string) int { return len(a) - len(b) }
	least, most := len(slices.MinFunc(top, byLength)), len(slices.MaxFunc(top, byLength))
	if least == 1 && most > 2 && !p.table.Named() {
		return sample[0].Errorf("a lone bit stands beside a longer group, and may be no part of the word; join them, or choose the words with --column")
	}
	// Groups are words if they follow from each other and the rows do not, or if a program listed them.
	listed := strings.ContainsAny(sample[0].Label+sample[0].Text, "[({") && strings.ContainsAny(sample[0].Text, `"'`)
	p.several = least > 1 && (listed || least > 2 && isCode(top[:2])) && (len(rows) == 1 || !isCode(joined(rows[:2])))
	p.grouped = !p.several && most > 1
	titled := len(p.table.Titles) > 0 && sample[0].Label == "" && !sample[0].Wrapped
	if len(rows) == 1 && !p.several && !titled && !p.table.Named() && p.n == 0 {
		return sample[0].Errorf("all the bits are in this one row, which may be one word or many; put each word on a line of its own, or give -n if it is one")
	}
	return nil
}

func (p *parser) findIndex(rows [][]string) (bool, error) {
	var column []string
	stray := 0
	for _, row := range rows {
		if len(row) < 2 {
			return false, nil
		}
		column = append(column, row[0])
		if p.isStray(row[0]) || p.isWhole(row[0]) != p.isWhole(row[1]) {
			stray++
		}
	}
	from, counts := tabletext.Counts(column)
	if len(rows) == 1 { // one cell does not count, and may be a damaged word
		counts = counts && stray > 0 && from <= 1 && len(rows[0][0]) <= len("g_1") && len(rows[0][0]) != len(rows[0][1])
	}
	switch {
	case !counts:
		return len(rows) > 2 && 2*stray > len(rows), nil // an index with gaps in it
	case stray > 0, p.name == "bits" && len(rows[0][0]) != len(rows[0][1]):
		return true, nil
	case p.name != "bits", isCode(joined(withoutFirst(rows))) && !isCode(joined(rows)):
		return false, p.table.Sample[0].Errorf("the first column may be an index or data; say which with --index-column yes or no")
	}
	return false, nil
}

func withoutFirst(rows [][]string) (rest [][]string) {
	for _, row := range rows {
		rest = append(rest, row[1:])
	}
	return rest
}

func joined(rows [][]string) (words []string) {
	for _, row := range rows {
		words = append(words, strings.Join(row, ""))
	}
	return words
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

func (p *parser) unit() string {
	sample := p.table.Sample
	switch {
	case p.transpose:
		return "column"
	case p.several && len(p.cells(sample[0].Text)) > 1 && !p.indexed, len(sample) > 1 && sample[0].Number == sample[1].Number:
		return "word"
	}
	return "line"
}

func (p *parser) read(l *list) error {
	l.unit = p.unit()
	return p.each(func(v lrm.Word, place int) error {
		if err := l.start(sdk.Params{N: v.Len(), Scheme: p.scheme}); err != nil {
			return err
		}
		return l.add(v, place)
	}, l.most)
}

// each calls visit with every word of the file, and its line or column. It keeps at most budget
// bytes of a matrix to transpose.
func (p *parser) each(visit func(v lrm.Word, place int) error, budget int) error {
	words := 0
	take := func(bits string, place int) error {
		v, err := lrm.ParseWord(bits)
		switch {
		case len(bits) < 2:
			err = fmt.Errorf("a word needs at least 2 bits; put each word on one line, or give --words")
		case p.n != 0 && len(bits) != p.n:
			err = fmt.Errorf("the word has %d bits, and -n says %d; leave out -n", len(bits), p.n)
		case err == nil:
			words++
			return visit(v, place)
		}
		return sdk.Errorf(sdk.ErrBadInput, "%s %d: %v", strings.Replace(p.unit(), "word", "line", 1), place, err)
	}
	err := p.table.Each(p.damage, func(line tabletext.Line) error {
		return p.eachInRow(line, func(bits string) error {
			if !p.transpose {
				if len(p.kept) < lrm.MaxN {
					p.kept = append(p.kept, strings.Clone(bits[:min(len(bits), 8)]))
				}
				return take(bits, line.Number)
			}
			p.kept = append(p.kept, strings.Clone(bits))
			if len(p.kept) > lrm.MaxN || len(p.kept)*len(bits) > budget {
				return line.Errorf("the matrix is too large to transpose, with more than %d rows or a tenth of --memory", lrm.MaxN)
			}
			return nil
		})
	})
	for j := 0; err == nil && p.transpose && j < p.length; j++ {
		err = take(p.column(j), j+1)
	}
	if err == nil && len(p.numbers) >= max(words, 2) {
		return p.numbers[0].Errorf("there are no fewer rows of other numbers, such as this, than of words; %s", otherSpellings)
	}
	return err
}

func (p *parser) eachInRow(line tabletext.Line, visit func(bits string) error) error {
	cells := []string{line.Text}
	if p.indexed || !isBits(line.Text) {
		cells = p.cells(line.Text)
	}
	if p.indexed {
		p.lastIndex = cells[0]
		cells = cells[1:]
	}
	size := max(len(cells), 1)
	if p.several {
		size = 1
	}
	if len(cells) == 0 {
		return line.Errorf("nothing follows the index; mend the row")
	}
	for word := range slices.Chunk(cells, size) {
		bits, err := p.bits(word)
		if err != nil {
			return line.Errorf("%v", err)
		}
		p.length = cmp.Or(p.length, len(bits))
		if len(bits) != p.length {
			return line.Errorf("the words differ in length: this one has %d bits, and that on line %d has %d; if a spreadsheet dropped "+
				"leading zeros, format the column as text and enter the words again; in a table, choose them with --column",
				len(bits), p.table.Sample[0].Number, p.length)
		}
		if err := visit(bits); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) column(j int) string {
	bits := make([]byte, len(p.kept))
	for i, row := range p.kept {
		bits[i] = row[j]
	}
	return string(bits)
}
