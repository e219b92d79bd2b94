package render

import (
	"fmt"
	"maps"
	"slices"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// caseColumns are the fields that can stand for a whole row of a pivot.
var caseColumns = []string{"n", "w", "s", "t", "comparisons", "upper_bound", "best_known"}

// A source is a column of a pivot.
type source struct {
	index   int
	heading string
	serves  bool // in some case
}

// pivot gives each case a row, and each source a column.
func (l Layout) pivot(rows []compare.Row) Report {
	names := l.Columns
	if names == nil {
		names = caseNames(rows)
		if l.Known != nil {
			names = append(names, "best_known")
		}
	}
	leading := fieldsNamed(names...)
	f := fieldsNamed(l.Pivot)[0]
	sources := sourcesOf(rows, names)
	shown := slices.DeleteFunc(slices.Clone(sources), func(s source) bool { return !s.serves && !l.All })

	t := Table{Columns: columnsOf(leading), Marked: map[[2]int]bool{}}
	for _, s := range shown {
		column := f.column
		column.Title = text.Clip(s.heading, 24)
		t.Columns = append(t.Columns, column)
	}
	data := []object{}
	for _, entries := range l.byCase(rows) {
		whole := loosest(entries)
		cells := cellsOf(leading, whole)
		for _, s := range shown {
			e, finished := entries[s.index]
			t.Marked[[2]int{len(t.Rows), len(cells)}] = f.isBest(e, entries)
			cells = append(cells, f.pivotCell(e, finished))
		}
		t.Rows = append(t.Rows, cells)

		o := objectOf(leading, whole)
		for _, s := range sources {
			m := member{key: s.heading}
			if e, finished := entries[s.index]; finished {
				m.value = objectOf([]field{f}, e)[0].value
			}
			o = append(o, m)
		}
		data = append(data, o)
	}
	t.Notes = l.pivotNotes(rows, names, len(shown) > 0)
	return Report{Table: t, Data: data}
}

// pivotNotes leaves out the list of unsupported families, which a dash or a missing column shows.
func (l Layout) pivotNotes(rows []compare.Row, leading []string, anyServes bool) []string {
	notes := notebook{all: l.All || !anyServes}
	for _, row := range rows {
		notes.add(row)
	}
	notes.unsupported = nil
	shown := []string{l.Pivot}
	if slices.Contains(leading, "comparisons") {
		shown = append(shown, "comparisons")
	}
	return notes.paragraphs(shown, l.Levels)
}

// sourcesOf returns the sources in order, with headings that differ from each other and from taken.
func sourcesOf(rows []compare.Row, taken []string) []source {
	byIndex := map[int]source{}
	for _, row := range rows {
		serves := byIndex[row.Source].serves || row.Status != verify.Unsupported
		byIndex[row.Source] = source{index: row.Source, heading: row.Heading, serves: serves}
	}
	taken = slices.Clone(taken)
	var sources []source
	for _, i := range slices.Sorted(maps.Keys(byIndex)) {
		s := byIndex[i]
		for k := 2; slices.Contains(taken, s.heading); k++ {
			s.heading = fmt.Sprintf("%s (%d)", byIndex[i].heading, k)
		}
		taken = append(taken, s.heading)
		sources = append(sources, s)
	}
	return sources
}

// byCase returns the entries of each case, by source.
func (l Layout) byCase(rows []compare.Row) []map[int]entry {
	var cases []map[int]entry
	for i, row := range rows {
		if i == 0 || row.Case != rows[i-1].Case {
			cases = append(cases, map[int]entry{})
		}
		cases[len(cases)-1][row.Source] = l.entry(row)
	}
	return cases
}

// loosest returns an entry whose bound holds for every code of its case.
func loosest(entries map[int]entry) entry {
	var found entry
	for _, e := range entries {
		if found.Size == nil || found.UpperBound != nil && e.UpperBound != nil && e.UpperBound.Cmp(found.UpperBound) > 0 {
			found = e
		}
	}
	return found
}

// isBest goes by the exact figures, however the cells are rounded.
func (f field) isBest(e entry, rivals map[int]entry) bool {
	if e.Size == nil || f.bounded && e.UpperBound == nil || slices.Contains(levelsColumns, f.name) && !e.ran() {
		return false
	}
	order := f.order
	if order == nil {
		order = func(a, b entry) int { return b.Size.Cmp(a.Size) }
	}
	for _, rival := range rivals {
		if rival.Size != nil && (!f.bounded || rival.UpperBound != nil) && order(rival, e) < 0 {
			return false
		}
	}
	return true
}

// pivotCell says what the other columns of a list would: that a code is open, or not verified.
func (f field) pivotCell(e entry, finished bool) string {
	switch {
	case !finished:
		return "not run"
	case f.name == "status" || f.name == "reason":
		return f.cell(e)
	case e.Status == verify.Unsupported:
		return "–"
	case e.Size == nil:
		return string(e.Status)
	}
	cell := f.cell(e)
	if !e.Cyclic && f.column.Right {
		cell += " (open)"
	}
	if e.Status == verify.Sampled {
		cell += " (sampled)"
	}
	return cell
}
