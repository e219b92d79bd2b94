package main

import (
	"context"
	"os"

	"github.com/lrmhost/lrmhost/host/ask"
	"github.com/lrmhost/lrmhost/sdk"
)

const wordsHelp = "The word gives n and w. Write - to read words from stdin, one a line, and get one answer a line."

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
	p, err := ask.First(in, flags.forWord)
	if err != nil {
		return err
	}
	return a.withParams(ctx, ref, p, func(f sdk.CodeFamily, _ sdk.Info, p sdk.Params) error { return use(f, p, in) })
}
