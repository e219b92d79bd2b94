package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

const (
	followsN  = "n"   // in a list of -s or -t
	anyWeight = "any" // in a list of -w
)

var (
	errHalfAScheme    = errors.New("a scheme needs both -s and -t; give them as in -s 1 -t 3, or -s n -t n for whole permutations")
	errNoLists        = errors.New("this command takes one value each for -s, -t, -n and -w; `lrmhost compare` takes lists")
	errTooManySchemes = fmt.Errorf("-n, -s and -t give more than %d cases, which is the limit; narrow them", maxCases)
)

// hasScheme reports whether -s or -t is given.
func (f *paramFlags) hasScheme() bool { return f.s != "" || f.t != "" }

// A wordyList is a list of numbers that may hold one word too.
type wordyList struct {
	numbers []int
	hasWord bool
}

func parseWordyList(flag, list, word string) (wordyList, error) {
	items := strings.Split(list, ",")
	rest := slices.DeleteFunc(slices.Clone(items), func(item string) bool { return strings.TrimSpace(item) == word })
	l := wordyList{hasWord: len(rest) < len(items)}
	if len(rest) == 0 {
		return l, nil
	}
	var err error
	l.numbers, err = parseList(flag, strings.Join(rest, ","))
	return l, err
}

// upTo returns the values of -s or -t on n cells that are at most limit, which is at most n.
func (l wordyList) upTo(limit, n int) []int {
	end, _ := slices.BinarySearch(l.numbers, limit+1)
	values := slices.Clip(l.numbers[:end])
	if l.hasWord && limit == n && !sortedHas(values, n) {
		return append(values, n)
	}
	return values
}

// first returns the least number, or n if there is only the word.
func (l wordyList) first(n int) int {
	if len(l.numbers) == 0 {
		return n
	}
	return l.numbers[0]
}

// schemeLists are -s, -t and -w, where there is a scheme.
type schemeLists struct{ s, t, w wordyList }

func (f *paramFlags) schemeLists() (l schemeLists, err error) {
	if f.s == "" || f.t == "" {
		return l, errHalfAScheme
	}
	l.s, err = parseWordyList("-s", f.s, followsN)
	if err != nil {
		return l, err
	}
	l.t, err = parseWordyList("-t", f.t, followsN)
	if err != nil {
		return l, err
	}
	if f.w == "" {
		l.w.hasWord = true
		return l, nil
	}
	if !slices.Contains(l.s.numbers, 1) || !slices.Contains(l.t.numbers, 2) {
		return l, errors.New("only the words of -s 1 -t 2 have a weight; leave out -w for another scheme")
	}
	l.w, err = parseWordyList("-w", f.w, anyWeight)
	return l, err
}

// oneScheme returns -s and -t for states that give n themselves.
func (f *paramFlags) oneScheme() (sdk.Scheme, error) {
	lists, err := f.schemeLists()
	if err != nil {
		return sdk.Scheme{}, err
	}
	if f.hasList() {
		return sdk.Scheme{}, errNoLists
	}
	scheme := sdk.Scheme{S: lists.s.first(wordlist.FollowsN), T: lists.t.first(wordlist.FollowsN)}
	// What fails on the fewest cells that the scheme can have fails on all.
	s := lists.s.first(lists.t.first(2))
	t := lists.t.first(max(s, 2))
	n := max(t+s-1, 1) / max(s, 1) * s
	_, err = space.OfScheme(sdk.Scheme{S: s, T: t}, n)
	return scheme, err
}

// schemeCases returns what is possible of the lists, by n, s, t and w. The weights are for (1,2) alone.
func (f *paramFlags) schemeCases(ns []int) ([]sdk.Params, error) {
	lists, err := f.schemeLists()
	if err != nil {
		return nil, err
	}
	var cases []sdk.Params
	for _, n := range ns {
		for _, scheme := range lists.schemes(n) {
			if scheme.IsBinary() {
				cases = append(cases, weightCases(n, lists.w.numbers)...)
			}
			if !scheme.IsBinary() || lists.w.hasWord {
				cases = append(cases, sdk.Params{N: n, Scheme: scheme})
			}
		}
		if len(cases) > maxCases {
			return nil, errTooManySchemes
		}
	}
	if len(cases) == 0 {
		return nil, lists.whyNot(ns[len(ns)-1])
	}
	return cases, checkLimits(cases)
}

// schemes returns the schemes that have moves on n cells.
func (l schemeLists) schemes(n int) []sdk.Scheme {
	var schemes []sdk.Scheme
	windows := l.t.upTo(n, n)
	if len(windows) == 0 {
		return nil
	}
	for _, s := range l.s.upTo(windows[len(windows)-1], n) {
		if s == 0 || n%s != 0 {
			continue
		}
		from, _ := slices.BinarySearch(windows, max(s, 2))
		for _, t := range windows[from:] {
			schemes = append(schemes, sdk.Scheme{S: s, T: t})
		}
	}
	return schemes
}

// whyNot says why n cells have no case of the lists.
func (l schemeLists) whyNot(n int) error {
	scheme := sdk.Scheme{S: l.s.first(n), T: l.t.first(n)}
	if _, err := space.OfScheme(scheme, n); err != nil {
		return err
	}
	return lrm.CheckParams(n, l.w.first(n))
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

// constantWeightOnly makes the subcommands of cmd refuse -s and -t, and say why.
func constantWeightOnly(cmd *cobra.Command) *cobra.Command {
	for _, sub := range cmd.Commands() {
		flags := sub.Flags()
		_ = flags.MarkHidden("stride")
		_ = flags.MarkHidden("window")
		check := sub.PreRunE
		sub.PreRunE = func(sub *cobra.Command, args []string) error {
			if flags.Changed("stride") || flags.Changed("window") {
				return fmt.Errorf("%s is for constant weight only; leave out -s and -t, or use `lrmhost compare` and `lrmhost export`", cmd.Name())
			}
			return check(sub, args)
		}
	}
	return cmd
}
