package main

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/scaffold"
	"github.com/lrmhost/lrmhost/sdk/text"
)

func (a *app) new() *cobra.Command {
	r := scaffold.Request{Language: "go"}
	cmd := &cobra.Command{
		Use:     "new NAME --dir DIR",
		Short:   "Write a working plugin to start your own construction from",
		Example: "  lrmhost new mine --dir mine\n  lrmhost new yours --dir yours --lang python",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			r.Name = args[0]
			r.Dir = cmp.Or(r.Dir, r.Name)
			p, err := scaffold.Write(cmd.Context(), r)
			if err != nil {
				return err
			}
			if p.Warning != "" {
				a.note(p.Warning)
			}
			compare := fmt.Sprintf("%s compare --plugin-dir %s -n 9 -w 3", text.ShellWord(os.Args[0]), text.ShellWord(r.Dir))
			return a.println(fmt.Sprintf("Wrote:\n  %s\n\nIt works as it stands. Your mathematics goes in %s. To test it and compare it:\n  %s",
				strings.Join(p.Files, "\n  "), p.Files[0], strings.Join(append(p.Commands, compare), "\n  ")))
		},
	}
	cmd.Flags().StringVar(&r.Dir, "dir", "", "the `DIR` to write into (default: NAME)")
	cmd.Flags().StringVar(&r.SDK, "sdk", "", "the `DIR` that holds lrmhost's source (default: found for you)")
	choiceFlag(cmd, &r.Language, "lang", "language", "go", "python")
	return cmd
}
