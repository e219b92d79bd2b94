package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
)

func (a *app) bounds() *cobra.Command {
	var params paramFlags
	cmd := &cobra.Command{
		Use:     "bounds -n LIST [-w LIST] [--height LIST] [-s LIST -t LIST]",
		Short:   "Show the proven upper bounds, with their reasons",
		Example: "  lrmhost bounds -n 12 -w 6\n  lrmhost bounds -n 7..20 -w 3\n  lrmhost bounds -n 18 --height 4\n  lrmhost bounds -s 2 -t 3 -n 4..10",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			asked, err := params.All()
			if err != nil {
				return err
			}
			all, err := boundsOf(cmd.Context(), asked)
			if err != nil {
				return err
			}
			// The shape of the output follows the flags, not the number of cases that were possible.
			if params.Single() {
				return a.print(render.Bounds(all[0]))
			}
			return a.print(render.BoundsList(all))
		},
	}
	params.addMany(cmd)
	a.formatFlag(cmd)
	return cmd
}

func boundsOf(ctx context.Context, asked []sdk.Params) ([]bounds.Bounds, error) {
	var all []bounds.Bounds
	for i, p := range asked {
		sdk.Report(ctx, sdk.Progress{Stage: "counting", Done: uint64(i), Total: uint64(len(asked))})
		b, err := bounds.Of(ctx, p)
		if err == nil {
			b, err = b.Tighten(ctx)
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		all = append(all, b)
	}
	return all, nil
}
