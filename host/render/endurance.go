package render

import (
	"cmp"

	"github.com/lrmhost/lrmhost/host/internal/marks"
	"github.com/lrmhost/lrmhost/host/simulate"
)

var (
	endOfCode = marks.Mark{Sign: "¶", Line: "the code ended before a cell saturated."}
	firstTall = marks.Mark{Sign: "–", Line: "the cells have too few levels for the first word."}
)

// enduranceFields are the figures of a run on cells from the first word.
var enduranceFields = []field{
	runField(field{
		name: "max_jump", column: number("jump"), legend: "the most that one increment from the first word on raises a cell.",
		order: func(a, b entry) int { return cmp.Compare(a.Endurance.MaxJump, b.Endurance.MaxJump) },
	}, func(run *simulate.Endurance) uint64 { return uint64(run.MaxJump) }),
	runField(field{
		name: "increments", column: number("increments"), legend: "from the first word until a cell of Q levels saturates.",
		order: func(a, b entry) int { return cmp.Compare(b.Endurance.Increments, a.Endurance.Increments) },
	}, func(run *simulate.Endurance) uint64 { return run.Increments }),
	{
		name: "stopped", column: Column{Title: "stopped"}, has: func(e entry) bool { return e.Endurance != nil },
		value: func(e entry) any { return e.Endurance.Stopped },
	},
}

// runField completes a field that shows a figure of the run, and marks it unless a cell saturated.
func runField(f field, figure func(*simulate.Endurance) uint64) field {
	f.sized = true
	f.has = func(e entry) bool { return e.Endurance != nil && e.Endurance.Stopped != simulate.TooFewLevels }
	f.lack = firstTall
	f.value = func(e entry) any { return figure(e.Endurance) }
	f.text = func(e entry) string {
		cell := commas(figure(e.Endurance))
		switch e.Endurance.Stopped {
		case simulate.Limit:
			return e.legend.Use(marks.CutOff) + cell
		case simulate.EndOfCode:
			return cell + e.legend.Use(endOfCode)
		}
		return cell
	}
	return f
}
