package render

import (
	"math/big"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/compare"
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
}

var (
	usualColumns  = []string{"family", "status", "size", "efficiency", "gap", "bits_per_cell", "shape", "seconds"}
	schemeColumns = []string{"s", "t", "comparisons"}
	levelsColumns = []string{"max_jump", "increments", "stopped"}
	atlasColumns  = []string{"best_known", "record"}
)

// Comparison reports results side by side, in the order given, with the usual columns.
func Comparison(results []verify.Result, all bool) Report {
	rows := make([]compare.Row, len(results))
	for i, r := range results {
		rows[i].Result = r
	}
	return Layout{All: all}.list(rows)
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
	if l.Pivot != "" {
		return l.pivot(rows)
	}
	return l.list(rows)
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

func (l Layout) entry(row compare.Row) entry {
	e := entry{Row: row}
	if l.Known != nil {
		e.known = l.Known(row.Params)
	}
	return e
}

func hasScheme(row compare.Row) bool { return row.Params.HasScheme() }

// caseNames returns the fields that tell the cases of some rows apart.
func caseNames(rows []compare.Row) []string {
	switch {
	case !slices.ContainsFunc(rows, hasScheme):
		return []string{"n", "w"}
	case slices.ContainsFunc(rows, func(row compare.Row) bool { return !hasScheme(row) }):
		return []string{"n", "s", "t", "w", "comparisons"}
	}
	return []string{"n", "s", "t", "comparisons"}
}

// usual returns the columns of a list, where the user has picked none.
func (l Layout) usual(rows []compare.Row) []string {
	names := slices.Concat(caseNames(rows), usualColumns)
	if l.Levels > 0 {
		names = slices.Insert(names, slices.Index(names, "shape"), "max_jump", "increments")
	}
	if l.Known != nil {
		names = append(names, atlasColumns...)
	}
	return names
}

// list gives each result a row.
func (l Layout) list(results []compare.Row) Report {
	names := l.Columns
	if names == nil {
		names = l.usual(results)
	}
	shown := fieldsNamed(names...)
	t := Table{Columns: columnsOf(shown)}
	notes := notebook{all: l.All}
	var groups [][][]string // of rows, by case
	var last sdk.Params
	for _, r := range results {
		isNew := notes.add(r)
		if !l.All && (r.Status == verify.Unsupported || r.Status == verify.Failed && !isNew) {
			continue
		}
		if len(groups) == 0 || !sameCase(r.Params, last) {
			groups = append(groups, nil)
			last = r.Params
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], cellsOf(shown, l.entry(r)))
	}
	t.Rows = ruled(groups)
	if len(t.Rows) == 0 {
		notes = notebookOfAll(results)
	}
	t.Notes = notes.paragraphs(names, l.Levels)
	return Report{Table: t, Data: l.data(results)}
}

func sameCase(p, q sdk.Params) bool {
	p.Options = nil
	q.Options = nil
	return p.String() == q.String()
}

// ruled puts a rule between groups, unless each is one row.
func ruled(groups [][][]string) (rows [][]string) {
	rules := slices.ContainsFunc(groups, func(group [][]string) bool { return len(group) > 1 })
	for i, group := range groups {
		if rules && i > 0 {
			rows = append(rows, nil)
		}
		rows = append(rows, group...)
	}
	return rows
}

func columnsOf(shown []field) []Column {
	columns := make([]Column, len(shown))
	for i, f := range shown {
		columns[i] = f.column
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

func (l Layout) data(rows []compare.Row) any {
	anyScheme := slices.ContainsFunc(rows, hasScheme)
	if l.Columns == nil && l.Known == nil && l.Levels == 0 && !anyScheme {
		return compare.Results(rows)
	}
	objects := []object{}
	for _, row := range rows {
		names := l.Columns
		if names == nil {
			names = l.dataNames(row, anyScheme)
		}
		objects = append(objects, objectOf(fieldsNamed(names...), l.entry(row)))
	}
	return objects
}

// dataNames returns the fields of a result's own JSON, and those that the comparison adds.
func (l Layout) dataNames(row compare.Row, anyScheme bool) []string {
	names, _, _ := flatten(row.Result)
	if anyScheme && !hasScheme(row) {
		names = slices.Insert(names, slices.Index(names, "w")+1, schemeColumns...)
	}
	if l.Levels > 0 {
		names = append(names, levelsColumns...)
	}
	if l.Known != nil {
		names = append(names, atlasColumns...)
	}
	return names
}

func objectOf(shown []field, e entry) object {
	_, own, err := flatten(e.Result)
	var o object
	for _, f := range shown {
		m := member{key: f.name}
		switch {
		case f.value != nil:
			m.value = f.value(e)
		case err == nil:
			m.value = own[0][f.name]
		}
		o = append(o, m)
	}
	return o
}
