package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk"
)

func (a *app) describe() *cobra.Command {
	var params paramFlags
	cmd := &cobra.Command{
		Use:     "describe FAMILY",
		Short:   "Show a family's citation and options",
		Long:    "Show a family's citation and options. With a case, such as -n 11 -w 3, best shows the family that it chooses.",
		Example: "  lrmhost describe search-necklace\n  lrmhost describe best -n 11 -w 3",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			show := func(_ sdk.CodeFamily, info sdk.Info) error { return a.print(infoReport(info)) }
			switch {
			case params.Given() || params.Options != nil:
				return a.withCode(cmd.Context(), args[0], params, func(f sdk.CodeFamily, info sdk.Info, _ sdk.Params) error {
					return show(f, info)
				})
			case a.isBest(args[0]):
				return a.print(bestReport())
			}
			return a.withFamily(cmd.Context(), args[0], nil, show)
		},
	}
	params.addOne(a, cmd)
	a.formatFlag(cmd)
	return cmd
}

func bestReport() render.Report {
	info := sdk.Info{
		Name:    best.Name,
		Summary: "Stands for the family with the longest cyclic code; give -n and -w to see which",
		Options: []sdk.Option{},
	}
	t := render.Table{Columns: []render.Column{{}, {Wrap: 64}}, Rows: [][]string{{"name", info.Name}, {"summary", info.Summary}}}
	return render.Report{Table: t, Data: info}
}

// served words the schemes of a family.
func served(info sdk.Info) string {
	byWeight := "constant weight"
	if info.Height {
		byWeight += ", height"
	}
	if len(info.Schemes) == 0 {
		return byWeight
	}
	var kinds []string
	for _, entry := range info.Schemes {
		switch entry {
		case sdk.ConstantWeight:
			kinds = append(kinds, byWeight)
		case sdk.AnyScheme:
			kinds = append(kinds, "(s,t,n)")
		default:
			s, t, _ := strings.Cut(entry, ",")
			kinds = append(kinds, fmt.Sprintf("(%s,%s,n)", strings.Replace(s, "*", "s", 1), strings.Replace(t, "*", "t", 1)))
		}
	}
	return strings.Join(kinds, ", ")
}

func infoReport(info sdk.Info) render.Report {
	ranks := "by enumeration"
	if info.Ranks {
		ranks = "its own"
	}
	t := render.Table{Columns: []render.Column{{}, {Wrap: 72}}, Rows: [][]string{
		{"name", info.Name},
		{"version", info.Version},
		{"summary", info.Summary},
		{"citation", info.Citation},
		{"serves", served(info)},
		{"search", sdk.ClaimOf(info.Search).String()},
		{"rank, unrank", ranks},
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
