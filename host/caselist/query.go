// Package caselist lists the cases that the flags of a command line ask for.
package caselist

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

const maxCases = 100_000

var errNoLists = errors.New("this command takes one value each for -s, -t, -n, -w and --height; `lrmhost compare` takes lists")

// A Query asks for cases as a command line does.
type Query struct {
	// N, W, S, T and Height are the flags -n, -w, -s, -t and --height as typed: empty, or lists such as 5,7,9..15.
	N, W, S, T, Height string
	// Options go to every case.
	Options map[string]string
	// Known are cases that stand in for missing flags, such as those of code files. They give their
	// lengths if N is empty, and their weights or schemes if the other flags all are.
	Known []sdk.Params
}

// NamesScheme reports whether -s or -t is given.
func (q Query) NamesScheme() bool { return q.S != "" || q.T != "" }

// namesKind reports whether a flag says what is asked for on n cells.
func (q Query) namesKind() bool { return q.W != "" || q.Height != "" || q.NamesScheme() }

// Given reports whether any flag is.
func (q Query) Given() bool { return q.N != "" || q.namesKind() }

// hasList reports whether a flag holds a list, however few of its cases are possible.
func (q Query) hasList() bool { return strings.ContainsAny(q.N+q.W+q.S+q.T+q.Height, ",.") }

// Single reports whether the flags have the form of one case.
func (q Query) Single() bool { return q.N != "" && q.namesKind() && !q.hasList() }

// One returns the case of a command that takes no lists.
func (q Query) One() (sdk.Params, error) {
	incomplete := len(q.Known) == 0 && (q.N == "" || !q.namesKind())
	switch {
	case incomplete && q.NamesScheme():
		return sdk.Params{}, errors.New("give the number of cells too, such as -s 2 -t 4 -n 8")
	case incomplete && q.Height != "":
		return sdk.Params{}, errors.New("give the number of cells too, such as -n 64 --height 6")
	case incomplete:
		return sdk.Params{}, errors.New("give the length and the weight, such as -n 11 -w 3, or a scheme, such as -s 1 -t 3 -n 8")
	case q.hasList() && q.NamesScheme():
		return sdk.Params{}, errNoLists
	case q.hasList():
		return sdk.Params{}, errors.New("this command takes one whole number each for -n, -w and --height; `lrmhost compare` takes lists")
	}
	cases, err := q.All()
	if err != nil {
		return sdk.Params{}, err
	}
	return cases[0], nil
}

// All returns the possible cases, by n, then the scheme, w and the height. If there is none, it says why.
func (q Query) All() ([]sdk.Params, error) {
	g, err := q.grid()
	if err != nil {
		return nil, err
	}
	if len(g.lengths) == 0 {
		return nil, errors.New("give the lengths, such as -n 5,7,9..15")
	}
	at, whyNot := g.at, g.whyNot
	if len(q.Known) > 0 && !q.namesKind() {
		at, whyNot = q.knownAt, q.whyNotKnown
	}
	var cases []sdk.Params
	for _, n := range g.lengths {
		for _, p := range at(n) {
			p.Options = q.Options
			cases = append(cases, p)
		}
		if len(cases) > maxCases {
			return nil, fmt.Errorf("the lists give more than %d cases, which is the limit; narrow them", maxCases)
		}
	}
	if len(cases) == 0 {
		return nil, whyNot(g.lengths[len(g.lengths)-1])
	}
	return cases, checkLimits(cases)
}

// Weights returns the lengths, and a function for the possible weights at each, which the caller must
// not change. Unlike [Query.All], it takes lists that give any number of cases.
func (q Query) Weights() (lengths []int, at func(n int) []int, err error) {
	g, err := q.grid()
	return g.lengths, g.weights, err
}

