package render

import (
	"cmp"
	"math"
	"math/big"
	"strconv"

	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/sdk"
)

// These fields are what a designer weighs against a code's size: the scheme, and the charge that it spends.

// schemeOf returns the scheme that reads a code, which at constant weight is (1,2).
func schemeOf(e entry) sdk.Scheme { return cmp.Or(e.Params.Scheme, sdk.Scheme{S: 1, T: 2}) }

// countField is a whole number that every case has.
func countField(name, title string, count func(entry) int) field {
	return field{
		name:   name,
		column: number(title),
		text:   func(e entry) string { return strconv.Itoa(count(e)) },
		value:  func(e entry) any { return count(e) },
	}
}

// ran reports whether an entry's code was run on cells that could hold it.
func (e entry) ran() bool { return e.Endurance != nil && e.Endurance.Stopped != simulate.TooFewLevels }

// enduranceField is a figure of a run on cells. Of two, sign says that the greater (−1) or the less (+1) is better.
func enduranceField(name, title string, sign int, figure func(simulate.Endurance) uint64) field {
	key := func(e entry) float64 {
		if !e.ran() {
			return math.Inf(1)
		}
		return float64(sign) * float64(figure(*e.Endurance))
	}
	return field{
		name:   name,
		column: number(title),
		sized:  true,
		text: func(e entry) string {
			if !e.ran() {
				return "–"
			}
			cell := compact(new(big.Int).SetUint64(figure(*e.Endurance)))
			if e.Endurance.Stopped == simulate.Limit {
				return "≥" + cell
			}
			return cell
		},
		value: func(e entry) any {
			if !e.ran() {
				return nil
			}
			return figure(*e.Endurance)
		},
		order: func(a, b entry) int { return cmp.Compare(key(a), key(b)) },
	}
}

func stopped(e entry) string {
	if e.Endurance == nil {
		return ""
	}
	return e.Endurance.Stopped
}

func stoppedValue(e entry) any {
	if e.Endurance == nil {
		return nil
	}
	return e.Endurance.Stopped
}

// stopNotes explain the runs that did not end with a saturated cell.
var stopNotes = map[string]string{
	simulate.Limit:        "≥: a lower bound, since the run was cut off before a cell saturated.",
	simulate.EndOfCode:    "An open code may end before a cell saturates.",
	simulate.TooFewLevels: "–: the cells have too few levels for the first state; raise --levels.",
}
