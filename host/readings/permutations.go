package readings

import (
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lrmhost/lrmhost/host/internal/lines"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Realize calls visit for each row of permutations in r with its number, counted from 1, and either
// its lowest levels or the cycle that rules them out. Under the (1,2,n) scheme a row may be a word,
// or permutations and then their word. Its notes say which lines and columns it left out.
func Realize(ctx context.Context, r io.Reader, s flash.Scheme, visit func(row int, levels []int, cycle *flash.CycleError) error) (notes []string, err error) {
	isData := func(line lines.Line) bool { return digitShare(whole(line.Text)) == 1 }
	table, err := lines.NewTable(ctx, r, lines.Format{IsData: isData, Words: s == flash.Scheme{S: 1, T: 2}, Nested: true, Field: "permutations"})
	if err != nil {
		return nil, err
	}
	if len(table.Sample) == 0 {
		return nil, noRows(table, "permutations", "write one sequence, such as [2,1,3] [3,1,2], on each line")
	}
	row, n := 0, 0
	err = table.Each(func(line lines.Line) error {
		if digitShare(line.Text) > 0.6 {
			return line.Errorf("%s looks like a damaged row; mend it, or start the line with # if it is a title", lines.Quote(line.Text))
		}
		return nil
	}, func(line lines.Line) error {
		perms, err := parsePermutations(whole(line.Text), s)
		var levels []int
		if err == nil {
			levels, err = flash.Realize(s, perms)
		}
		var cycle *flash.CycleError
		if err != nil && !errors.As(err, &cycle) {
			return line.Errorf("%v", err)
		}
		row++
		if row > 1 && len(perms) != n {
			return line.Errorf("the rows differ in length: this one has %d windows, and the first has %d; mend the row", len(perms), n)
		}
		n = len(perms)
		return visit(row, levels, cycle)
	})
	return table.Notes(), err
}

var twoGroups = regexp.MustCompile(`[\])][\s,;]*[\[(]`)

var noFraction = regexp.MustCompile(`(\d)(\.0*([eE][-+]?0+)?|[eE][-+]?0+)(\D|$)`)

// whole writes numbers such as 2.0 and 1e+00 as whole ones.
func whole(row string) string {
	if !strings.ContainsAny(row, ".eE") {
		return row
	}
	return noFraction.ReplaceAllString(row, "$1$4")
}

const punctuation = " \t,;:\"'[](){}"

// digitShare returns how much of a line, punctuation aside, is digits.
func digitShare(line string) float64 {
	digits, all := 0, 0
	for _, c := range line {
		if c >= '0' && c <= '9' {
			digits++
		}
		if !strings.ContainsRune(punctuation, c) {
			all++
		}
	}
	return float64(digits) / float64(max(all, 1))
}

func numbersIn(s string) []string {
	return strings.FieldsFunc(s, func(c rune) bool { return !unicode.IsDigit(c) })
}

func isBits(s string) bool { return strings.Trim(s, "01") == "" }

func parsePermutations(row string, s flash.Scheme) ([]flash.Permutation, error) {
	binary := s == flash.Scheme{S: 1, T: 2}
	if all := strings.Join(numbersIn(row), ""); binary && isBits(all) && !twoGroups.MatchString(row) {
		if cells := numbersIn(row); len(cells) > 1 && len(cells) != len(all) && slices.ContainsFunc(cells, func(cell string) bool { return len(cell) == 1 }) {
			return nil, errors.New(`a lone bit stands beside a longer group; join them, or give the words' column the header "word"`)
		}
		v, err := lrm.ParseWord(all)
		return flash.PermutationsOf(v), err
	}
	// Outside the brackets there may be an index before, and the word after.
	var word string
	open, end := strings.IndexAny(row, "[({"), strings.LastIndexAny(row, "])}")
	if open >= 0 && end > open {
		word = strings.Join(numbersIn(row[end:]), "")
		if len(numbersIn(row[:open])) > 1 {
			return nil, errors.New("numbers stand before the first bracket; put each permutation in brackets")
		}
		row = row[open:end]
	}
	perms, err := groups(row, s.T, open >= 0)
	if err == nil && word != "" && (!binary || word != flash.WordOf(perms).String()) {
		err = errors.New("what follows the permutations is not their word; remove one or the other")
	}
	return perms, err
}

// groups reads each bracket as a window or, if there is only one or none, each t numbers.
func groups(row string, t int, bracketed bool) (perms []flash.Permutation, err error) {
	var windows [][]string
	for part := range strings.FieldsFuncSeq(row, func(c rune) bool { return strings.ContainsRune("[](){}", c) }) {
		if numbers := numbersIn(part); len(numbers) > 0 {
			windows = append(windows, numbers)
		}
	}
	if len(windows) == 1 && t > 1 && t < 10 && len(windows[0][0]) == t { // as in 4132 2134
		windows = slices.Collect(slices.Chunk(windows[0], 1))
	} else if len(windows) == 1 && t > 0 && (!bracketed || len(windows[0])%t == 0) {
		windows = slices.Collect(slices.Chunk(windows[0], t))
	}
	for _, numbers := range windows {
		if len(numbers) == 1 && t < 10 {
			numbers = strings.Split(numbers[0], "")
		}
		p := make(flash.Permutation, len(numbers))
		for i, number := range numbers {
			p[i], err = strconv.Atoi(number)
			if err != nil {
				return nil, errors.New(lines.Quote(number) + " is no cell of a window; number them from 1")
			}
		}
		perms = append(perms, p)
	}
	return perms, nil
}
