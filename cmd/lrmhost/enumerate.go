package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
)

func (a *app) enumerate() *cobra.Command {
	var params paramFlags
	var span rangeFlags
	cmd := &cobra.Command{
		Use:   "enumerate FAMILY -n N (-w W | --height L | -s S -t T)",
		Short: "Print the words of a code, one a line",
		Long:  "Print the words of a code, one a line, or in another format as a matrix of bits.\nA state of a scheme is printed as `lrmhost demodulate` does.\nEach move is checked to be legal; `lrmhost verify` checks the rest.",
		Example: "  lrmhost enumerate w2construction1 -n 5 -w 2 --format latex\n" +
			"  lrmhost enumerate w3singletrack -n 101 -w 3 --from 1000 --limit 5\n" +
			"  lrmhost enumerate balanced -s n -t n -n 3",
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			r, err := span.parse(cmd)
			if err != nil {
				return err
			}
			return a.withCode(cmd.Context(), args[0], params, func(f sdk.CodeFamily, _ sdk.Info, p sdk.Params) error {
				return wordlist.WriteAs(cmd.Context(), a.stream(), a.format, f, p, r)
			})
		},
	}
	params.addOne(a, cmd)
	span.add(cmd, "the most words to print (default: all)")
	a.formatFlag(cmd)
	return cmd
}

// rangeFlags are --from and --limit.
type rangeFlags struct {
	from  string
	limit uint64
}

func (f *rangeFlags) add(cmd *cobra.Command, limitUsage string) {
	cmd.Flags().StringVar(&f.from, "from", "0", "the `INDEX` of the first word")
	cmd.Flags().Uint64Var(&f.limit, "limit", 0, limitUsage)
}

func (f *rangeFlags) parse(cmd *cobra.Command) (sdk.Range, error) {
	if f.limit == 0 && cmd.Flags().Changed("limit") {
		return sdk.Range{}, errors.New("--limit 0 asks for nothing; give at least 1, or leave it out")
	}
	from, err := parseIndex(f.from)
	return sdk.Range{From: from, Limit: f.limit}, err
}
