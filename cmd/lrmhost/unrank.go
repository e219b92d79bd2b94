package main

import (
	"math/big"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/ask"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func (a *app) unrank() *cobra.Command {
	var params paramFlags
	cmd := &cobra.Command{
		Use:   "unrank FAMILY -n N (-w W | --height L | -s S -t T) INDEX",
		Short: "Print the word at an index, counted from 0",
		Long: "Print the word at an index, counted from 0.\n" +
			"Write - to read indices from stdin, one a line, and get one word a line.",
		Example: "  lrmhost unrank w3singletrack -n 11 -w 3 100\n" +
			"  seq 0 10 100 | lrmhost unrank best -n 12 -w 6 -",
		Args: arguments(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx := cmd.Context()
			in, err := questions(ctx, args[1])
			if err != nil {
				return err
			}
			if _, err := ask.First(in, parseIndex); err != nil { // before any search is paid for
				return err
			}
			return a.withCode(ctx, args[0], params, func(f sdk.CodeFamily, _ sdk.Info, p sdk.Params) error {
				return ask.Answer(ctx, in, a.stdout(), parseIndex, ask.Spelt(p, func(indices []*big.Int) ([]lrm.Word, error) {
					return sdk.UnrankAll(ctx, f, p, indices)
				}))
			})
		},
	}
	params.addOne(a, cmd)
	return cmd
}
