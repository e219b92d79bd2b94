package main

import (
	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/sdk"
)

func (a *app) unrank() *cobra.Command {
	var params paramFlags
	cmd := &cobra.Command{
		Use:               "unrank FAMILY -n N -w W INDEX",
		Short:             "Print the word at an index, counted from 0",
		Example:           "  lrmhost unrank w3singletrack -n 11 -w 3 100",
		Args:              arguments(2, 2),
		ValidArgsFunction: a.completeFamilies(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			arg, err := argumentOrStdin(args[1])
			if err != nil {
				return err
			}
			index, err := parseIndex(arg)
			if err != nil {
				return err
			}
			return a.withCode(cmd.Context(), args[0], params, func(f sdk.CodeFamily, _ sdk.Info, p sdk.Params) error {
				v, err := sdk.Unrank(cmd.Context(), f, p, index)
				if err != nil {
					return err
				}
				return a.println(v)
			})
		},
	}
	params.addOne(cmd)
	params.addOptions(cmd)
	return cmd
}
