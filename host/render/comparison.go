package render

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/group"
	"github.com/lrmhost/lrmhost/host/internal/marks"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// A Layout says how to report a comparison. The zero Layout is ready to use.
type Layout struct {
	// All keeps the rows of unsupported families in the table, and each of a failure that recurs.
	// The data always has them.
	All bool
	// Columns, unless nil, picks and orders the fields, by their JSON names.
	Columns []string
	// Pivot, unless empty, is the one field to show, with a row for each case and a column for each
	// source. Columns then picks those that come before the sources'.
	Pivot string
	// Known, unless nil, returns the size of the longest cyclic code known for a case, or nil.
	Known func(sdk.Params) *big.Int
	// Levels, unless 0, is that of the job, whose rows then have an endurance.
	Levels int
	// Typeset is for a table that goes into a document. Why a family gave no code is then advice, not a note.
	Typeset bool
}

var (
	schemeColumns = []string{"s", "t", "comparisons"}
	startsColumns = []string{"unfit", "starts", "min_increments", "mean_increments"}
	levelsColumns = slices.Concat([]string{"max_jump", "increments", "stopped"}, startsColumns, []string{"starts_exact"})
	atlasColumns  = []string{"best_known", "record"}
)

// Comparison reports results side by side, in the order given, with the usual columns. Its notes
// have every reason.
func Comparison(results []verify.Result, all bool) Report {
	report := Layout{All: all}.Report(compare.Rows(results))
	report.Table.Notes = append(report.Advice, report.Table.Notes...)
	report.Advice = nil
	return report
}

// Check returns [sdk.ErrBadInput] for fields that do not exist, or do not go together.
func (l Layout) Check() error {
	names := fieldNames()
	asked := slices.Clone(l.Columns)
	if l.Pivot != "" {
		asked = append(asked, l.Pivot)
	}
	for i, name := range asked {
		isColumn := i < len(l.Columns)
		switch {
		case !slices.Contains(names, name):
			return unknownField(name, names)
		case l.Known == nil && slices.Contains(atlasColumns, name):
			return sdk.Errorf(sdk.ErrBadInput, "the field %s needs an atlas; give --atlas DIR", name)
		case l.Levels == 0 && slices.Contains(levelsColumns, name):
			return sdk.Errorf(sdk.ErrBadInput, "the field %s needs a number of charge levels; give --levels Q", name)
		case isColumn && slices.Contains(asked[:i], name):
			return sdk.Errorf(sdk.ErrBadInput, "--columns has %s twice; keep one", name)
		case isColumn && l.Pivot != "" && !slices.Contains(caseColumns, name):
			return sdk.Errorf(sdk.ErrBadInput, "%s differs from family to family; with --pivot, --columns takes %s", name, strings.Join(caseColumns, ", "))
		}
	}
	return nil
}

func unknownField(name string, names []string) error {
	for _, f := range fields {
		if f.column.Title == name {
			return sdk.Errorf(sdk.ErrBadInput, "%q is only a heading; its field is %s", name, f.name)
		}
	}
	return sdk.Errorf(sdk.ErrBadInput, "unknown field %q; %sthe fields are %s", text.Clip(name, 40), host.Suggest(name, names), strings.Join(names, ", "))
}

// Report reports the rows of a comparison. The layout must have passed Check.
func (l Layout) Report(rows []compare.Row) Report {
	layOut := l.list
	if l.Pivot != "" {
		layOut = l.pivot
	}
	report := layOut(rows)
	notes, advice := l.remarks(rows)
	report.Table.Notes = append(notes, report.Table.Notes...)
	report.Advice = slices.Concat(advice, l.tooFewLevels(rows))
	return report
}

func fieldNames() []string {
	names, _, _ := flatten(verify.Result{})
	for _, f := range fields {
		if !slices.Contains(names, f.name) {
			names = append(names, f.name)
		}
	}
	return names
}

func fieldsNamed(names ...string) []field {
	named := make([]field, len(names))
	for k, name := range names {
		named[k] = plainField(name)
		if i := slices.IndexFunc(fields, func(f field) bool { return f.name == name }); i >= 0 {
			named[k] = fields[i]
		}
	}
	return named
}

func (l Layout) entry(row compare.Row, legend *marks.Legend) entry {
	e := entry{Row: row, resolved: cases.Resolve(row.Params), legend: legend}
	if _, objects, err := flatten(row.Result); err == nil {
		e.own = objects[0]
	}
	if l.Known != nil {
		e.known = l.Known(row.Params)
	}
	return e
}

// caseNames returns the fields that tell the cases of some rows apart.
func caseNames(rows []compare.Row) []string {
	var anyWeight, anyScheme, anyHeight bool
	for _, row := range rows {
		fixed := cases.Resolve(row.Params).FixedWeight
		anyWeight = anyWeight || fixed
		anyScheme = anyScheme || !fixed
		anyHeight = anyHeight || row.Params.Height > 0
	}
	names := []string{"n", "w"}
	switch {
	case anyScheme && anyWeight:
		names = []string{"n", "s", "t", "w", "comparisons"}
	case anyScheme:
		names = []string{"n", "s", "t", "comparisons"}
	}
	if anyHeight {
		names = append(names, "max_height")
	}
	return names
}

