package render_test

import (
	"encoding/csv"
	"encoding/json"
	"math/big"
	"os"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

func written(t *testing.T, r render.Report, format render.Format) string {
	t.Helper()
	var out strings.Builder
	if err := r.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestLaTeXPrintsWhatWasWritten(t *testing.T) {
	for s, want := range map[string]string{
		"--opt a–b": `-{}-opt a--b`, `"x" ''y''`: `\texttt{"}x\texttt{"} '{}'y'{}'`, "so?‘a’": "so?{}`a'", "Erdős, Dębski": "Erdős, D(U+0119)bski",
		"a " + strings.Repeat("1", 24): "a " + strings.Repeat("1", 23) + `\penalty100{}1`,
	} {
		if got := written(t, render.Report{Table: render.Table{Notes: []string{s}}}, render.LaTeX); !strings.HasSuffix(got, " "+want+"\\par}\n") {
			t.Errorf("%s: got %s, want %s", s, got, want)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const s = "=A1 <b>*x*</b> [l](u) | \\x{y} $z_1^2$ 5% & \"q\"\n\x1b[2J\u009b\u202e 中"
	r := render.Report{Table: render.Table{Columns: []render.Column{{Title: s}}, Rows: [][]string{{s}}, Notes: []string{s}}, Data: map[string]string{"k": s}}
	for format, want := range map[render.Format]string{
		render.Terminal: `"q" \x1b[2J\u009b\u202e 中`,
		render.Markdown: `=A1 &lt;b&gt;\*x\*&lt;/b&gt; \[l\](u) \| \\x{y} \$z\_1^2\$ 5% &amp;`,
		render.LaTeX:    `\textbar{} \textbackslash{}x\{y\} \$z\_1\textasciicircum{}2\$ 5\% \&`,
		render.CSV:      `"'=A1 <b>`,
		render.JSON:     `\u001b[2J\u009b\u202e 中`,
	} {
		if got := written(t, r, format); !strings.Contains(got, want) || strings.ContainsAny(got, "\x1b\u009b\u202e") {
			t.Errorf("%s: got %s, want %s", format, got, want)
		}
	}
	var back map[string]string
	if err := json.Unmarshal([]byte(written(t, r, render.JSON)), &back); err != nil || back["k"] != s {
		t.Errorf("JSON gives back %q, %v", back, err)
	}
	if rows, err := csv.NewReader(strings.NewReader(written(t, r, render.CSV))).ReadAll(); err != nil || len(rows) != 2 {
		t.Errorf("CSV gives back %q, %v", rows, err)
	}
}

func TestAComparisonFitsAndIsNotDrowned(t *testing.T) {
	result := func(family string, status verify.Status, size int64) verify.Result {
		r := verify.Result{Family: family, Params: sdk.Params{N: 32, W: 16}, Status: status, Elapsed: 100 * time.Second}
		if size == 0 {
			r.Reason = strings.Repeat("why ", 40)
			return r
		}
		r.Size = big.NewInt(size)
		r.UpperBound = big.NewInt(601067520)
		r.Cyclic = true
		r.Efficiency = float64(size) / 601080390
		return r
	}
	results := []verify.Result{
		result("search-necklace", verify.Verified, 601067520), result("w2construction1", verify.Verified, 64),
		result("w1", verify.Unsupported, 0), result("broken", verify.Failed, 0), result("broken", verify.Failed, 0),
	}
	table := written(t, render.Comparison(results, false), render.Terminal)
	for line := range strings.Lines(table) {
		if utf8.RuneCountInString(line) > 101 {
			t.Errorf("too wide: %s", line)
		}
	}
	if !strings.Contains(table, "0.9999") || !strings.Contains(table, "−601,067,456") || strings.Count(table, "broken") != 2 || strings.Count(table, "w1") != 1 {
		t.Errorf("the table is:\n%s", table)
	}
	if rows := strings.Count(written(t, render.Comparison(results, false), render.CSV), "\n"); rows != 6 {
		t.Errorf("CSV has %d lines, want a header and every result", rows)
	}
}

func ExampleReport() {
	table := render.Table{Columns: []render.Column{{Title: "family"}, {Title: "size", Right: true}}, Rows: [][]string{{"my_code", "165"}}}
	_ = render.Report{Table: table}.Write(os.Stdout, render.Markdown)
	// Output:
	// | family | size |
	// |---|--:|
	// | my\_code | 165 |
}
