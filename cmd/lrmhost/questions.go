package main

import (
	"context"
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/ask"
	"github.com/lrmhost/lrmhost/sdk"
)

const wordsHelp = "The word gives n and w, but not --height. With -s and -t it is a state, in quotes, which gives n.\n" +
	"Write - to read words from stdin, one a line, and get one answer a line."

// wordArguments checks for a family and a word, which a shell splits if it is a state without quotes.
func wordArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 2 && (cmd.Flags().Changed("stride") || strings.HasPrefix(args[1], "[")) {
		return errors.New("a state is one argument; put it in quotes, as in '[2,1,3] [3,1,2]'")
	}
	return arguments(2, 2)(cmd, args)
}

// questions returns an argument as a question, or the lines of stdin for "-".
func questions(ctx context.Context, arg string) (*ask.Input, error) {
	if arg == "-" {
		return ask.Lines(ctx, os.Stdin)
	}
	return ask.One(arg), nil
}

// withWords opens the code that an argument's first word belongs to.
func (a *app) withWords(ctx context.Context, ref, arg string, flags paramFlags, use func(sdk.CodeFamily, sdk.Params, *ask.Input) error) error {
	in, err := questions(ctx, arg)
	if err != nil {
		return err
	}
	if err := flags.readFiles(ctx, ref); err != nil {
		return err
	}
	p, err := ask.First(in, func(word string) (sdk.Params, error) { return ask.CaseOf(word, flags.Query) })
	if err != nil {
		return err
	}
	return a.withParams(ctx, ref, p, func(f sdk.CodeFamily, _ sdk.Info, p sdk.Params) error { return use(f, p, in) })
}