// usual returns the columns of a list, where the user has picked none.
func (l Layout) usual(rows []compare.Row) []string {
	names := append(caseNames(rows), "family", "status")
	if slices.ContainsFunc(rows, func(r compare.Row) bool { return r.Height > 0 }) {
		names = append(names, "height")
	}
	switch {
	case l.Levels == 0:
		names = append(names, "size", "efficiency", "gap", "bits_per_cell", "shape", "seconds")
	case slices.Contains(names, "max_height"): // what a designer trades against each other
		names = slices.Concat(names, []string{"bits", "bound_bits"}, startsColumns)
	default:
		names = slices.Concat(names, []string{"size", "gap", "bits_per_cell", "max_jump"}, startsColumns, []string{"shape"})
	}
	// An open code is run only from its first word.
	if slices.ContainsFunc(rows, func(r compare.Row) bool { return r.Endurance != nil && r.Starts == nil }) {
		names = slices.Insert(names, slices.Index(names, "unfit"), "increments")
	}
	if l.Known != nil {
		names = append(names, atlasColumns...)
	}
	return names
}

// list gives each result a row.
func (l Layout) list(rows []compare.Row) Report {
	names := l.Columns
	if names == nil {
		names = l.usual(rows)
	}
	shown := fieldsNamed(names...)
	var legend marks.Legend
	t := Table{Columns: l.columnsOf(shown, &legend)}
	kept := l.kept(rows)
	ruled := len(group.By(kept, label)) < len(kept) // some case has several rows
	for i, row := range kept {
		if ruled && i > 0 && label(row) != label(kept[i-1]) {
			t.Rows = append(t.Rows, nil)
		}
		t.Rows = append(t.Rows, markedCells(shown, l.entry(row, &legend)))
	}
	if len(t.Rows) > 0 {
		t.Notes = legend.Lines()
	}
	if !l.All && (len(t.Rows) > 0 || l.Typeset) {
		t.Notes = append(t.Notes, l.leftOut(rows)...)
	}
	return Report{Table: t, Data: l.data(rows)}
}

// kept leaves out what is unsupported, and a failure that a note counts.
func (l Layout) kept(rows []compare.Row) (kept []compare.Row) {
	seen := map[topic]bool{}
	for _, row := range rows {
		counted := row.Status == verify.Failed && seen[l.topicOf(row)] && !l.Typeset
		seen[l.topicOf(row)] = true
		if l.All || !isUnsupported(row) && !counted {
			kept = append(kept, row)
		}
	}
	return kept
}

func (l Layout) columnsOf(shown []field, legend *marks.Legend) []Column {
	columns := make([]Column, len(shown))
	for i, f := range shown {
		columns[i] = f.column
		if f.legend != "" {
			legend.Use(marks.Mark{Sign: f.column.Title, Line: strings.ReplaceAll(f.legend, "Q", strconv.Itoa(l.Levels))})
		}
	}
	return columns
}

func cellsOf(shown []field, e entry) []string {
	cells := make([]string, len(shown))
	for i, f := range shown {
		cells[i] = f.cell(e)
	}
	return cells
}

// markedCells marks the first figure of a code with what the columns of status and shape would say,
// where those are not shown.
func markedCells(shown []field, e entry) []string {
	shows := func(name string) bool {
		return slices.ContainsFunc(shown, func(f field) bool { return f.name == name })
	}
	cells := cellsOf(shown, e)
	first := slices.IndexFunc(shown, func(f field) bool { return f.sized && !slices.Contains(caseColumns, f.name) })
	if first < 0 {
		first = len(shown) - 1
	}
	if e.Size != nil && !e.Cyclic && !shows("shape") && !shows("cyclic") {
		cells[first] += e.legend.Use(open)
	}
	if !shows("status") {
		cells[first] += e.legend.Use(marks.Of(e.Result))
	}
	return cells
}

func (l Layout) data(rows []compare.Row) any {
	if l.Columns != nil {
		return l.pickedData(rows)
	}
	anyScheme := slices.Contains(caseNames(rows), "s")
	if l.Known == nil && l.Levels == 0 && !anyScheme {
		return compare.Results(rows)
	}
	objects := []object{}
	for _, row := range rows {
		objects = append(objects, objectOf(fieldsNamed(l.dataNames(row, anyScheme)...), l.entry(row, new(marks.Legend))))
	}
	return objects
}

func (l Layout) pickedData(rows []compare.Row) picked {
	names := slices.Clone(l.Columns)
	for _, f := range fieldsNamed(names...) {
		if !slices.Contains(names, f.exact) && l.anyInexact(f, rows) {
			names = append(names, f.exact)
		}
	}
	objects := picked{}
	for _, row := range rows {
		objects = append(objects, objectOf(fieldsNamed(names...), l.entry(row, new(marks.Legend))))
	}
	return objects
}

// anyInexact reports whether a field needs its f.exact beside it, since a number has no room for a mark.
func (l Layout) anyInexact(f field, rows []compare.Row) bool {
	return f.exact != "" && slices.ContainsFunc(rows, func(row compare.Row) bool {
		return fieldsNamed(f.exact)[0].cell(l.entry(row, nil)) == sdk.No.String()
	})
}

// dataNames returns the fields of a result's own JSON, and those that the comparison adds.
func (l Layout) dataNames(row compare.Row, anyScheme bool) []string {
	names, _, _ := flatten(row.Result)
	if anyScheme && !slices.Contains(names, "s") {
		names = slices.Insert(names, slices.Index(names, "w")+1, schemeColumns...)
	}
	if l.Levels > 0 {
		names = append(names, levelsColumns...)
	}
	if l.Levels > 0 && row.Params.Height > 0 {
		names = append(names, "bits", "bound_bits")
	}
	if l.Known != nil {
		names = append(names, atlasColumns...)
	}
	return names
}

func objectOf(shown []field, e entry) (o object) {
	for _, f := range shown {
		o.add(f.name, f.data(e))
	}
	return o
}
