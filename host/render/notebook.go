package render

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// notebook gathers what does not fit in a row.
type notebook struct {
	all          bool // whether to give the reason of every unsupported result
	remarks      []remark
	places       map[topic]int // in remarks
	unsupported  []string
	tracks, open bool
	uncounted    bool
	stops        []string // why runs on cells stopped, each once
}

type topic struct{ family, reason string }

type remark struct {
	verify.Result
	more int
}

// notebookOfAll is for a comparison without rows, where the reasons are the whole answer.
func notebookOfAll(results []compare.Row) notebook {
	n := notebook{all: true}
	for _, r := range results {
		n.add(r)
	}
	return n
}

// add reports whether the result's reason is new.
func (n *notebook) add(r compare.Row) bool {
	if r.Endurance != nil && !slices.Contains(n.stops, r.Endurance.Stopped) {
		n.stops = append(n.stops, r.Endurance.Stopped)
	}
	n.uncounted = n.uncounted || r.Size != nil && r.UpperBound == nil
	n.tracks = n.tracks || r.SingleTrack == sdk.Yes
	n.open = n.open || r.Size != nil && !r.Cyclic
	key := topic{family: r.Family, reason: r.Reason}
	switch {
	case n.all:
	case errors.Is(r.Err, supervise.ErrSlow): // there may be a code, so say how to get it, once
		key.reason = supervise.ErrSlow.Error()
	case r.Status == verify.Sampled: // the figures differ from case to case, and the gist does not
		key.reason = string(verify.Sampled)
	case r.Status == verify.Unsupported:
		if !slices.Contains(n.unsupported, r.Family) {
			n.unsupported = append(n.unsupported, r.Family)
		}
		return false
	}
	if i, known := n.places[key]; known {
		n.remarks[i].more++
		return false
	}
	if n.places == nil {
		n.places = map[topic]int{}
	}
	if r.Reason != "" {
		n.places[key] = len(n.remarks)
		n.remarks = append(n.remarks, remark{Result: r.Result})
	}
	return true
}

// paragraphs returns the notes to a table of some fields.
func (n *notebook) paragraphs(shown []string, levels int) (notes []string) {
	for _, r := range n.remarks {
		where := fmt.Sprintf("(%d,%s)", r.Params.N, weight(r.Result))
		if r.Params.HasScheme() {
			where = fmt.Sprintf("(%d,%d,%d)", r.Params.Scheme.S, r.Params.Scheme.T, r.Params.N)
		}
		if r.more > 0 {
			where += fmt.Sprintf(" and %d more", r.more)
		}
		notes = append(notes, fmt.Sprintf("%s at %s, %s: %s", r.Family, where, r.Status, r.Reason))
	}
	againstBound := func(name string) bool {
		return slices.Contains([]string{"gap", "upper_bound", "bits_lost", "longest"}, name)
	}
	if n.open && slices.ContainsFunc(shown, againstBound) {
		notes = append(notes, "Open codes are measured against the path bound, and cyclic ones against the cyclic bound.")
	}
	if n.uncounted && (slices.ContainsFunc(shown, againstBound) || slices.Contains(shown, "efficiency")) {
		notes = append(notes, "?: unknown, since counting the states would take too long.")
	}
	if slices.Contains(shown, "comparisons") {
		notes = append(notes, "pairs: the comparisons of two cells that a read takes.")
	}
	if slices.Contains(shown, "max_jump") || slices.Contains(shown, "increments") {
		notes = append(notes, n.enduranceNotes(levels)...)
	}
	if n.tracks && slices.Contains(shown, "shape") {
		notes = append(notes, "1-track: cyclic and single-track.")
	}
	if len(n.unsupported) > 0 {
		notes = append(notes, "Left out where unsupported (--all says why): "+strings.Join(n.unsupported, ", ")+".")
	}
	return notes
}

func (n *notebook) enduranceNotes(levels int) []string {
	if len(n.stops) == 0 {
		return nil
	}
	notes := []string{fmt.Sprintf("increments: from the first word until a cell of %d levels saturates. "+
		"jump: the most that one of them raises a cell.", levels)}
	for _, why := range n.stops {
		if note := stopNotes[why]; note != "" {
			notes = append(notes, note)
		}
	}
	return notes
}
