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
	{
		name: "max_jump", column: number("jump"), sized: true, value: maxJump, text: figureOfRun(maxJump),
		legend: "the most that one increment from the first word on raises a cell.",
		order:  func(a, b entry) int { return cmp.Compare(a.Endurance.MaxJump, b.Endurance.MaxJump) },
	},
	{
		name: "increments", column: number("increments"), sized: true, value: increments, text: figureOfRun(increments),
		legend: "from the first word until a cell of Q levels saturates.",
		order:  func(a, b entry) int { return cmp.Compare(b.Endurance.Increments, a.Endurance.Increments) },
	},
	{name: "stopped", column: Column{Title: "stopped"}, value: stopped},
}

// ran reports whether an entry's code was run on cells that could hold its first word.
func (e entry) ran() bool { return e.Endurance != nil && e.Endurance.Stopped != simulate.TooFewLevels }

func maxJump(e entry) any {
	if !e.ran() {
		return nil
	}
	return uint64(e.Endurance.MaxJump)
}

func increments(e entry) any {
	if !e.ran() {
		return nil
	}
	return e.Endurance.Increments
}

func stopped(e entry) any {
	if e.Endurance == nil {
		return nil
	}
	return e.Endurance.Stopped
}

// figureOfRun marks the figure of a run that did not end with a saturated cell.
func figureOfRun(figure func(entry) any) func(entry) string {
	return func(e entry) string {
		if !e.ran() {
			return e.legend.Use(firstTall)
		}
		cell := commas(figure(e).(uint64))
		switch e.Endurance.Stopped {
		case simulate.Limit:
			return e.legend.Use(marks.CutOff) + cell
		case simulate.EndOfCode:
			return cell + e.legend.Use(endOfCode)
		}
		return cell
	}
}
