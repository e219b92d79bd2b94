package wordlist

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// wordTable finds the words in the rows of a table.
type wordTable struct {
	spelling
	*tabletext.Table
	grouped bool             // a word is several groups of bits
	numbers []tabletext.Line // the titles that are other numbers
}

func (how reading) readWords(ctx context.Context, in io.Reader, l *list) (err error) {
	t := &wordTable{spelling: spelling{name: cmp.Or(how.Words, "bits"), n: how.N, first: 1, seen: map[int]bool{}}}
	switch {
	case cellOf[t.name] == nil:
		return sdk.Errorf(sdk.ErrBadInput, "--words %q is unknown; use bits, positions, decimal or hex", how.Words)
	case how.N < 0 || how.N == 1 || how.N > lrm.MaxN:
		return sdk.Errorf(sdk.ErrBadInput, "-n %d is no length of a word; give 2 to %d", how.N, lrm.MaxN)
	case how.table.Transpose && t.name != "bits":
		return sdk.Errorf(sdk.ErrBadInput, "--transpose takes a matrix of bits; leave out --words")
	}
	t.Table, err = tabletext.NewTable(ctx, in, tabletext.Format{
		Rows:       "words",
		Cell:       "written in " + strings.Replace(t.name, "bits", "0s and 1s", 1),
		Cells:      t.cells,
		IsCell:     t.isCell,
		IsLabelled: tabletext.IsNumbered,
		Index:      t.index,
		Words:      true,
	}, how.table)
	if err != nil {
		return err
	}
	if err := t.findGroups(); err != nil {
		return err
	}
	l.misread = t.namesSeveralColumns()
	length := 0
	err = t.Each(t.damage, func(row tabletext.Row) error {
		bits, err := t.bits(row.Cells)
		length = cmp.Or(length, len(bits))
		switch {
		case err != nil:
			return row.Errorf("%v", err)
		case len(bits) != length:
			return row.Errorf("the words differ in length: this one has %d bits, and that on line %d has %d; if a spreadsheet "+
				"dropped leading zeros, format the column as text and enter the words again", len(bits), t.Sample[0].Number, length)
		case len(bits) < 2:
			return row.Errorf("a word needs at least 2 bits")
		case t.n != 0 && len(bits) != t.n:
			return row.Errorf("the word has %d bits, and -n says %d; leave out -n", len(bits), t.n)
		}
		return how.addWord(l, bits, row.Line)
	})
	if err == nil && len(t.numbers) >= max(l.words, 2) {
		return t.numbers[0].Errorf("there are no fewer rows of other numbers, such as this, than of words")
	}
	l.notes = t.Notes
	if t.grouped {
		l.notes = append(l.notes, "groups of bits side by side were joined into one word, where --column would choose among them")
	}
	if t.name == "positions" {
		l.notes = append(l.notes, fmt.Sprintf("position %d was taken as bit 0", t.first))
	}
	return err
}

func (how reading) addWord(l *list, bits string, line tabletext.Line) error {
	if how.fromRight {
		backward := []byte(bits)
		slices.Reverse(backward)
		bits = string(backward)
	}
	v, err := lrm.ParseWord(bits)
	if err == nil {
		err = l.start(sdk.Params{N: v.Len(), Scheme: how.Scheme})
	}
	if err != nil {
		return line.Errorf("%v", err)
	}
	return l.add(v, line)
}

// index settles a first column of 0 and 1, or of numbers that could be words.
func (t *wordTable) index(sample []tabletext.Row) sdk.Claim {
	top := sample[0].Cells
	switch {
	case len(sample) == 1:
		return sdk.No
	case t.name == "bits" && len(top[0]) != len(top[1]):
		return sdk.Yes
	case t.name != "bits", rowsFollow(sample, 1) && !rowsFollow(sample, 0):
		return sdk.Unknown
	}
	return sdk.No
}

// findGroups is the rule for groups of bits side by side: they are one word, unless they follow from each
// other and the rows do not, or a program listed them in quotes.
func (t *wordTable) findGroups() error {
	top := t.Sample[0]
	for _, row := range t.Sample {
		if t.name == "positions" && slices.Contains(digits.FindAllString(fmt.Sprint(row.Cells), -1), "0") {
			t.first = 0
		}
	}
	t.CellPerRow = t.isWhole(top.Cells[0])
	if t.name != "bits" || t.CellPerRow || len(top.Cells) == 1 {
		return nil
	}
	byLength := func(a, b string) int { return len(a) - len(b) }
	shortest := len(slices.MinFunc(top.Cells, byLength))
	longest := len(slices.MaxFunc(top.Cells, byLength))
	if shortest == 1 && longest > 2 && !t.Chosen() {
		return top.Errorf("a lone bit stands beside a longer group, and may be no part of the word")
	}
	listed := shortest > 1 && top.InBrackets() && strings.ContainsAny(top.Text, `"'`)
	groupsFollow := shortest > 2 && follows(top.Cells[0], top.Cells[1])
	t.CellPerRow = (listed || groupsFollow) && (len(t.Sample) == 1 || !rowsFollow(t.Sample[:2], 0))
	t.grouped = !t.CellPerRow && longest > 1
	titled := len(t.Titles) > 0 && top.Label == "" && !top.Wrapped
	if len(t.Sample) == 1 && !t.CellPerRow && !titled && !t.Chosen() && t.n == 0 {
		return top.Errorf("all the bits are in this one row, which may be one word or many; put each word on a line of its own, or give -n if it is one")
	}
	return nil
}

