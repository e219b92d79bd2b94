package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func (a *app) next() *cobra.Command {
	return a.wordCommand(&cobra.Command{
		Use:     "next FAMILY WORD",
		Short:   "Print the word that follows a word",
		Example: "  lrmhost next w2construction1 11000",
	}, func(ctx context.Context, f sdk.CodeFamily, p sdk.Params, v lrm.Word) (any, error) {
		m, err := f.Next(ctx, p, v)
		if err == nil && !v.Apply(m) {
			err = sdk.Errorf(sdk.ErrWrongCode, "next-state gives move %d, which is illegal", m)
		}
		return v, err
	})
}

// wordCommand completes a command that asks a family one question about a word.
func (a *app) wordCommand(cmd *cobra.Command, ask func(context.Context, sdk.CodeFamily, sdk.Params, lrm.Word) (any, error)) *cobra.Command {
	var params paramFlags
	cmd.Long = cmd.Short + ". The word gives n and w; write - to read it from stdin."
	cmd.Args, cmd.ValidArgsFunction = arguments(2, 2), a.completeFamilies(1)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		arg, err := argumentOrStdin(args[1])
		if err != nil {
			return err
		}
		v, p, err := params.forWord(arg)
		if err != nil {
			return err
		}
		return a.withFamily(cmd.Context(), args[0], p.Options, func(f sdk.CodeFamily, _ sdk.Info) error {
			answer, err := ask(cmd.Context(), f, p, v)
			if err != nil {
				return err
			}
			return a.println(answer)
		})
	}
	params.addOne(cmd)
	params.addOptions(cmd)
	return cmd
}
