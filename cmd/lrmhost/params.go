package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/caselist"
	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/host/userfile"
)

// paramFlags are -n, -w, -s, -t, --height and --opt.
type paramFlags struct{ caselist.Query }

// addOne sets up a command whose first argument is a family, and whose flags select one of its codes.
func (f *paramFlags) addOne(a *app, cmd *cobra.Command) {
	cmd.ValidArgsFunction = a.completeFamilies(1)
	f.addOptions(cmd)
	cmd.Flags().StringVarP(&f.N, "length", "n", "", "number of cells `N`")
	cmd.Flags().StringVarP(&f.W, "weight", "w", "", "number of ones `W`; a number, or n/2")
	cmd.Flags().StringVarP(&f.S, "stride", "s", "", "in place of -w: a window starts at every `S`-th cell; a number, or n")
	cmd.Flags().StringVarP(&f.T, "window", "t", "", "with -s: a window has `T` cells; a number, or n")
	cmd.Flags().StringVar(&f.Height, "height", "", "ask for a code whose words span at most `L` charge levels; implies -w n/2")
}

func (f *paramFlags) addMany(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.N, "length", "n", "", "numbers of cells, as a `LIST` such as 5,7,9..15")
	cmd.Flags().StringVarP(&f.W, "weight", "w", "", "numbers of ones, as a `LIST` that may hold n/2 (default: 1 to n/2, or with -s and -t, any)")
	cmd.Flags().StringVarP(&f.S, "stride", "s", "", "strides of (s,t,n) schemes, as a `LIST` that may hold n")
	cmd.Flags().StringVarP(&f.T, "window", "t", "", "with -s: numbers of cells in a window, as a `LIST` that may hold n")
	cmd.Flags().StringVar(&f.Height, "height", "", "the most charge levels that a word may span, as a `LIST`; implies -w n/2")
}

func (f *paramFlags) addOptions(cmd *cobra.Command) {
	cmd.Flags().Func("opt", "set a family's option, as `KEY=VALUE`; may be repeated", f.setOption)
}

func (f *paramFlags) setOption(option string) error {
	key, value, ok := strings.Cut(option, "=")
	if !ok || key == "" || !utf8.ValidString(option) {
		return errors.New("it is not KEY=VALUE; write it like --opt seed=3")
	}
	if old, twice := f.Options[key]; twice && old != value {
		return fmt.Errorf("%q has two values; keep one", key)
	}
	if f.Options == nil {
		f.Options = map[string]string{}
	}
	f.Options[key] = value
	return nil
}

// readFiles lets the code files among refs stand in for the flags that are not given.
func (f *paramFlags) readFiles(ctx context.Context, refs ...string) error {
	for _, ref := range refs {
		if !userfile.IsCodeFile(ref) {
			continue
		}
		file, done, err := codefile.Open(ctx, ref)
		if err != nil {
			return err
		}
		done()
		f.Known = append(f.Known, file.Header.Params())
	}
	return nil
}
