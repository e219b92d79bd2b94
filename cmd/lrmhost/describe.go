package main

import (
	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk"
)

func (a *app) describe() *cobra.Command {
	cmd := &cobra.Command{
		Use:               "describe FAMILY",
		Short:             "Show a family's citation and options",
		Example:           "  lrmhost describe search-necklace",
		Args:              arguments(1, 1),
		ValidArgsFunction: a.completeFamilies(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.withFamily(cmd.Context(), args[0], nil, func(_ sdk.CodeFamily, info sdk.Info) error {
				return a.print(infoReport(info))
			})
		},
	}
	a.formatFlag(cmd)
	return cmd
}

func infoReport(info sdk.Info) render.Report {
	t := render.Table{Columns: []render.Column{{}, {Wrap: 72}}, Rows: [][]string{
		{"name", info.Name}, {"version", info.Version}, {"summary", info.Summary}, {"citation", info.Citation},
		{"search", sdk.ClaimOf(info.Search).String()},
		{"rank, unrank", map[bool]string{true: "its own", false: "by enumeration"}[info.Ranks]},
	}}
	for _, o := range info.Options {
		if o.Default != "" {
			o.Help += " (default " + o.Default + ")"
		}
		t.Rows = append(t.Rows, []string{"--opt " + o.Name + "=", o.Help})
	}
	info.Options = append([]sdk.Option{}, info.Options...) // [] in JSON, not null
	return render.Report{Table: t, Data: info}
}
