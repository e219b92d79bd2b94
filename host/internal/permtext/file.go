package permtext

import (
	"cmp"
	"context"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// Options say what is known of a file.
type Options struct {
	Scheme space.Scheme
	// Cells, unless 0, is the number that every sequence must have.
	Cells int
	// Column is as in [tabletext.Format].
	Column string
}

// Where two sequences meet on one row: as lists of windows, as strings of several, or as one window each.
var (
	nextList   = regexp.MustCompile(`([\])}]\s*[\])}])[\s,;]*([\[({]\s*[\[({])`)
	nextString = regexp.MustCompile(`(\][ ,]*\[[\d, ]*\]["'])[\s,;]+(["'])`)
	nextWindow = regexp.MustCompile(`([\])}]["']?)\s*,\s*(["']?[\[({])`)
)

// Each calls visit with every sequence in r. The notes say which lines and columns it left out.
func Each(ctx context.Context, r io.Reader, o Options, visit func(tabletext.Line, Sequence) error) (notes []string, err error) {
	s := o.Scheme
	table, err := tabletext.NewTable(ctx, r, tabletext.Format{
		IsData: func(line tabletext.Line) bool { return digitShare(whole(line.Text)) == 1 },
		Column: o.Column,
		Words:  s.IsBinary(),
		Nested: true,
		Field:  "permutations",
	})
	if err != nil {
		return nil, err
	}
	if len(table.Sample) == 0 {
		return nil, table.NoRows("permutations", "write one sequence, such as [2,1,3] [3,1,2], on each line")
	}
	first, _ := Parse(o.listed(table.Sample[0].Text)[0], s) // a fault is reported in its turn
	err = table.Each(first.damage, func(line tabletext.Line) error {
		for _, row := range o.listed(line.Text) {
			sequence, err := Parse(row, s)
			switch {
			case sequence.Cells > 0 && sequence.Cells != first.Cells:
				return line.Errorf("the rows differ in length: this one has %d windows, and the first has %d; mend the row, or put each state on a line of its own",
					sequence.windows(), first.windows())
			case err != nil && sequence.Cells > 0 && sequence.Cells < s.T:
				return line.Errorf("%v, or put each state whole on one line", err)
			case err != nil:
				return line.Errorf("%v", err)
			case sequence.Cells != cmp.Or(o.Cells, sequence.Cells):
				return line.Errorf("the state has %d cells, and -n says %d; put each state on a line of its own, or leave out -n", sequence.Cells, o.Cells)
			}
			s = sequence.Scheme
			if err := visit(line, sequence); err != nil {
				return err
			}
		}
		return nil
	})
	return table.Notes(), err
}

// listed returns the sequences of a row.
func (o Options) listed(row string) []string {
	if !strings.ContainsAny(row, "])}") || tabletext.IsSequence(row) {
		return []string{row}
	}
	if o.Scheme.S == FollowsN || o.Scheme.S == o.Cells {
		row = nextWindow.ReplaceAllString(row, "$1\n$2")
	}
	row = nextList.ReplaceAllString(row, "$1\n$2")
	return strings.Split(nextString.ReplaceAllString(row, "$1\n$2"), "\n")
}

func (s Sequence) windows() int { return s.Cells / max(s.Scheme.S, 1) }

// damage refuses a line that is no row, but is mostly digits or holds most of a sequence like s.
func (s Sequence) damage(line tabletext.Line) error {
	numbers := numbersIn(whole(line.Text))
	bits := strings.Join(numbers, "")
	switch {
	case digitShare(line.Text) > 0.6,
		s.Scheme.T > 1 && windowsIn(numbers, s.Scheme.T) >= max(s.windows()-1, 1),
		s.Scheme.IsBinary() && isBits(bits) && len(bits) >= max(s.Cells-1, 3):
		return line.Errorf("%s looks like a damaged row; mend it, or start the line with # if it is a title", tabletext.Quote(line.Text))
	}
	return nil
}

// windowsIn counts the permutations of 1..t among numbers, each written as t of them or as one.
func windowsIn(numbers []string, t int) (found int) {
	for i := 0; i < len(numbers); i++ {
		if t < 10 && len(numbers[i]) == t && IsPermutation(strings.Split(numbers[i], "")) {
			found++
		} else if i+t <= len(numbers) && IsPermutation(numbers[i:i+t]) {
			found++
			i += t - 1
		}
	}
	return found
}

// IsPermutation reports whether numbers are 1, 2, 3 and so on, in some order.
func IsPermutation(numbers []string) bool {
	for i := range numbers {
		if !slices.Contains(numbers, strconv.Itoa(i+1)) {
			return false
		}
	}
	return len(numbers) > 0
}
