package render

import (
	"fmt"
	"slices"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/group"
	"github.com/lrmhost/lrmhost/host/internal/marks"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// caseColumns are the fields that can stand for a whole row of a pivot.
var caseColumns = []string{"n", "w", "s", "t", "comparisons", "max_height", "upper_bound", "bound_bits", "best_known"}

var unsupported = marks.Mark{Sign: "–", Line: "the family does not serve the case."}

// A source is a column of a pivot.
type source struct {
	index   int
	heading string
	shown   bool // in the table; the data has every source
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
	sources := l.sourcesOf(rows, names)

	var legend marks.Legend
	t := Table{Columns: l.columnsOf(leading, &legend), Marked: map[[2]int]bool{}}
	column := l.columnsOf([]field{f}, &legend)[0]
	for _, s := range sources {
		if s.shown {
			column.Title = text.Clip(s.heading, 24)
			t.Columns = append(t.Columns, column)
		}
	}
	inexact := l.anyInexact(f, rows)
	data := picked{}
	for _, same := range group.By(rows, func(r compare.Row) int { return r.Case }) {
		entries := map[int]entry{}
		for _, row := range same {
			entries[row.Source] = l.entry(row, &legend)
		}
		whole := entries[loosest(same).Source]
		cells := cellsOf(leading, whole)
		o := objectOf(leading, whole)
		var exactness object
		for _, s := range sources {
			e, finished := entries[s.index]
			o = append(o, f.pivotMember(s.heading, e, finished))
			if inexact {
				exactness = append(exactness, fieldsNamed(f.exact)[0].pivotMember(s.heading+" "+f.exact, e, finished))
			}
			if s.shown {
				t.Marked[[2]int{len(t.Rows), len(cells)}] = f.isBest(e, entries)
				cells = append(cells, f.pivotCell(e, finished))
			}
		}
		t.Rows = append(t.Rows, cells)
		data = append(data, append(o, exactness...))
	}
	t.Notes = legend.Lines()
	return Report{Table: t, Data: data}
}

// sourcesOf returns the sources in order, with headings that differ from each other and from taken.
func (l Layout) sourcesOf(rows []compare.Row, taken []string) (sources []source) {
	groups := group.By(rows, func(r compare.Row) int { return r.Source })
	slices.SortFunc(groups, func(a, b []compare.Row) int { return a[0].Source - b[0].Source })
	taken = slices.Clone(taken)
	for _, own := range groups {
		s := source{index: own[0].Source, heading: own[0].Heading, shown: l.All || anyServes(own)}
		for k := 2; slices.Contains(taken, s.heading); k++ {
			s.heading = fmt.Sprintf("%s (%d)", own[0].Heading, k)
		}
		taken = append(taken, s.heading)
		sources = append(sources, s)
	}
	return sources
}

// loosest returns a row whose bound holds for every code of its case.
func loosest(rows []compare.Row) compare.Row {
	found := rows[0]
	for _, r := range rows {
		if found.Size == nil || found.UpperBound != nil && r.UpperBound != nil && r.UpperBound.Cmp(found.UpperBound) > 0 {
			found = r
		}
	}
	return found
}

// hasFigure reports whether an entry has a figure to be ranked by.
func (f field) hasFigure(e entry) bool {
	return e.Size != nil && (!f.bounded || e.UpperBound != nil) && (f.order == nil || f.data(e) != nil)
}

// isBest goes by the exact figures, however the cells are rounded.
func (f field) isBest(e entry, others map[int]entry) bool {
	if !f.hasFigure(e) {
		return false
	}
	order := f.order
	if order == nil {
		order = func(a, b entry) int { return b.Size.Cmp(a.Size) }
	}
	for _, other := range others {
		if f.hasFigure(other) && order(other, e) < 0 {
			return false
		}
	}
	return true
}

func (f field) pivotMember(key string, e entry, finished bool) member {
	if !finished {
		return member{key: key}
	}
	return member{key: key, value: f.data(e)}
}

// pivotCell says what the other columns of a list would: that there is no code, or how it falls short.
func (f field) pivotCell(e entry, finished bool) string {
	switch {
	case !finished:
		return "not run"
	case f.name == "status" || f.name == "reason":
		return f.cell(e)
	case isUnsupported(e.Row):
		return e.legend.Use(unsupported)
	case e.Size == nil:
		return string(e.Status)
	}
	return markedCells([]field{f}, e)[0]
}
