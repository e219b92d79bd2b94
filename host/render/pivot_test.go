package render_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

func row(source int, heading string, status verify.Status, size int64, cyclic bool) compare.Row {
	r := verify.Result{Family: heading, Params: sdk.Params{N: 64, W: 32}, Status: status, Cyclic: cyclic}
	if size > 0 {
		r.Size = big.NewInt(size)
		r.UpperBound = big.NewInt(1e15)
	}
	return compare.Row{Result: r, Source: source, Heading: heading}
}

func TestAPivotMarksByExactSizeAndKeepsItsHeadingsApart(t *testing.T) {
	report := render.Layout{Pivot: "size"}.Report([]compare.Row{
		row(0, "n", verify.Verified, 1e12, true),
		row(1, "=x_", verify.Sampled, 1e12+64, true),
		row(2, "=x_", verify.Verified, 5, false),
		row(3, "bad", verify.Invalid, 0, false),
		row(4, "idle", verify.Unsupported, 0, false),
	})
	for format, want := range map[render.Format]string{
		render.Markdown: "| 64 | 32 | 1.00e+12 | **1.00e+12†** | 5° | invalid |\n",
		render.LaTeX:    `64 & 32 & 1.00$\times$10\textsuperscript{12} & \textbf{1.00$\times$10\textsuperscript{12}\rlap{\footnotesize$\dagger$}} & 5\rlap{\footnotesize$^\circ$} & invalid \\`,
		render.Terminal: "1.00e+12  *1.00e+12†",
		render.CSV:      "n,w,n (2),'=x_,'=x_ (2),bad,idle\n64,32,1000000000000,1000000000064,5,,\n",
	} {
		if got := written(t, report, format); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", format, got, want)
		}
	}
}

func TestOnlyAVerifiedCycleIsARecord(t *testing.T) {
	layout := render.Layout{Columns: []string{"record", "best_known"}, Known: func(sdk.Params) *big.Int { return big.NewInt(128) }}
	report := layout.Report([]compare.Row{
		row(0, "longer", verify.Verified, 192, true),
		row(1, "equal", verify.Verified, 128, true),
		row(2, "open", verify.Verified, 192, false),
		row(3, "sampled", verify.Sampled, 192, true),
	})
	if got := written(t, report, render.CSV); got != "record,best_known\ntrue,128\nfalse,128\n,128\n,128\n" {
		t.Error(got)
	}
}
