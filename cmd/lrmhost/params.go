package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const maxCases = 100_000

// paramFlags are -n, -w, -s, -t and --opt.
type paramFlags struct {
	n, w    string
	s, t    string
	options []string
}

func (f *paramFlags) addOne(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.n, "length", "n", "", "number of cells `N`")
	cmd.Flags().StringVarP(&f.w, "weight", "w", "", "number of ones `W`")
	cmd.Flags().StringVarP(&f.s, "stride", "s", "", "in place of -w: a window starts at every `S`-th cell; a number, or n")
	cmd.Flags().StringVarP(&f.t, "window", "t", "", "with -s: a window has `T` cells; a number, or n")
}

func (f *paramFlags) addMany(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.n, "length", "n", "", "numbers of cells, as a `LIST` such as 5,7,9..15")
	cmd.Flags().StringVarP(&f.w, "weight", "w", "", "numbers of ones, as a `LIST` (default: 1 to n/2, or with -s and -t, any)")
	cmd.Flags().StringVarP(&f.s, "stride", "s", "", "strides of (s,t,n) schemes, as a `LIST` that may hold n")
	cmd.Flags().StringVarP(&f.t, "window", "t", "", "with -s: numbers of cells in a window, as a `LIST` that may hold n")
}

func (f *paramFlags) addOptions(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.options, "opt", nil, "set a family's option, as `KEY=VALUE`; may be repeated")
}

func (f *paramFlags) parseOptions() (map[string]string, error) {
	var options map[string]string
	for _, option := range f.options {
		key, value, ok := strings.Cut(option, "=")
		if !ok || key == "" || !utf8.ValidString(option) {
			return nil, fmt.Errorf("--opt %q is not KEY=VALUE; write it like --opt seed=3", option)
		}
		if old, twice := options[key]; twice && old != value {
			return nil, fmt.Errorf("--opt gives %q two values; keep one", key)
		}
		if options == nil {
			options = map[string]string{}
		}
		options[key] = value
	}
	return options, nil
}

// given reports whether any of -n, -w, -s and -t is.
func (f *paramFlags) given() bool { return f.n != "" || f.w != "" || f.hasScheme() }

// hasList reports whether a flag holds a list, however few of its cases are possible.
func (f *paramFlags) hasList() bool { return strings.ContainsAny(f.n+f.w+f.s+f.t, ",.") }

// one returns the single case of the flags.
func (f *paramFlags) one() (sdk.Params, error) {
	switch {
	case f.hasScheme() && f.n == "":
		return sdk.Params{}, errors.New("give the number of cells too, such as -s 2 -t 4 -n 8")
	case f.hasScheme() && f.hasList():
		return sdk.Params{}, errNoLists
	case !f.hasScheme() && (f.n == "" || f.w == ""):
		return sdk.Params{}, errors.New("give the length and the weight, such as -n 11 -w 3, or a scheme, such as -s 1 -t 3 -n 8")
	case f.hasList():
		return sdk.Params{}, errors.New("this command takes one whole number each for -n and -w; `lrmhost compare` takes lists")
	}
	cases, err := f.many()
	if err != nil {
		return sdk.Params{}, err
	}
	return cases[0], nil
}

// many returns the possible cases of the flags' lists, by n, then the scheme, and then w.
func (f *paramFlags) many() ([]sdk.Params, error) {
	if f.n == "" {
		return nil, errors.New("give the lengths, such as -n 5,7,9..15")
	}
	options, err := f.parseOptions()
	if err != nil {
		return nil, err
	}
	ns, err := parseList("-n", f.n)
	if err != nil {
		return nil, err
	}
	casesOf := f.constantWeightCases
	if f.hasScheme() {
		casesOf = f.schemeCases
	}
	cases, err := casesOf(ns)
	if err != nil {
		return nil, err
	}
	for i := range cases {
		cases[i].Options = options
	}
	return cases, nil
}

func (f *paramFlags) constantWeightCases(ns []int) ([]sdk.Params, error) {
	ws, err := parseList("-w", f.weights())
	if err != nil {
		return nil, err
	}
	var cases []sdk.Params
	for _, n := range ns {
		wanted := ws
		if f.w == "" {
			wanted = ws[:n/2]
		}
		cases = append(cases, weightCases(n, wanted)...)
		if len(cases) > maxCases {
			return nil, fmt.Errorf("-n and -w give more than %d pairs, which is the limit; narrow them", maxCases)
		}
	}
	if len(cases) == 0 {
		return nil, lrm.CheckParams(ns[len(ns)-1], ws[0])
	}
	return cases, nil
}

// weightCases returns the cases of those sorted weights that are possible on n cells.
func weightCases(n int, ws []int) []sdk.Params {
	var cases []sdk.Params
	for _, w := range ws {
		if w >= n {
			break
		}
		if w > 0 {
			cases = append(cases, sdk.Params{N: n, W: w})
		}
	}
	return cases
}

// fill gives the flags that are missing the values of some cases, such as those of code files.
// A weight or a scheme that the user gave stands for both.
func (f *paramFlags) fill(cases []sdk.Params) {
	var ns, ws, ss, ts []string
	for _, p := range cases {
		scheme := cmp.Or(p.Scheme, sdk.Scheme{S: 1, T: 2})
		ns = append(ns, strconv.Itoa(p.N))
		ss = append(ss, strconv.Itoa(scheme.S))
		ts = append(ts, strconv.Itoa(scheme.T))
		if !p.HasScheme() {
			ws = append(ws, strconv.Itoa(p.W))
		} else if scheme.IsBinary() {
			ws = append(ws, anyWeight)
		}
	}
	list := func(values []string) string { return strings.Join(slices.Compact(values), ",") }
	f.n = cmp.Or(f.n, list(ns))
	if f.w != "" || f.hasScheme() {
		return
	}
	f.w = list(ws)
	if slices.ContainsFunc(cases, sdk.Params.HasScheme) {
		f.s = list(ss)
		f.t = list(ts)
	}
}

func (f *paramFlags) weights() string {
	if f.w == "" {
		return "1.." + strconv.Itoa(lrm.MaxN/2)
	}
	return f.w
}

// parseList reads a list such as 5,7,9..15, and returns its numbers in order, each once.
func parseList(flag, list string) ([]int, error) {
	var spans [][2]int
	for item := range strings.SplitSeq(list, ",") {
		low, high, isRange := strings.Cut(item, "..")
		if !isRange {
			high = low
		}
		var span [2]int
		for i, s := range []string{low, high} {
			value, err := strconv.ParseUint(strings.TrimSpace(s), 10, 64)
			if value > lrm.MaxN {
				return nil, fmt.Errorf("%s %s is past the limit; use at most %d", flag, text.Clip(s, 30), lrm.MaxN)
			}
			if err != nil {
				return nil, fmt.Errorf("%s %q is not a whole number or a list; write it like 11 or 5,7,9..15", flag, text.Clip(item, 30))
			}
			span[i] = int(value)
		}
		if span[0] > span[1] {
			return nil, fmt.Errorf("%s %s runs backwards; write %d..%d", flag, item, span[1], span[0])
		}
		spans = append(spans, span)
	}
	slices.SortFunc(spans, func(a, b [2]int) int { return a[0] - b[0] })
	var values []int
	next := 0
	for _, span := range spans {
		for next = max(next, span[0]); next <= span[1]; next++ {
			values = append(values, next)
		}
	}
	return values, nil
}
