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
	type option struct {
		Name    string `json:"name"`
		Default string `json:"default"`
		Help    string `json:"help"`
	}
	t := render.Table{Columns: []render.Column{{}, {Wrap: 72}}, Rows: [][]string{
		{"name", info.Name}, {"version", info.Version}, {"summary", info.Summary}, {"citation", info.Citation},
		{"search", sdk.ClaimOf(info.Search).String()},
		{"rank, unrank", map[bool]string{true: "its own", false: "by enumeration"}[info.Ranks]},
	}}
	options := []option{}
	for _, o := range info.Options {
		options = append(options, option(o))
		if o.Default != "" {
			o.Help += " (default " + o.Default + ")"
		}
		t.Rows = append(t.Rows, []string{"--opt " + o.Name + "=", o.Help})
	}
	return render.Report{Table: t, Data: struct {
		Name     string   `json:"name"`
		Version  string   `json:"version"`
		Summary  string   `json:"summary"`
		Citation string   `json:"citation"`
		Search   bool     `json:"search"`
		Ranks    bool     `json:"ranks"`
		Options  []option `json:"options"`
	}{info.Name, info.Version, info.Summary, info.Citation, info.Search, info.Ranks, options}}
}
