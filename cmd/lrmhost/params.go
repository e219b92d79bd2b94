package main

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/cases"
	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
)

// paramFlags are -n, -w, -s, -t, --height and --opt.
type paramFlags struct {
	n, w    string
	s, t    string
	height  string
	options []string
	known   []sdk.Params // the cases of the code files among the arguments
}

func (f *paramFlags) addOne(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.n, "length", "n", "", "number of cells `N`")
	cmd.Flags().StringVarP(&f.w, "weight", "w", "", "number of ones `W`; a number, or n/2")
	cmd.Flags().StringVarP(&f.s, "stride", "s", "", "in place of -w: a window starts at every `S`-th cell; a number, or n")
	cmd.Flags().StringVarP(&f.t, "window", "t", "", "with -s: a window has `T` cells; a number, or n")
	cmd.Flags().StringVar(&f.height, "height", "", "ask for a code whose words span at most `L` charge levels; implies -w n/2")
}

func (f *paramFlags) addMany(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.n, "length", "n", "", "numbers of cells, as a `LIST` such as 5,7,9..15")
	cmd.Flags().StringVarP(&f.w, "weight", "w", "", "numbers of ones, as a `LIST` that may hold n/2 (default: 1 to n/2, or with -s and -t, any)")
	cmd.Flags().StringVarP(&f.s, "stride", "s", "", "strides of (s,t,n) schemes, as a `LIST` that may hold n")
	cmd.Flags().StringVarP(&f.t, "window", "t", "", "with -s: numbers of cells in a window, as a `LIST` that may hold n")
	cmd.Flags().StringVar(&f.height, "height", "", "the most charge levels that a word may span, as a `LIST`; implies -w n/2")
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

func (f *paramFlags) lists() cases.Query {
	return cases.Query{N: f.n, W: f.w, S: f.s, T: f.t, Height: f.height, Known: f.known}
}

func (f *paramFlags) query() (q cases.Query, err error) {
	q = f.lists()
	q.Options, err = f.parseOptions()
	return q, err
}

func (f *paramFlags) given() bool { return f.lists().Given() }

func (f *paramFlags) hasScheme() bool { return f.lists().NamesScheme() }

func (f *paramFlags) oneScheme() (sdk.Scheme, error) { return f.lists().Scheme(wordlist.FollowsN) }

func (f *paramFlags) one() (sdk.Params, error) {
	q, err := f.query()
	if err != nil {
		return sdk.Params{}, err
	}
	return q.One()
}

func (f *paramFlags) many() ([]sdk.Params, error) {
	q, err := f.query()
	if err != nil {
		return nil, err
	}
	return q.All()
}

// fillFromFile lets the code files among refs stand in for the flags that are not given.
func (f *paramFlags) fillFromFile(ctx context.Context, refs ...string) error {
	for _, ref := range refs {
		if !isCodeFile(ref) {
			continue
		}
		file, done, err := codefile.Open(ctx, ref)
		if err != nil {
			return err
		}
		done()
		f.known = append(f.known, file.Header.Params())
	}
	return nil
}

// manyWithFiles is many, after fillFromFile.
func (f *paramFlags) manyWithFiles(ctx context.Context, refs []string) ([]sdk.Params, error) {
	if err := f.fillFromFile(ctx, refs...); err != nil {
		return nil, err
	}
	return f.many()
}