// grid reads the lists.
func (q Query) grid() (grid, error) {
	if (q.S == "") != (q.T == "") {
		return grid{}, errors.New("a scheme needs both -s and -t; give them as in -s 1 -t 3, or -s n -t n for whole permutations")
	}
	n, errN := parseList("-n", q.N)
	s, errS := parseList("-s", cmp.Or(q.S, "1"), wordN)
	t, errT := parseList("-t", cmp.Or(q.T, "2"), wordN)
	w, errW := q.weightList()
	heights, errHeight := parseList("--height", q.Height)
	if err := cmp.Or(errN, errS, errT, errHeight); err != nil {
		return grid{}, err
	}
	if q.W != "" && (!slices.Contains(s.numbers, 1) || !slices.Contains(t.numbers, 2)) {
		return grid{}, errors.New("only the words of -s 1 -t 2 have a weight; leave out -w for another scheme")
	}
	g := grid{lengths: n.numbers, w: w, s: s, t: t, heights: heights, hasScheme: q.NamesScheme(), upToHalf: q.W == ""}
	if q.N == "" {
		for _, p := range q.Known {
			g.lengths = append(g.lengths, p.N)
		}
		slices.Sort(g.lengths)
		g.lengths = slices.Compact(g.lengths)
	}
	return g, errW
}

// weightList reads -w, or its default.
func (q Query) weightList() (list, error) {
	switch {
	case q.NamesScheme():
		return parseList("-w", cmp.Or(q.W, wordAny), wordAny, wordHalf)
	case q.Height != "":
		return parseList("-w", cmp.Or(q.W, wordHalf), wordHalf)
	}
	return parseList("-w", cmp.Or(q.W, "1.."+strconv.Itoa(lrm.MaxN/2)), wordHalf)
}

// knownAt returns the known cases on n cells. With -n, those of other lengths are moved there.
func (q Query) knownAt(n int) []sdk.Params {
	var cases []sdk.Params
	for _, p := range q.Known {
		if q.N == "" && p.N != n {
			continue
		}
		p.N = n
		if _, err := p.Space(); err == nil {
			cases = append(cases, p)
		}
	}
	slices.SortFunc(cases, order)
	return slices.CompactFunc(cases, func(a, b sdk.Params) bool { return order(a, b) == 0 })
}

func (q Query) whyNotKnown(n int) error {
	p := q.Known[0]
	p.N = n
	_, err := p.Space()
	return err
}

// order sorts the cases of one length as a grid lists them. Constant weight has the zero scheme, and so comes first.
func order(a, b sdk.Params) int {
	return cmp.Or(a.Scheme.S-b.Scheme.S, a.Scheme.T-b.Scheme.T, a.W-b.W, a.Height-b.Height)
}

// checkLimits refuses cases whose states are too large. Those of a scheme grow with n, so its last
// case stands for the rest.
func checkLimits(cases []sdk.Params) error {
	checked := map[sdk.Scheme]bool{}
	for _, p := range slices.Backward(cases) {
		if checked[p.Scheme] {
			continue
		}
		checked[p.Scheme] = true
		if _, err := p.Space(); err != nil {
			return err
		}
	}
	return nil
}

// OneHeight returns the height of a command whose file gives the rest of the case, or 0 if none is asked for.
func (q Query) OneHeight() (int, error) {
	if q.Height == "" {
		return 0, nil
	}
	q.N = cmp.Or(q.N, "2") // any even length has a case for each height
	p, err := q.One()
	return p.Height, err
}

// Scheme returns the one scheme of -s and -t, for states that give their own length. The word n becomes followsN.
func (q Query) Scheme(followsN int) (sdk.Scheme, error) {
	g, err := q.grid()
	if err != nil {
		return sdk.Scheme{}, err
	}
	if q.hasList() {
		return sdk.Scheme{}, errNoLists
	}
	// What fails on the fewest cells that the scheme can have fails on all.
	s := g.s.first(g.t.first(2))
	t := g.t.first(max(s, 2))
	n := max(t+s-1, 1) / max(s, 1) * s
	_, err = space.OfScheme(sdk.Scheme{S: s, T: t}, n)
	return sdk.Scheme{S: g.s.first(followsN), T: g.t.first(followsN)}, err
}
