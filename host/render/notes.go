package render

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/group"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/host/verify"
)

// maxLeftOut is the most cases that a note names for one family.
const maxLeftOut = 16

func isUnsupported(r compare.Row) bool { return r.Status == verify.Unsupported }

func anyServes(rows []compare.Row) bool {
	return slices.ContainsFunc(rows, func(r compare.Row) bool { return !isUnsupported(r) })
}

// A topic is what the results of one remark share.
type topic struct{ family, reason string }

func (l Layout) topicOf(r compare.Row) topic {
	t := topic{family: r.Family, reason: r.Reason}
	switch {
	case r.PartlyCompared():
		t.reason = string(verify.ByLaps)
	case l.All:
	case errors.Is(r.Err, supervise.ErrSlow): // there may be a code, so say how to get it, once
		t.reason = supervise.ErrSlow.Error()
	case r.Status == verify.Sampled: // the figures differ from case to case, and the gist does not
		t.reason = string(verify.Sampled)
	case isUnsupported(r):
		t.reason = ""
	}
	return t
}

// remarks gives the reason of each result that has one, and counts those that only repeat it. What
// tells the user how to get a better result is advice.
func (l Layout) remarks(rows []compare.Row) (notes, advice []string) {
	// Where there is no row to show, the reasons are the whole answer.
	l.All = l.All || !anyServes(rows)
	for _, same := range group.By(rows, l.topicOf) {
		r := same[0]
		if l.topicOf(r).reason == "" {
			continue
		}
		remark := fmt.Sprintf("%s at %s, %s: %s", r.Family, label(r), r.Status, cmp.Or(r.Reason, r.Coverage))
		if len(same) > 1 { // last, since any figures are those of the first case
			remark += fmt.Sprintf(" (likewise in %d more)", len(same)-1)
		}
		if r.Size != nil || l.Typeset && r.Status != verify.Invalid {
			advice = append(advice, remark)
		} else {
			notes = append(notes, remark)
		}
	}
	return notes, advice
}

// leftOut says which rows a list lacks because they are unsupported.
func (l Layout) leftOut(rows []compare.Row) []string {
	var parts, everywhere []string
	for _, own := range group.By(rows, func(r compare.Row) string { return r.Heading }) {
		var gone []string
		for _, r := range own {
			if isUnsupported(r) {
				gone = append(gone, label(r))
			}
		}
		if len(gone) == len(own) {
			everywhere = append(everywhere, own[0].Heading)
			continue
		}
		if len(gone) > maxLeftOut {
			gone = append(gone[:maxLeftOut], fmt.Sprintf("and %d more", len(gone)-maxLeftOut))
		}
		if len(gone) > 0 {
			parts = append(parts, own[0].Heading+" at "+strings.Join(gone, ", "))
		}
	}
	if everywhere != nil {
		parts = append(parts, strings.Join(everywhere, ", ")+" in every case")
	}
	switch {
	case parts == nil:
		return nil
	case l.Typeset:
		return []string{"Left out where unsupported: " + strings.Join(parts, "; ") + "."}
	}
	return []string{"Left out where unsupported (--all says why): " + strings.Join(parts, "; ") + "."}
}

func label(r compare.Row) string { return cases.Resolve(r.Params).Label() }
