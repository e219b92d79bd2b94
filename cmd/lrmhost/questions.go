package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/ask"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const wordsHelp = "The word gives n and w. With -s and -t it is a state, in quotes, which gives n.\n" +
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
	files, err := casesOfFiles(ctx, ref)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(files, sdk.Params.HasScheme) {
		flags.fill(files)
	}
	p, err := ask.First(in, flags.forWord)
	if err != nil {
		return err
	}
	return a.withParams(ctx, ref, p, func(f sdk.CodeFamily, _ sdk.Info, p sdk.Params) error { return use(f, p, in) })
}

// forWord returns the parameters of a word. -n and -w need not be given, but must fit if they are.
func (f *paramFlags) forWord(word string) (sdk.Params, error) {
	if f.hasScheme() && (f.w == "" || f.w == anyWeight) {
		return f.forState(word)
	}
	if f.hasScheme() {
		if _, err := f.oneScheme(); err != nil {
			return sdk.Params{}, err
		}
	}
	v, err := lrm.ParseWord(word)
	if err != nil && strings.HasPrefix(word, "[") {
		return sdk.Params{}, errors.New("this is no word of 0s and 1s; if it is a state, name its scheme with -s and -t")
	}
	if err != nil {
		return sdk.Params{}, err
	}
	p := sdk.Params{N: v.Len(), W: v.Weight()}
	if f.n != "" && f.n != strconv.Itoa(p.N) || f.w != "" && f.w != strconv.Itoa(p.W) {
		return p, fmt.Errorf("the word has length %d and weight %d, against the flags; mend it, or leave out -n and -w", p.N, p.W)
	}
	if err := lrm.CheckParams(p.N, p.W); err != nil {
		return p, err
	}
	p.Options, err = f.parseOptions()
	return p, err
}

func (f *paramFlags) forState(state string) (sdk.Params, error) {
	scheme, err := f.oneScheme()
	if err != nil {
		return sdk.Params{}, err
	}
	_, p, err := wordlist.ParseState(state, scheme)
	if err != nil {
		return p, err
	}
	if f.n != "" && f.n != strconv.Itoa(p.N) {
		return p, fmt.Errorf("the state has %d cells, against -n; mend it, or leave out -n", p.N)
	}
	p.Options, err = f.parseOptions()
	return p, err
}
