package main

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// schemeRecord has the names of a [boundsRecord], with null for what could not be had in seconds.
type schemeRecord struct {
	N            int            `json:"n"`
	W            *int           `json:"w"`
	S            int            `json:"s"`
	T            int            `json:"t"`
	Comparisons  int            `json:"comparisons"`
	Words        *string        `json:"words"`
	CoverBound   *string        `json:"cover_bound"`
	CyclicBound  *string        `json:"cyclic_bound"`
	CyclicReason string         `json:"cyclic_reason"`
	PathBound    *string        `json:"path_bound"`
	PathReason   string         `json:"path_reason"`
	Reasons      []reasonRecord `json:"reasons"`
}

func newSchemeRecord(b bounds.Bounds) schemeRecord {
	scheme := cmp.Or(b.Scheme, sdk.Scheme{S: 1, T: 2})
	r := schemeRecord{
		N:            b.N,
		S:            scheme.S,
		T:            scheme.T,
		Words:        decimal(b.Words),
		CoverBound:   decimal(b.Cover),
		CyclicBound:  decimal(b.Cyclic.Size),
		CyclicReason: b.Cyclic.Reason.Text,
		PathBound:    decimal(b.Path.Size),
		PathReason:   b.Path.Reason.Text,
	}
	if b.W != 0 {
		r.W = &b.W
	}
	if windows, err := (sdk.Params{N: b.N, Scheme: scheme}).Windows(); err == nil {
		r.Comparisons = windows.Comparisons()
	}
	for _, reason := range b.Reasons {
		r.Reasons = append(r.Reasons, reasonRecord(reason))
	}
	return r
}

func decimal(x *big.Int) *string {
	if x == nil {
		return nil
	}
	return new(x.String())
}

func schemeBoundsReport(b bounds.Bounds) render.Report {
	r := newSchemeRecord(b)
	orUnknown := func(figure *string) string { return *cmp.Or(figure, new("unknown")) }
	t := render.Table{Columns: []render.Column{{}, {Wrap: 64}}, Rows: [][]string{
		{"n", strconv.Itoa(r.N)},
		{"s", strconv.Itoa(r.S)},
		{"t", strconv.Itoa(r.T)},
		{"comparisons", strconv.Itoa(r.Comparisons) + " in a read"},
		{"states", orUnknown(r.Words)},
		{"cover bound", orUnknown(r.CoverBound)},
	}}
	t.Rows = append(t.Rows, boundRows(b, orUnknown(r.CyclicBound), orUnknown(r.PathBound))...)
	return render.Report{Table: t, Data: r}
}

func schemeBoundsTable(all []bounds.Bounds) render.Report {
	var t render.Table
	for _, title := range []string{"n", "s", "t", "w", "pairs", "states", "cover bound", "cyclic bound"} {
		t.Columns = append(t.Columns, render.Column{Title: title, Right: true})
	}
	t.Columns = append(t.Columns, render.Column{Title: "reason"})
	var records []schemeRecord
	for _, b := range all {
		r := newSchemeRecord(b)
		records = append(records, r)
		weight := ""
		cover := countOrUnknown(b.Cover)
		switch {
		case b.W != 0:
			weight = strconv.Itoa(b.W)
			cover = ""
		case b.Scheme.IsBinary():
			weight = anyWeight
		}
		t.Rows = append(t.Rows, []string{
			strconv.Itoa(r.N), strconv.Itoa(r.S), strconv.Itoa(r.T), weight, strconv.Itoa(r.Comparisons),
			countOrUnknown(b.Words), cover, countOrUnknown(b.Cyclic.Size), b.Cyclic.Reason.ID,
		})
	}
	t.Notes = []string{"pairs: the comparisons of two cells that a read takes."}
	if slices.ContainsFunc(t.Rows, func(row []string) bool { return slices.Contains(row, "?") }) {
		t.Notes = append(t.Notes, "?: not to be had in seconds, or within --memory.")
	}
	t.Notes = append(t.Notes, "Give one n, s and t to see the reasons in full.")
	return render.Report{Table: t, Data: records}
}

func countOrUnknown(x *big.Int) string {
	if x == nil {
		return "?"
	}
	return text.Count(x)
}
