package render

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/entrant"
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
}

type topic struct{ family, reason string }

type remark struct {
	verify.Result
	more int
}

// notebookOfAll is for a comparison without rows, where the reasons are the whole answer.
func notebookOfAll(results []verify.Result) notebook {
	n := notebook{all: true}
	for _, r := range results {
		n.add(r)
	}
	return n
}

// add reports whether the result's reason is new.
func (n *notebook) add(r verify.Result) bool {
	n.tracks = n.tracks || r.SingleTrack == sdk.Yes
	n.open = n.open || r.Size != nil && !r.Cyclic
	key := topic{family: r.Family, reason: r.Reason}
	switch {
	case n.all:
	case errors.Is(r.Err, entrant.ErrSlow): // there may be a code, so say how to get it, once
		key.reason = entrant.ErrSlow.Error()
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
		n.remarks = append(n.remarks, remark{Result: r})
	}
	return true
}

// paragraphs returns the notes to a table of some fields.
func (n *notebook) paragraphs(shown []string) (notes []string) {
	for _, r := range n.remarks {
		where := fmt.Sprintf("(%d,%s)", r.Params.N, weight(r.Result))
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
	if n.tracks && slices.Contains(shown, "shape") {
		notes = append(notes, "1-track: cyclic and single-track.")
	}
	if len(n.unsupported) > 0 {
		notes = append(notes, "Left out where unsupported (--all says why): "+strings.Join(n.unsupported, ", ")+".")
	}
	return notes
}
