package render

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Simulation reports a run of a code on cells with so many levels.
func Simulation(family string, p sdk.Params, levels int, r simulate.Report) Report {
	data := struct {
		Family string `json:"family"`
		N      int    `json:"n"`
		W      *int   `json:"w"`
		S      int    `json:"s,omitempty"`
		T      int    `json:"t,omitempty"`
		Height int    `json:"max_height,omitempty"`
		Levels int    `json:"levels"`
		simulate.Report
	}{Family: family, N: p.N, S: p.Scheme.S, T: p.Scheme.T, Height: p.Height, Levels: levels, Report: r}
	if p.W != 0 {
		data.W = &p.W
	}
	c := cases.Resolve(p)
	t := caseTable(family, c, 80)
	bound := "none is proven for every code of a scheme"
	switch {
	case r.JumpBound != nil:
		bound = strconv.Itoa(*r.JumpBound)
	case c.FixedWeight:
		bound = "none, since the weight varies"
	}
	t.add("levels", strconv.Itoa(levels))
	t.add("first value", r.From)
	t.add("increments", fmt.Sprintf("%d, each read back right", r.Increments))
	t.add("stopped", r.Stopped)
	t.add("last value", r.Value)
	t.add("largest jump", strconv.Itoa(r.MaxJump))
	t.add("jump bound", bound)
	t.add("largest spread", strconv.Itoa(r.MaxSpread))
	t.add("final levels", spaced(r.FinalLevels))
	if len(r.Wear) > 0 {
		t.add("wear", fmt.Sprintf("%d to %d pushes a cell: %s", slices.Min(r.Wear), slices.Max(r.Wear), spaced(r.Wear)))
	}
	return Report{Table: t, Data: data}
}

func spaced(numbers []int) string { return text.Clip(strings.Trim(fmt.Sprint(numbers), "[]"), 400) }
