package main

import (
	"math/big"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/ask"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func (a *app) rank() *cobra.Command {
	var params paramFlags
	cmd := &cobra.Command{
		Use:   "rank FAMILY WORD",
		Short: "Print the index of a word, counted from 0",
		Long:  "Print the index of a word, counted from 0.\n" + wordsHelp,
		Example: "  lrmhost rank w2construction1 00110\n" +
			"  lrmhost enumerate w1 -n 4 -w 1 | lrmhost rank w1 -\n" +
			"  lrmhost rank balanced -s n -t n '[2,5,4,3,6,1]'",
		Args: wordArguments,
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx := cmd.Context()
			return a.withWords(ctx, args[0], args[1], params, func(f sdk.CodeFamily, p sdk.Params, in *ask.Input) error {
				return ask.Answer(ctx, in, a.stdout(), ask.Words(p), func(words []lrm.Word) ([]*big.Int, error) {
					return sdk.RankAll(ctx, f, p, words)
				})
			})
		},
	}
	params.addOne(a, cmd)
	return cmd
}
