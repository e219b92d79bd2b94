package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxColourDigits keeps the list of n counts, each of up to 20,000 digits, from filling a disk.
const maxColourDigits = 16 << 20

type boundsRecord struct {
	N            int               `json:"n"`
	W            int               `json:"w"`
	Words        string            `json:"words"`
	Colours      []string          `json:"colours"`
	ColoursByGCD map[string]string `json:"colours_by_gcd"`
	CyclicBound  string            `json:"cyclic_bound"`
	CyclicReason string            `json:"cyclic_reason"`
	PathBound    string            `json:"path_bound"`
	PathReason   string            `json:"path_reason"`
	Reasons      []reasonRecord    `json:"reasons"`
}

type reasonRecord struct {
	ID   string `json:"id"`
	Text string `json:"text"`
}

func (a *app) bounds() *cobra.Command {
	var params paramFlags
	cmd := &cobra.Command{
		Use:     "bounds -n LIST [-w LIST] [-s LIST -t LIST]",
		Short:   "Show the proven upper bounds, with their reasons",
		Example: "  lrmhost bounds -n 12 -w 6\n  lrmhost bounds -n 7..20 -w 3\n  lrmhost bounds -s 2 -t 3 -n 4..10",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			cases, err := params.many()
			if err != nil {
				return err
			}
			all, err := boundsOf(cmd.Context(), cases)
			if err != nil {
				return err
			}
			// The shape of the output follows the flags, not the number of cases that were possible.
			switch {
			case params.hasList() && slices.ContainsFunc(cases, sdk.Params.HasScheme):
				return a.print(schemeBoundsTable(all))
			case cases[0].HasScheme():
				return a.print(schemeBoundsReport(all[0]))
			case params.w != "" && !params.hasList():
				return a.print(boundsReport(all[0]))
			}
			return a.print(boundsTable(all))
		},
	}
	params.addMany(cmd)
	a.formatFlag(cmd)
	return cmd
}

func boundsOf(ctx context.Context, cases []sdk.Params) ([]bounds.Bounds, error) {
	var all []bounds.Bounds
	for i, p := range cases {
		sdk.Report(ctx, sdk.Progress{Stage: "counting", Done: uint64(i), Total: uint64(len(cases))})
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

func newBoundsRecord(b bounds.Bounds) boundsRecord {
	r := boundsRecord{
		N: b.N, W: b.W, Words: b.Words.String(), ColoursByGCD: map[string]string{},
		CyclicBound: b.Cyclic.Size.String(), CyclicReason: b.Cyclic.Reason.Text,
		PathBound: b.Path.Size.String(), PathReason: b.Path.Reason.Text,
	}
	period := lrm.GCD(b.N, b.W)
	for a, count := range b.Colours {
		class := strconv.Itoa(lrm.GCD(a, period))
		if r.ColoursByGCD[class] == "" {
			r.ColoursByGCD[class] = count.String()
		}
		if b.N*len(r.Words) <= maxColourDigits {
			r.Colours = append(r.Colours, r.ColoursByGCD[class])
		}
	}
	for _, reason := range b.Reasons {
		r.Reasons = append(r.Reasons, reasonRecord(reason))
	}
	return r
}

func boundsReport(b bounds.Bounds) render.Report {
	r := newBoundsRecord(b)
	period := lrm.GCD(b.N, b.W)
	var counts []string
	for _, count := range b.Colours[:min(period, 12)] {
		counts = append(counts, strings.ReplaceAll(text.Count(count), ",", ""))
	}
	if period > len(counts) {
		counts = append(counts, "…")
	}
	t := render.Table{Columns: []render.Column{{}, {Wrap: 80}}, Rows: [][]string{
		{"n", strconv.Itoa(b.N)}, {"w", strconv.Itoa(b.W)}, {"words", r.Words},
		{"colours", fmt.Sprintf("%s (%d times over)", strings.Join(counts, ", "), b.N/period)},
	}}
	t.Rows = append(t.Rows, boundRows(b, r.CyclicBound, r.PathBound)...)
	return render.Report{Table: t, Data: r}
}

// boundRows returns the two bounds, and every reason.
func boundRows(b bounds.Bounds, cyclic, path string) [][]string {
	rows := [][]string{
		{"cyclic bound", cyclic}, {"  because", b.Cyclic.Reason.Text},
		{"path bound", path}, {"  because", b.Path.Reason.Text},
	}
	for _, reason := range b.Reasons {
		if reason != b.Cyclic.Reason && reason != b.Path.Reason {
			rows = append(rows, []string{"also", reason.Text})
		}
	}
	return rows
}

func boundsTable(all []bounds.Bounds) render.Report {
	t := render.Table{Columns: []render.Column{
		{Title: "n", Right: true}, {Title: "w", Right: true}, {Title: "words", Right: true},
		{Title: "cyclic bound", Right: true}, {Title: "reason"}, {Title: "path bound", Right: true}, {Title: "theorems"},
	}}
	var records []boundsRecord
	for _, b := range all {
		var theorems []string
		for _, reason := range b.Reasons {
			if number, ok := strings.CutPrefix(reason.ID, "theorem-"); ok {
				theorems = append(theorems, number)
			}
		}
		reason := b.Cyclic.Reason.ID
		if slices.ContainsFunc(b.Reasons, func(r bounds.Reason) bool { return r.ID == "parity-untested" }) {
			reason += ", parity untested"
		}
		records = append(records, newBoundsRecord(b))
		t.Rows = append(t.Rows, []string{
			strconv.Itoa(b.N), strconv.Itoa(b.W), text.Count(b.Words), text.Count(b.Cyclic.Size), reason,
			text.Count(b.Path.Size), strings.Join(theorems, ", "),
		})
	}
	t.Notes = []string{"Give one n and one w to see the reasons in full."}
	return render.Report{Table: t, Data: records}
}
