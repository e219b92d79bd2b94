package render

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/log2"
	"github.com/lrmhost/lrmhost/host/internal/marks"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// An entry is a row, with what its cells need.
type entry struct {
	compare.Row
	resolved cases.Case
	own      map[string]json.RawMessage // the result's JSON
	known    *big.Int                   // the size of the longest cyclic code known, or nil
	legend   *marks.Legend
}

// A field is a column of a comparison.
type field struct {
	name   string // as in JSON
	column Column
	// legend, unless empty, explains the title. Q in it stands for the levels of a cell.
	legend string
	// value, unless nil, is the cell for programs, of a field that the result's own JSON lacks.
	value func(entry) any
	// text, unless nil, is the cell for people.
	text func(entry) string
	// If sized, value and text are asked only of a result that has a size; if bounded, only of one that has a bound too.
	sized, bounded bool
	// has, unless nil, says which entries have the figure. The others show the mark lack, if there is one.
	has  func(entry) bool
	lack marks.Mark
	// exact, unless empty, names the field that tells a program whether the figure is exact.
	exact string
	// order, unless nil, sorts the better of two entries with a value first. Otherwise the longer code is the better.
	order func(a, b entry) int
}

var (
	uncounted  = marks.Mark{Sign: "?", Line: "unknown, since counting the states would take too long."}
	open       = marks.Mark{Sign: "°", Line: "not cyclic, so its bound is that on paths."}
	heightSeen = marks.Mark{Sign: "≥", Line: "the greatest height seen in a sampled code."}
	oneTrack   = marks.Mark{Sign: "1-track", Line: "cyclic and single-track."}
)

func (f field) cell(e entry) string {
	switch {
	case f.sized && e.Size == nil:
		return ""
	case f.bounded && e.UpperBound == nil:
		return e.legend.Use(uncounted)
	case f.has != nil && !f.has(e):
		return e.legend.Use(f.lack)
	case f.text != nil:
		return f.text(e)
	}
	encoded, _ := json.Marshal(f.data(e))
	var value any
	_ = json.Unmarshal(encoded, &value) // it was just written
	switch value := value.(type) {
	case nil:
		return ""
	case bool:
		return sdk.ClaimOf(value).String()
	case string:
		return value
	}
	return string(encoded)
}

// data is the cell for programs.
func (f field) data(e entry) any {
	switch own, given := e.own[f.name]; {
	case f.value == nil && given:
		return own
	case f.value == nil, f.sized && e.Size == nil, f.bounded && e.UpperBound == nil, f.has != nil && !f.has(e):
		return nil
	}
	return f.value(e)
}

func number(title string) Column { return Column{Title: title, Right: true} }

// plainField shows a field of a result's JSON much as it is.
func plainField(name string) field { return field{name: name, column: Column{Title: name, Wrap: 48}} }

