package render

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// An entry is a row, with the size of the longest cyclic code known, or nil.
type entry struct {
	compare.Row
	known *big.Int
}

// A field is a column of a comparison.
type field struct {
	name   string // as in JSON
	column Column
	// text is the cell for people. If sized, it is asked only of a result that has a size; if
	// bounded, only of one that has a bound too.
	text    func(entry) string
	sized   bool
	bounded bool
	// value, unless nil, is the cell for programs, of a field that the result's own JSON lacks.
	value func(entry) any
	// order, unless nil, sorts the better entry first. Otherwise the longer code is the better.
	order func(a, b entry) int
}

func (f field) cell(e entry) string {
	if f.sized && e.Size == nil {
		return ""
	}
	if f.bounded && e.UpperBound == nil {
		return "?"
	}
	return f.text(e)
}

func number(title string) Column { return Column{Title: title, Right: true} }

// fields has those that need more care than [plainField] takes, and those that JSON may leave out.
var fields = []field{
	{name: "n", column: number("n"), text: func(e entry) string { return strconv.Itoa(e.Params.N) }},
	{name: "w", column: number("w"), text: func(e entry) string { return weight(e.Result) }},
	countField("s", "s", func(e entry) int { return schemeOf(e).S }),
	countField("t", "t", func(e entry) int { return schemeOf(e).T }),
	countField("comparisons", "pairs", entry.Comparisons),
	enduranceField("max_jump", "jump", +1, func(e simulate.Endurance) uint64 { return uint64(e.MaxJump) }),
	enduranceField("increments", "increments", -1, func(e simulate.Endurance) uint64 { return e.Increments }),
	{name: "stopped", column: Column{Title: "stopped"}, text: stopped, value: stoppedValue},
	{name: "family", column: Column{Title: "family"}, text: func(e entry) string { return text.Clip(e.Family, 24) }},
	{name: "size", column: number("size"), sized: true, text: func(e entry) string { return compact(e.Size) }},
	{name: "efficiency", column: number("eff."), sized: true, bounded: true, text: func(e entry) string { return efficiency(e.Efficiency) }},
	{name: "upper_bound", column: number("bound"), sized: true, bounded: true, text: func(e entry) string { return compact(e.UpperBound) }},
	{
		name: "gap", column: number("to bound"), sized: true, bounded: true, text: gap,
		order: func(a, b entry) int { return a.Gap().Cmp(b.Gap()) },
	},
	{name: "bits_per_cell", column: number("rate"), sized: true, text: func(e entry) string { return fmt.Sprintf("%.3f", e.BitsPerCell()) }},
	{
		name: "bits_lost", column: number("bits lost"), sized: true, bounded: true, text: bitsLost, value: bitsLostValue,
		order: func(a, b entry) int { return share(b).Cmp(share(a)) },
	},
	{name: "shape", column: Column{Title: "shape"}, sized: true, text: shape, value: shapeValue},
	{
		name: "seconds", column: number("time"), sized: true, text: func(e entry) string { return duration(e.Elapsed) },
		order: func(a, b entry) int { return cmp.Compare(a.Elapsed, b.Elapsed) },
	},
	{name: "best_known", column: number("best known"), text: known, value: knownValue},
	{name: "record", column: Column{Title: "record"}, text: record, value: recordValue},
	plainField("options"),
	plainField("note"),
	plainField("method"),
	plainField("coverage"),
	plainField("fault"),
}

// plainField shows a field of a result's JSON much as it is.
func plainField(name string) field {
	return field{name: name, column: Column{Title: name, Wrap: 48}, text: func(e entry) string {
		_, objects, err := flatten(e.Result)
		if err != nil {
			return err.Error()
		}
		var value any
		_ = json.Unmarshal(objects[0][name], &value) // a field left out stays nil
		switch value := value.(type) {
		case nil:
			return ""
		case bool:
			return sdk.ClaimOf(value).String()
		case string:
			return value
		}
		return string(objects[0][name])
	}}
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
		return "1-track"
	case e.Cyclic:
		return "cyclic"
	}
	return "open"
}

func shapeValue(e entry) any {
	if e.Size == nil {
		return nil
	}
	return shape(e)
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

func bitsLostValue(e entry) any {
	if e.Gap() == nil {
		return nil
	}
	return compare.BitsLost(e.Result)
}

func known(e entry) string {
	if e.known == nil {
		return ""
	}
	return compact(e.known)
}

func knownValue(e entry) any {
	if e.known == nil {
		return nil
	}
	return e.known.String()
}

// contends reports whether a result can be held against the atlas, whose codes are verified and cyclic.
func (e entry) contends() bool { return e.known != nil && e.Status == verify.Verified && e.Cyclic }

func record(e entry) string {
	if !e.contends() {
		return ""
	}
	switch e.Size.Cmp(e.known) {
	case 1:
		return "new"
	case 0:
		return "tied"
	}
	return "no"
}

func recordValue(e entry) any {
	if !e.contends() {
		return nil
	}
	return e.Size.Cmp(e.known) > 0
}

// weight is empty for a scheme whose states are no words.
func weight(r verify.Result) string {
	switch {
	case r.Params.Scheme.IsBinary():
		return "any"
	case r.Params.HasScheme():
		return ""
	case r.Params.W == 0:
		return "varies"
	}
	return strconv.Itoa(r.Params.W)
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