// namesSeveralColumns returns an error if a header shows that groups of bits may be separate columns.
func (t *wordTable) namesSeveralColumns() error {
	top := t.Sample[0]
	sideBySide := t.grouped || t.CellPerRow && len(top.Cells) > 1 && len(t.Sample) > 1 && !top.InBrackets()
	if !sideBySide || len(t.Titles) == 0 || t.Chosen() {
		return nil
	}
	header := t.Titles[len(t.Titles)-1]
	width := len(t.cells(top.Text))
	if names := len(header.Cells); names < 2 || names != width && names != width-1 {
		return nil
	}
	return header.Errorf("%s names several columns, which together are no code; choose the words with --column NAME or NUMBER", tabletext.Quote(header.Text))
}

// rowsFollow reports whether a move leads from each row to the next, where each is read from some cell on.
func rowsFollow(rows []tabletext.Row, from int) bool {
	for i, row := range rows[1:] {
		if !follows(strings.Join(rows[i].Cells[from:], ""), strings.Join(row.Cells[from:], "")) {
			return false
		}
	}
	return true
}

func follows(first, second string) bool {
	v, err := lrm.ParseWord(first)
	u, _ := lrm.ParseWord(second)
	_, leads := v.MoveTo(u)
	return err == nil && leads
}

var (
	prose  = regexp.MustCompile(`\pL{3}|[=:]|^\d{1,4}[-./]\d\d?[-./]\d{1,4}$`)
	bitRun = regexp.MustCompile(`[01]+`)
	letter = regexp.MustCompile(`[\pL2-9]`)
)

// damage refuses a row that is no word but may have been one.
func (t *wordTable) damage(row tabletext.Row) error {
	cells := row.Cells
	if len(cells) > 2 && tabletext.NamesIndex(cells[0]) {
		cells = cells[1:]
	}
	if t.numbersTheColumns(row, cells) {
		return nil
	}
	isProse := prose.MatchString(row.Label + row.Text)
	if len(cells) > 0 && t.Adjoins(cells[0]) {
		cells = cells[1:]
		isProse = prose.MatchString(strings.Join(cells, " "))
	}
	n := t.wordLength()
	all := strings.Join(cells, "")
	runs := bitRun.FindAllString(strings.Join(cells, " "), -1)
	bits := len(strings.Join(runs, ""))
	strays := len(slices.DeleteFunc(slices.Clone(cells), t.isCell))

	isNumbers := !isProse && digits.MatchString(all)
	mayBeInteger := isNumbers && (t.name != "bits" || t.CellPerRow)
	mostlyBits := !isProse && bits >= len(letter.FindAllString(all, -1))
	holdsMostOfAWord := slices.ContainsFunc(runs, func(run string) bool { return len(run) >= max(n-1, 3) })
	halfItsCellsAreBits := len(cells) >= n && 2*(len(cells)-strays) >= n
	hasAWordsLength := len(cells) == 1 && len([]rune(all)) == n && bits > 0
	looksLikeBits := len(all) >= n-1 && strings.Trim(all, "01lIOo.") == ""
	isLabelledSet := t.name != "bits" && isProse && set.MatchString(row.Text) && row.Label != ""
	if mayBeInteger || mostlyBits || holdsMostOfAWord || halfItsCellsAreBits || hasAWordsLength || looksLikeBits || isLabelledSet {
		cure := "mend it"
		if isProse && bits < n-1 { // too few to be a word
			cure += ", or start the line with # if it is a title"
		}
		return row.Errorf("this looks like a damaged word: %s; %s", t.Stray(row), cure)
	}
	if isNumbers {
		t.numbers = append(t.numbers, row.Line)
	}
	return nil
}

// numbersTheColumns reports whether cells are a header that counts. 0,1,2 could as well be a word with one bad bit.
func (t *wordTable) numbersTheColumns(row tabletext.Row, cells []string) bool {
	from, counts := tabletext.Counts(cells)
	severalColumns := len(cells) > 2 || len(cells) == 2 && !t.Indexed
	return counts && from <= 1 && severalColumns && (len(cells) > 3 || !isBits(cells[0]) || row.Text[0] == ',')
}

// wordLength returns the bits in the first word, or in the first row of a matrix to transpose.
func (t *wordTable) wordLength() int {
	cells := t.Sample[0].Cells
	if t.CellPerRow {
		cells = cells[:1]
	}
	bits, _ := t.bits(cells) // a fault is reported in its turn
	return max(len(bits), 2)
}
