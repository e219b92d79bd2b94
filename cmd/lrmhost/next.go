package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/ask"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

func (a *app) next() *cobra.Command {
	var params paramFlags
	var stepsFlag string
	cmd := &cobra.Command{
		Use:   "next FAMILY WORD",
		Short: "Print the word that follows a word",
		Long:  "Print the word that follows a word, or that lies --steps further on.\n" + wordsHelp,
		Example: "  lrmhost next w2construction1 11000\n" +
			"  lrmhost next w3singletrack 11100000000 --steps 1000000\n" +
			"  lrmhost next balanced -s n -t n '[1,4,2,3]'",
		Args: wordArguments,
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx := cmd.Context()
			steps, err := parseIndex(stepsFlag)
			if err != nil {
				return fmt.Errorf("--steps %q is no number of steps; give a whole number from 0", text.Clip(stepsFlag, 30))
			}
			return a.withWords(ctx, args[0], args[1], params, func(f sdk.CodeFamily, p sdk.Params, in *ask.Input) error {
				return ask.Answer(ctx, in, a.stdout(), ask.Words(p), ask.Spelt(p, func(words []lrm.Word) ([]lrm.Word, error) {
					return ask.Advance(ctx, f, p, words, steps)
				}))
			})
		},
	}
	params.addOne(a, cmd)
	cmd.Flags().StringVar(&stepsFlag, "steps", "1", "go `K` words on, round and round a cyclic code")
	return cmd
}
