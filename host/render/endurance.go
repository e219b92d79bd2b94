package render

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/marks"
	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/sdk/text"
)

var (
	endOfCode = marks.Mark{Sign: "¶", Line: "the code ended before a cell saturated."}
	noneFits  = marks.Mark{Sign: "×", Line: "the cells have too few levels for each value that the figure counts from."}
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
	f.lack = noneFits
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

// startsFields are the figures of the runs on cells from many values of a cyclic code.
var startsFields = []field{
	startsField(field{
		name: "unfit", column: number("unfit"), legend: "the starts that cells of Q levels cannot hold.",
		order: func(a, b entry) int { return cmp.Compare(a.Starts.Unfit*b.Starts.Tried, b.Starts.Unfit*a.Starts.Tried) },
	}, func(s simulate.Starts) uint64 { return s.Unfit }),
	startsField(field{
		name: "starts", column: number("starts"), legend: "the values tried, each written on erased cells.",
	}, func(s simulate.Starts) uint64 { return s.Tried }),
	incrementsField("min_increments", "fewest", func(s simulate.Starts) float64 { return float64(s.MinIncrements) }),
	incrementsField("mean_increments", "mean", simulate.Starts.MeanIncrements),
	{name: "starts_exact", column: Column{Title: "starts_exact"}, has: hasStarts, value: startsExact},
}

func hasStarts(e entry) bool { return e.Starts != nil }

func startsExact(e entry) any { return !e.Starts.Sampled && !e.Starts.CutOff }

// startsField completes a field that counts starts.
func startsField(f field, count func(simulate.Starts) uint64) field {
	f.sized = true
	f.has = hasStarts
	f.exact = "starts_exact"
	f.value = func(e entry) any { return count(*e.Starts) }
	f.text = func(e entry) string { return commas(count(*e.Starts)) + e.legend.Use(marks.OfStarts(*e.Starts)) }
	return f
}

// incrementsField is a figure over the starts that fit. A table rounds it down.
func incrementsField(name, title string, figure func(simulate.Starts) float64) field {
	return field{
		name:   name,
		column: number(title),
		legend: "the " + title + " increments on Q levels, over the starts that fit.",
		sized:  true,
		has:    hasStarts,
		exact:  "starts_exact",
		value: func(e entry) any {
			if !e.Starts.AnyFits() {
				return nil
			}
			return figure(*e.Starts)
		},
		text: func(e entry) string {
			if !e.Starts.AnyFits() {
				return e.legend.Use(noneFits)
			}
			cell := commas(uint64(figure(*e.Starts))) + e.legend.Use(marks.OfStarts(*e.Starts))
			if e.Starts.CutOff {
				return e.legend.Use(marks.CutOff) + cell
			}
			return cell
		},
		order: func(a, b entry) int { return cmp.Compare(figure(*b.Starts), figure(*a.Starts)) },
	}
}

func commas(count uint64) string { return text.Count(new(big.Int).SetUint64(count)) }

// tooFewLevels advises on the first code that the cells cannot always hold.
func (l Layout) tooFewLevels(rows []compare.Row) []string {
	for _, r := range rows {
		if r.Starts != nil && r.Starts.Unfit > 0 || r.Endurance != nil && r.Endurance.Stopped == simulate.TooFewLevels {
			return []string{fmt.Sprintf("too few levels for some values of %s at %s; %s",
				r.Family, label(r), cases.AdviseHeight(r.Params.N, l.Levels))}
		}
	}
	return nil
}