// fields has those that need more care than [plainField] takes, and those that JSON may leave out.
var fields = slices.Concat(enduranceFields, startsFields, []field{
	{name: "n", column: number("n")},
	{name: "w", column: number("w"), text: func(e entry) string { return e.resolved.Weight() }},
	{name: "s", column: number("s"), value: func(e entry) any { return e.resolved.Scheme.S }},
	{name: "t", column: number("t"), value: func(e entry) any { return e.resolved.Scheme.T }},
	{
		name: "comparisons", column: number("pairs"), value: func(e entry) any { return e.Comparisons() },
		legend: "the comparisons of two cells that a read takes.",
	},
	{name: "max_height", column: number("L"), legend: "the height that was asked for."},
	{name: "family", column: Column{Title: "family"}, text: func(e entry) string { return text.Clip(e.Family, 24) }},
	{name: "status", column: Column{Title: "status"}, text: status},
	{name: "size", column: number("size"), sized: true, text: func(e entry) string { return compact(e.Size) }},
	{name: "efficiency", column: number("eff."), sized: true, bounded: true, text: func(e entry) string { return efficiency(e.Efficiency) }},
	{name: "upper_bound", column: number("bound"), sized: true, bounded: true, text: func(e entry) string { return compact(e.UpperBound) }},
	{
		name: "gap", column: number("to bound"), sized: true, bounded: true, text: gap,
		order: func(a, b entry) int { return a.Gap().Cmp(b.Gap()) },
	},
	{name: "bits_per_cell", column: number("rate"), sized: true, text: func(e entry) string { return fmt.Sprintf("%.3f", e.BitsPerCell()) }},
	{
		name: "bits_lost", column: number("bits lost"), sized: true, bounded: true, text: bitsLost,
		value: func(e entry) any { return compare.BitsLost(e.Result) },
		order: func(a, b entry) int { return share(b).Cmp(share(a)) },
	},
	{name: "bits", column: number("bits"), sized: true, value: bits, text: tenths(bits)},
	{name: "bound_bits", column: number("bound bits"), sized: true, bounded: true, value: boundBits, text: tenths(boundBits)},
	{
		name: "height", column: number("height"), sized: true, text: height, exact: "height_exact",
		order: func(a, b entry) int { return cmp.Compare(a.Height, b.Height) },
	},
	{name: "shape", column: Column{Title: "shape"}, sized: true, text: shape, value: func(e entry) any { return shape(e) }},
	{
		name: "seconds", column: number("time"), sized: true, text: func(e entry) string { return duration(e.Elapsed) },
		order: func(a, b entry) int { return cmp.Compare(a.Elapsed, b.Elapsed) },
	},
	{
		name: "best_known", column: number("best known"), has: func(e entry) bool { return e.known != nil },
		text:  func(e entry) string { return compact(e.known) },
		value: func(e entry) any { return e.known.String() },
	},
	{
		name: "record", column: Column{Title: "record"}, has: entry.fitsAtlas, text: record,
		value: func(e entry) any { return e.Size.Cmp(e.known) > 0 },
	},
	plainField("height_exact"),
	plainField("compared"),
	plainField("options"),
	plainField("note"),
	plainField("method"),
	plainField("coverage"),
	plainField("fault"),
})

// status needs no sign for a sampled code, since the word is one.
func status(e entry) string {
	if e.Status == verify.Sampled {
		return e.legend.Use(marks.Mark{Sign: string(e.Status), Line: "only stretches were checked, so the size is the family's claim."})
	}
	return string(e.Status) + e.legend.Use(marks.Of(e.Result))
}

func height(e entry) string {
	switch {
	case e.Height == 0:
		return ""
	case e.Status == verify.Sampled:
		return e.legend.Use(heightSeen) + strconv.Itoa(e.Height)
	}
	return strconv.Itoa(e.Height)
}

func bits(e entry) any { return log2.Of(e.Size) }

func boundBits(e entry) any { return log2.Of(e.UpperBound) }

func tenths(value func(entry) any) func(entry) string {
	return func(e entry) string { return fmt.Sprintf("%.1f", value(e)) }
}

func gap(e entry) string {
	switch {
	case e.Longest():
		return "longest"
	case e.Gap().Sign() == 0: // only by its claim
		return "0"
	}
	return "−" + compact(e.Gap())
}

func shape(e entry) string {
	switch {
	case e.SingleTrack == sdk.Yes:
		return e.legend.Use(oneTrack)
	case e.Cyclic:
		return "cyclic"
	}
	return e.legend.Use(marks.Mark{Sign: "open", Line: open.Line})
}

func share(e entry) *big.Rat { return new(big.Rat).SetFrac(e.Size, e.UpperBound) }

// bitsLost shows 0 only for a code that meets its bound.
func bitsLost(e entry) string {
	lost := compare.BitsLost(e.Result)
	switch {
	case e.Gap().Sign() == 0:
		return "0"
	case lost < 0.01:
		return "<0.01"
	}
	return fmt.Sprintf("%.2f", lost)
}

// fitsAtlas reports whether a result can be held against the atlas, whose codes are verified and cyclic.
func (e entry) fitsAtlas() bool { return e.known != nil && e.Status == verify.Verified && e.Cyclic }

func record(e entry) string {
	switch e.Size.Cmp(e.known) {
	case 1:
		return "new"
	case 0:
		return "tied"
	}
	return "no"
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
