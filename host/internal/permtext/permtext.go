// Package permtext reads sequences of window permutations, as people write them and programs print them.
package permtext

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// FollowsN stands, as s or t, for the number of cells that a row has.
const FollowsN = -1

// A Sequence is what one row says.
type Sequence struct {
	// Scheme has no FollowsN left.
	Scheme space.Scheme
	Cells  int
	// Levels are the lowest that give the permutations, unless Cycle rules all out.
	Levels []int
	Cycle  *flash.CycleError
}

// Parse reads one row. Under (1,2) it may be a word, or permutations and then their word.
func Parse(row string, asked space.Scheme) (Sequence, error) {
	row = whole(row)
	if digitShare(row) < 1 {
		return Sequence{}, fmt.Errorf("%s is no state; write its windows as in [2,1,3] [3,1,2], or for -s 1 -t 2 its bits", tabletext.Quote(row))
	}
	perms, err := parsePermutations(row, asked)
	if err != nil {
		return Sequence{}, err
	}
	s := asked
	if s.T == FollowsN && len(perms) > 0 {
		s.T = len(perms[0])
	}
	if s.S == FollowsN {
		s.S = s.T
	}
	sequence := Sequence{Scheme: s, Cells: len(perms) * s.S}
	if asked.S == FollowsN && s.S != sequence.Cells || asked.T == FollowsN && s.T != sequence.Cells {
		return Sequence{}, fmt.Errorf("%d windows of %d cells do not fit an s or t of n; give both as numbers", len(perms), s.T)
	}
	sequence.Levels, err = flash.Realize(flash.Scheme(s), perms)
	if errors.As(err, &sequence.Cycle) {
		return sequence, nil
	}
	return sequence, err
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

func parsePermutations(row string, s space.Scheme) ([]flash.Permutation, error) {
	binary := s.IsBinary()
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
				return nil, errors.New(tabletext.Quote(number) + " is no cell of a window; number them from 1")
			}
		}
		perms = append(perms, p)
	}
	return perms, nil
}
