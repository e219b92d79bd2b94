// Package permtext reads states that are written as a permutation for each window.
package permtext

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// FollowsN stands, as s or t, for the number of cells that a row has.
const FollowsN = -1

// A State is what one row says.
type State struct {
	// Scheme has no FollowsN left.
	Scheme space.Scheme
	Cells  int
	// Levels are the lowest that give the permutations, unless Cycle rules all out.
	Levels []int
	Cycle  *flash.CycleError
}

// A Reader reads the states of a scheme. Under (1,2) one may be a word, or permutations and then their word.
type Reader struct {
	Scheme space.Scheme
	// Cells, unless 0, is the number that every state of a table must have.
	Cells int
	// Respell, if set, changes each window.
	Respell func(flash.Permutation)

	shift int // 1 if the cells count from 0
}

var (
	// Where two states meet on one line: as lists of windows, as strings of several, or as one window each.
	nextList   = regexp.MustCompile(`([\])}]\s*[\])}])[\s,;]*([\[({]\s*[\[({])`)
	nextString = regexp.MustCompile(`(\][ ,]*\[[\d, ]*\]["'])[\s,;]+(["'])`)
	nextWindow = regexp.MustCompile(`([\])}]["']?)\s*,\s*(["']?[\[({])`)

	cycles     = regexp.MustCompile(`^[\[ ]*(\([\d, ]*\)[ ,*]*)+[\] ;]*$`)
	noFraction = regexp.MustCompile(`(\d)(\.0*([eE][-+]?0+)?|[eE][-+]?0+)(\D|$)`)
	digits     = regexp.MustCompile(`\d+`)
)

// Parse reads one state, whose cells count from 1.
func (r Reader) Parse(row string) (State, error) {
	cells := cellsOf(row)
	if len(cells) == 0 || !isCell(strings.Join(cells, "")) {
		return State{}, fmt.Errorf("%s is no state; write its windows as in [2,1,3] [3,1,2], or for -s 1 -t 2 its bits", tabletext.Quote(row))
	}
	return r.state(cells)
}

// Each calls visit with every state in a table. The notes say what it left out or took for granted.
func (r Reader) Each(ctx context.Context, in io.Reader, o tabletext.Options, visit func(tabletext.Line, State) error) (notes []string, err error) {
	format := tabletext.Format{
		Rows:       "states",
		Cell:       "the number of a cell",
		Cells:      cellsOf,
		IsCell:     isCell,
		IsLabelled: tabletext.IsNumbered,
		Words:      r.Scheme.IsBinary(),
		RowEnds:    []*regexp.Regexp{nextList, nextString},
		Field:      "permutations",
	}
	if r.Scheme.S == FollowsN || r.Scheme.S == r.Cells || o.Transpose {
		format.RowEnds = append(format.RowEnds, nextWindow)
	}
	table, err := tabletext.NewTable(ctx, in, format, o)
	if err != nil {
		return nil, err
	}
	top := r.first(table.Sample[0].Cells) // titles come before any state
	var first State
	err = table.Each(func(row tabletext.Row) error { return r.damage(row, top, len(table.Sample[0].Cells)) }, func(row tabletext.Row) error {
		if first.Cells == 0 {
			first = r.first(row.Cells)
			r.Scheme = cmp.Or(first.Scheme, r.Scheme)
		}
		state, err := r.state(row.Cells)
		switch {
		case err != nil && cycles.MatchString(row.Text):
			err = fmt.Errorf("%w; if %s is cycle notation, list the cells from the highest charge down", err, tabletext.Quote(row.Text))
		case state.Cells > 0 && state.Cells != first.Cells:
			err = fmt.Errorf("the rows differ in length: this one has %d cells, and the first has %d", state.Cells, first.Cells)
		case err != nil && state.Cells > 0 && state.Cells < state.Scheme.T:
			err = fmt.Errorf("the row has too few windows for s = %d and t = %d; put each state whole on one line, "+
				"or give -s n -t n if each row is a permutation of all the cells", state.Scheme.S, state.Scheme.T)
		case err == nil && state.Cells != cmp.Or(r.Cells, state.Cells):
			err = fmt.Errorf("the state has %d cells, and -n says %d; put each state on a line of its own, or leave out -n", state.Cells, r.Cells)
		case err == nil:
			return visit(row.Line, state)
		}
		return row.Errorf("%v", err)
	})
	if r.shift > 0 {
		table.Notes = append(table.Notes, "the cells are numbered from 0, as in Python, and are shown from 1")
	}
	return table.Notes, err
}

// first is the rule for cells from 0: they count so if the first state can be read only in that way.
// A fault in it is reported in its turn.
func (r *Reader) first(cells []string) (state State) {
	for _, r.shift = range []int{0, 1, 0} {
		state, _ = r.state(cells)
		if state.Cells > 0 {
			break
		}
	}
	return state
}

// damage refuses a row that is no state, but is mostly digits or holds most of a state like s, whose row has some width.
func (r Reader) damage(row tabletext.Row, s State, width int) error {
	numbers := digits.FindAllString(strings.Join(row.Cells, " "), -1)
	bits := strings.Join(numbers, "")
	holdsMostBits := s.Scheme.IsBinary() && isBits(bits) && len(bits) >= max(s.Cells-1, 3)
	strays := slices.DeleteFunc(slices.Clone(row.Cells), isCell)
	hasOneBadCell := width > 2 && len(row.Cells) == width && len(strays) == 1 && !strings.ContainsAny(strays[0], ":'")
	windows := 0
	for t := s.Scheme.T; t > 1 && len(numbers) > 0; numbers = numbers[1:] {
		if r.permutation(numbers[:1], t) != nil {
			windows++
		} else if r.permutation(numbers[:min(t, len(numbers))], t) != nil {
			windows++
			numbers = numbers[t-1:]
		}
	}
	if digitShare(row.Text) > 0.6 || holdsMostBits || hasOneBadCell || windows > 0 && (windows+1)*s.Scheme.S >= s.Cells {
		return row.Errorf("%s looks like a damaged row; mend it, or start the line with # if it is a title", tabletext.Quote(row.Text))
	}
	return nil
}

