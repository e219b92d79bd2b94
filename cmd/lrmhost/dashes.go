package main

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lrmhost/lrmhost/sdk/text"
)

var (
	negative = regexp.MustCompile(`^-\d`)
	flagName = regexp.MustCompile(`^[a-zA-Z][a-zA-Z-]+$`)
)

// execute runs the command line, once the words that pflag would misread by their dash are dealt with.
// It would take -output=x for -o utput=x, and the number -1 for a flag.
func execute(ctx context.Context, root *cobra.Command, args []string) error {
	if len(args) > 0 && strings.HasPrefix(args[0], cobra.ShellCompRequestCmd) { // the line is still being typed
		return root.ExecuteContext(ctx)
	}
	cmd, _, _ := root.Find(args) // cobra reports an unknown command below
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	var front, back []string // back is the arguments from the first negative number on
	for len(args) > 0 && args[0] != "--" {
		word, length := args[0], 1
		switch isFlag := len(word) > 1 && word[0] == '-'; {
		case negative.MatchString(word) && cmd.Runnable(), !isFlag && back != nil:
			back = append(back, word)
		case isFlag:
			if err := checkDashes(cmd, word); err != nil {
				return err
			}
			if takesNext(cmd.Flags(), word) {
				length = min(2, len(args))
			}
			fallthrough
		default:
			front = append(front, args[:length]...)
		}
		args = args[length:]
	}
	if back != nil {
		args = slices.Concat([]string{"--"}, back, args[min(1, len(args)):])
	}
	root.SetArgs(slices.Concat(front, args))
	return root.ExecuteContext(ctx)
}

// checkDashes refuses a long flag that has one dash. A short one may still have its value joined on, as in -n5.
func checkDashes(cmd *cobra.Command, word string) error {
	name, _, hasValue := strings.Cut(word[1:], "=")
	switch {
	case !flagName.MatchString(name):
		return nil
	case cmd.Flags().Lookup(name) != nil:
		return fmt.Errorf("-%s needs two dashes; write %s", name, text.ShellWord("-"+word))
	case hasValue:
		return fmt.Errorf("unknown flag %q; a long flag has two dashes, and `%s --help` lists them", "-"+text.Clip(name, 30), cmd.CommandPath())
	}
	return nil
}

// takesNext reports whether a flag's value is the next word.
func takesNext(flags *pflag.FlagSet, word string) bool {
	flag := flags.Lookup(strings.TrimPrefix(word, "--"))
	if len(word) == 2 {
		flag = flags.ShorthandLookup(word[1:])
	}
	return flag != nil && flag.NoOptDefVal == ""
}
