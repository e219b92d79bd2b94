package render

import (
	"fmt"

	"github.com/lrmhost/lrmhost/host/internal/marks"
	"github.com/lrmhost/lrmhost/host/verify"
)

// Checked sums up the check of an atlas's recipes. Its rows are only those that need attention.
func Checked(results []verify.Result) Table {
	var wrong []verify.Result
	partly := 0
	for _, r := range results {
		if r.Status != verify.Verified {
			wrong = append(wrong, r)
		}
		if r.PartlyCompared() {
			partly++
		}
	}
	t := Comparison(wrong, true).Table
	passed := fmt.Sprintf("%d of %d recipes give the recorded code, verified", len(results)-len(wrong), len(results))
	if partly == 0 {
		t.Notes = append(t.Notes, passed+".")
		return t
	}
	mark := marks.PartlyCompared
	t.Notes = append(t.Notes, fmt.Sprintf("%s; %d of them %s.", passed, partly, mark.Sign), mark.String())
	return t
}