const punctuation = " \t,;:\"'[](){}"

// cellsOf splits a row into its windows, as "[2,1,3]", if it has several brackets, and else into its numbers.
// What stands before the brackets is an index, as "7:", and what follows them is a word, as "'110".
func cellsOf(row string) (cells []string) {
	if strings.ContainsAny(row, ".eE") { // 2.0 and 1e+00 are whole numbers
		row = noFraction.ReplaceAllString(row, "$1$4")
	}
	open, end := strings.IndexAny(row, "[({"), strings.LastIndexAny(row, "])}")
	if open < 0 || end < open {
		return fields(row)
	}
	for part := range strings.FieldsFuncSeq(row[open:end], func(c rune) bool { return strings.ContainsRune("[](){}", c) }) {
		if strings.Trim(part, punctuation) != "" {
			cells = append(cells, "["+part+"]")
		}
	}
	if len(cells) == 1 {
		cells = fields(cells[0])
	}
	if before := fields(row[:open]); len(before) > 0 {
		cells = slices.Insert(cells, 0, strings.Join(before, " ")+":")
	}
	if after := fields(row[end:]); len(after) > 0 {
		cells = append(cells, "'"+strings.Join(after, ""))
	}
	return cells
}

func fields(s string) []string {
	return strings.FieldsFunc(s, func(c rune) bool { return strings.ContainsRune(punctuation, c) })
}

func isBits(s string) bool { return strings.Trim(s, "01") == "" }

// digitShare returns how much of a text, punctuation aside, is digits.
func digitShare(s string) float64 {
	all := strings.Join(fields(s), "")
	others := digits.ReplaceAllString(all, "")
	return float64(len(all)-len(others)) / float64(max(utf8.RuneCountInString(all), 1))
}

func isCell(cell string) bool {
	return !strings.HasSuffix(cell, ":") && strings.TrimLeft(cell, "0123456789"+punctuation) == ""
}

func (r Reader) state(cells []string) (State, error) {
	perms, err := r.permutations(cells)
	if err != nil {
		return State{}, err
	}
	s := space.Scheme{S: r.Scheme.S, T: len(perms[0])}
	if s.S == FollowsN {
		s.S = s.T
	}
	state := State{Scheme: s, Cells: len(perms) * s.S}
	if r.Scheme.S == FollowsN && s.S != state.Cells || r.Scheme.T == FollowsN && s.T != state.Cells {
		return State{}, fmt.Errorf("%d windows of %d cells do not fit an s or t of n; give both as numbers", len(perms), s.T)
	}
	state.Levels, err = flash.Realize(flash.Scheme(s), perms)
	if errors.As(err, &state.Cycle) {
		return state, nil
	}
	return state, err
}

// permutations returns at least one.
func (r Reader) permutations(cells []string) (perms []flash.Permutation, err error) {
	if strings.HasSuffix(cells[0], ":") && tabletext.IsNumbered(cells) {
		cells = cells[1:]
	}
	word, hasWord := strings.CutPrefix(cells[len(cells)-1], "'")
	if hasWord && len(cells) > 1 {
		cells = cells[:len(cells)-1]
	}
	binary := r.Scheme.IsBinary()
	if all := strings.Join(cells, ""); binary && !hasWord && isBits(all) {
		if len(cells) != len(all) && slices.ContainsFunc(cells, func(cell string) bool { return len(cell) == 1 }) {
			return nil, errors.New("a lone bit stands beside a longer group, and may be no part of the word")
		}
		v, err := lrm.ParseWord(all)
		return flash.PermutationsOf(v), err
	}
	t := r.Scheme.T
	perWindow := t
	if isWindow := cells[0][0] == '[' || t < 10 && len(cells[0]) == t; isWindow { // as in 4132 2134
		perWindow = 1
	} else if t < 1 || len(cells)%t != 0 {
		perWindow = len(cells)
	}
	for window := range slices.Chunk(cells, perWindow) {
		numbers := fields(strings.Join(window, ","))
		if t == FollowsN && len(numbers) == 1 {
			t = len(numbers[0])
		} else if t == FollowsN {
			t = len(numbers)
		}
		perm := r.permutation(numbers, t)
		if perm == nil {
			return nil, fmt.Errorf("window %d, [%.60s], is not a permutation of %d..%d", len(perms)+1, strings.Join(numbers, ","), 1-r.shift, t-r.shift)
		}
		perms = append(perms, perm)
	}
	if hasWord && (!binary || word != flash.WordOf(perms).String()) {
		return nil, errors.New("what follows the permutations is not their word")
	}
	return perms, nil
}

// permutation returns the order of t cells that t numbers give, or the digits of one number, or else nil.
func (r Reader) permutation(numbers []string, t int) flash.Permutation {
	if len(numbers) == 1 && t < 10 {
		numbers = strings.Split(numbers[0], "")
	}
	if len(numbers) != t {
		return nil
	}
	perm := make(flash.Permutation, t)
	seen := make([]bool, t+1)
	for i, number := range numbers {
		cell, err := strconv.Atoi(number)
		cell += r.shift
		if err != nil || cell < 1 || cell > t || seen[cell] {
			return nil
		}
		seen[cell] = true
		perm[i] = cell
	}
	if r.Respell != nil {
		r.Respell(perm)
	}
	return perm
}
