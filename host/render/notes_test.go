package render_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/verify"
)

var forPeople = []render.Format{render.Terminal, render.Markdown, render.LaTeX}

func TestALimitOfTheCheckGoesWhereverTheCodeGoes(t *testing.T) {
	partly := row(0, "laps", verify.Verified, 640, true)
	partly.Method = verify.ByLaps
	partly.Compared = 64
	partly.Coverage = "compared only in its first 64 words"
	sampled := row(1, "large", verify.Sampled, 1280, true)
	sampled.Reason = "raise --memory"
	whole := row(2, "small", verify.Verified, 128, true)

	for _, layout := range []render.Layout{
		{}, {Columns: []string{"n", "size"}}, {Columns: []string{"family"}}, {Pivot: "size"}, {Pivot: "status"}, {Pivot: "family"},
	} {
		report := layout.Report([]compare.Row{partly, sampled, sampled, whole})
		for _, format := range forPeople {
			got := strings.ReplaceAll(written(t, report, format), `$\ddagger$`, "‡")
			if strings.Count(got, "‡") != 2 || !strings.Contains(got, "‡: proved on its laps") {
				t.Errorf("%+v in %s lacks one mark and one line:\n%s", layout, format, got)
			}
			if strings.Count(got, "so the size is the family's claim") != 1 || strings.Contains(got, "memory") {
				t.Errorf("%+v in %s:\n%s", layout, format, got)
			}
			if got := written(t, layout.Report([]compare.Row{whole}), format); strings.Contains(got, ":") && format != render.Markdown {
				t.Errorf("%+v in %s has a needless note:\n%s", layout, format, got)
			}
		}
		// Picked columns in JSON and CSV have no room for a mark.
		want := "laps at (64,32), verified: compared only in its first 64 words\nlarge at (64,32), sampled: raise --memory (likewise in 1 more)"
		if got := strings.Join(report.Advice, "\n"); got != want {
			t.Errorf("%+v advises %q", layout, got)
		}
	}
}

func TestADocumentGetsFaultsButNoAdvice(t *testing.T) {
	failed := row(0, "huge", verify.Failed, 0, false)
	failed.Reason = "raise --memory"
	invalid := row(1, "bad", verify.Invalid, 0, false)
	invalid.Reason = "step 3 repeats word 1"
	report := render.Layout{Typeset: true}.Report([]compare.Row{failed, failed, invalid, row(2, "idle", verify.Unsupported, 0, false)})
	got := written(t, report, render.Markdown)
	if strings.Count(got, "| huge | failed |") != 2 || !strings.Contains(got, invalid.Reason) || strings.Contains(got, " --") || strings.Contains(got, "--all") {
		t.Error(got)
	}
	if len(report.Advice) != 1 || !strings.Contains(report.Advice[0], failed.Reason) {
		t.Errorf("the advice is %q", report.Advice)
	}
}

func TestANoteNamesTheCasesThatAreLeftOut(t *testing.T) {
	var rows []compare.Row
	for n := 64; n <= 67; n++ {
		some := row(0, "best", verify.Unsupported, 0, false)
		if n%2 == 0 {
			some = row(0, "best", verify.Verified, 128, true)
			some.Family = fmt.Sprint("winner", n)
		}
		never := row(1, "w1", verify.Unsupported, 0, false)
		some.Params.N = n
		never.Params.N = n
		rows = append(rows, some, never)
	}
	notes := render.Layout{Typeset: true}.Report(rows).Table.Notes
	const want = "Left out where unsupported: best at (65,32), (67,32); w1 in every case."
	if len(notes) != 1 || notes[0] != want {
		t.Errorf("%q", notes)
	}
}
