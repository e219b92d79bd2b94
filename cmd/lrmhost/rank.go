package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func (a *app) rank() *cobra.Command {
	return a.wordCommand(&cobra.Command{
		Use:     "rank FAMILY WORD",
		Short:   "Print the index of a word, counted from 0",
		Example: "  lrmhost rank w2construction1 00110",
	}, func(ctx context.Context, f sdk.CodeFamily, p sdk.Params, v lrm.Word) (any, error) {
		return sdk.Rank(ctx, f, p, v)
	})
}
