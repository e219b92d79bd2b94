package render

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Result reports one result, with its figures in full.
func Result(r verify.Result) Report {
	t := Table{Columns: []Column{{}, {Wrap: width - 18}}}
	add := func(name, value string) {
		if value != "" {
			t.Rows = append(t.Rows, []string{name, value})
		}
	}
	add("family", strings.TrimSpace(r.Family+" "+r.Version))
	add("n", strconv.Itoa(r.Params.N))
	add("w", weight(r))
	add("status", string(r.Status))
	add("reason", r.Reason)
	if r.Size != nil {
		among := map[bool]string{true: ", of the cyclic codes", false: ", of all codes"}[r.Cyclic]
		add("size", r.Size.String())
		add("efficiency", efficiency(r.Efficiency))
		add("upper bound", r.UpperBound.String())
		add("longest", map[bool]string{true: "yes" + among, false: "not shown to be"}[r.Longest()])
		add("bits a cell", fmt.Sprintf("%.3f", r.BitsPerCell()))
		add("cyclic", sdk.ClaimOf(r.Cyclic).String())
		add("single-track", singleTrack(r))
	}
	add("time", duration(r.Elapsed))
	add("note", r.Note)
	return Report{t, r}
}

// Comparison reports results side by side, in the order given. Data has them all. Unless all is
// set, the table leaves out unsupported rows, and shows a failure that recurs only once.
func Comparison(results []verify.Result, all bool) Report {
	t := Table{Columns: []Column{
		{Title: "n", Right: true}, {Title: "w", Right: true}, {Title: "family"}, {Title: "status"},
		{Title: "size", Right: true}, {Title: "eff.", Right: true}, {Title: "to bound", Right: true},
		{Title: "bits/cell", Right: true}, {Title: "shape"}, {Title: "time", Right: true},
	}}
	var notes notebook
	var group [2]int
	for _, r := range results {
		if first := notes.add(r, all); !all && (r.Status == verify.Unsupported || r.Status == verify.Failed && !first) {
			continue
		}
		if next := [2]int{r.Params.N, r.Params.W}; next != group {
			if group = next; len(t.Rows) > 0 {
				t.Rows = append(t.Rows, nil)
			}
		}
		t.Rows = append(t.Rows, comparisonRow(r))
	}
	if rules := len(t.Rows) - len(slices.DeleteFunc(slices.Clone(t.Rows), isRule)); 2*rules+1 == len(t.Rows) {
		t.Rows = slices.DeleteFunc(t.Rows, isRule) // groups of one need no rules
	}
	if len(t.Rows) == 0 { // then the reasons are the whole answer
		notes = notebook{}
		for _, r := range results {
			notes.add(r, true)
		}
	}
	t.Notes = notes.paragraphs()
	return Report{t, append([]verify.Result{}, results...)}
}

func isRule(row []string) bool { return row == nil }

func comparisonRow(r verify.Result) []string {
	row := []string{strconv.Itoa(r.Params.N), weight(r), text.Clip(r.Family, 24), string(r.Status)}
	if r.Size == nil {
		return append(row, "", "", "", "", "", "")
	}
	gap, shape := "longest", "open"
	if !r.Longest() {
		gap = "−" + compact(r.Gap())
	}
	if r.SingleTrack == sdk.Yes {
		shape = "1-track"
	} else if r.Cyclic {
		shape = "cyclic"
	}
	return append(row, compact(r.Size), efficiency(r.Efficiency), gap, fmt.Sprintf("%.3f", r.BitsPerCell()), shape, duration(r.Elapsed))
}

// notebook gathers what does not fit in a row.
type notebook struct {
	remarks      []remark
	places       map[[2]string]int // in remarks, by family and reason
	unsupported  []string
	tracks, open bool
}

type remark struct {
	verify.Result
	more int
}

// add reports whether the result's reason is new.
func (n *notebook) add(r verify.Result, all bool) bool {
	n.tracks, n.open = n.tracks || r.SingleTrack == sdk.Yes, n.open || r.Size != nil && !r.Cyclic
	if r.Status == verify.Unsupported && !all {
		if !slices.Contains(n.unsupported, r.Family) {
			n.unsupported = append(n.unsupported, r.Family)
		}
		return false
	}
	key := [2]string{r.Family, r.Reason}
	if i, known := n.places[key]; known {
		n.remarks[i].more++
		return false
	}
	if n.places == nil {
		n.places = map[[2]string]int{}
	}
	if r.Reason != "" {
		n.places[key], n.remarks = len(n.remarks), append(n.remarks, remark{Result: r})
	}
	return true
}

func (n *notebook) paragraphs() (notes []string) {
	for _, r := range n.remarks {
		where := fmt.Sprintf("(%d,%s)", r.Params.N, weight(r.Result))
		if r.more > 0 {
			where += fmt.Sprintf(" and %d more", r.more)
		}
		notes = append(notes, fmt.Sprintf("%s at %s, %s: %s", r.Family, where, r.Status, r.Reason))
	}
	if n.open {
		notes = append(notes, "Open codes are measured against the path bound, and cyclic ones against the cyclic bound.")
	}
	if n.tracks {
		notes = append(notes, "1-track: cyclic and single-track.")
	}
	if len(n.unsupported) > 0 {
		notes = append(notes, "Left out where unsupported (--all says why): "+strings.Join(n.unsupported, ", ")+".")
	}
	return notes
}

func weight(r verify.Result) string {
	if r.Params.W == 0 {
		return "varies"
	}
	return strconv.Itoa(r.Params.W)
}

func singleTrack(r verify.Result) string {
	if !r.Cyclic {
		return ""
	}
	return r.SingleTrack.String()
}

// efficiency rounds down, so that only an optimal code shows 1.
func efficiency(e float64) string {
	switch {
	case e == 1:
		return "1"
	case e == 0:
		return "≈0"
	case e < 0.001:
		return fmt.Sprintf("%.0e", e)
	}
	return fmt.Sprintf("%.4f", min(math.Floor(e*1e4+1e-9)/1e4, 0.9999))
}

func compact(x *big.Int) string {
	if x.BitLen() > 33 {
		return new(big.Float).SetInt(x).Text('e', 2)
	}
	return text.Count(x)
}

func duration(d time.Duration) string {
	switch {
	case d == 0:
		return ""
	case d < time.Millisecond:
		return "<1ms"
	case d < time.Second:
		return fmt.Sprintf("%dms", d.Milliseconds())
	}
	return fmt.Sprintf("%.1fs", d.Seconds())
}
