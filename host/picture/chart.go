package picture

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"gonum.org/v1/plot"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/marks"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// MaxPanels is the most weights and schemes that one chart shows.
const MaxPanels = 32

const panelHeight = 210

// A Chart draws one figure of the codes of a comparison against another, with their bounds.
type Chart struct {
	Style
	// X is "min_increments" or "mean_increments", with a panel for each n. Otherwise the chart is
	// against n, with a panel for each weight, height or scheme; or with one n, against w or the height.
	X string
	// Y is "efficiency", "bits_lost" or "bits". Empty means bits against increments, and else efficiency.
	Y string
	// Levels are those of the cells on which increments were counted.
	Levels int
}

// Efficiency charts the efficiency of each family, as a [Chart] does.
func Efficiency(w io.Writer, format Format, results []verify.Result) error {
	return Style{Format: format}.Efficiency(w, results)
}

// Efficiency is the function [Efficiency] in this style.
func (s Style) Efficiency(w io.Writer, results []verify.Result) error {
	return Chart{Style: s}.Write(w, compare.Rows(results))
}

// BitsLost charts log₂(bound / size) for each family, as a [Chart] does.
func (s Style) BitsLost(w io.Writer, results []verify.Result) error {
	return Chart{Style: s, Y: "bits_lost"}.Write(w, compare.Rows(results))
}

// Panels returns how many panels a [Chart] against the cases themselves has.
func Panels(cases []sdk.Params) int { return Chart{}.panels(cases) }

func (c Chart) panels(asked []sdk.Params) int {
	topics := map[topic]bool{}
	for _, t := range c.xAxis(asked).topics(asked) {
		topics[t] = true
	}
	return len(topics)
}

// Check refuses a chart that could not be drawn of some cases, before their codes are paid for.
func (c Chart) Check(asked []sdk.Params) error {
	switch {
	case c.xAxis(asked).ofRuns && c.Levels == 0:
		return fmt.Errorf("--plot-x %s needs a number of charge levels; give --levels Q", c.X)
	case c.panels(asked) > MaxPanels:
		return fmt.Errorf("--plot shows at most %d weights or schemes, or against increments as many lengths; narrow the lists", MaxPanels)
	}
	return nil
}

// Write draws the rows that have both figures. A code whose states are uncounted has none.
func (c Chart) Write(w io.Writer, rows []compare.Row) error {
	asked := make([]sdk.Params, len(rows))
	for i, r := range rows {
		asked[i] = r.Params
	}
	x := c.xAxis(asked)
	y := c.yAxis(x)
	var legend marks.Legend
	var all []point
	byTopic := map[topic][]point{}
	for i, t := range x.topics(asked) {
		if r := rows[i]; r.Gap() != nil && (!x.ofRuns || r.Starts != nil && r.Starts.AnyFits()) {
			all = append(all, newPoint(r, x, y, &legend))
			byTopic[t] = append(byTopic[t], all[len(all)-1])
		}
	}
	switch {
	case all == nil && x.ofRuns:
		return fmt.Errorf("a chart against increments needs a cyclic code that cells of %d levels can hold; give --height, or more --levels", c.Levels)
	case all == nil || len(byTopic) > MaxPanels:
		return fmt.Errorf("a chart needs at least one code with a bound, and at most %d weights or schemes; change the lists", MaxPanels)
	}
	series := seriesOf(all)
	var panels []*plot.Plot
	for _, t := range slices.SortedFunc(maps.Keys(byTopic), topic.compare) {
		p := newPanel(byTopic[t], series, x, y)
		switch {
		case !c.NoTitle:
			p.Title.Text = t.String()
		case len(byTopic) > 1: // a caption could not tell the panels apart
			p.X.Label.Text += ", at " + t.String()
		}
		panels = append(panels, p)
	}
	return c.writePanels(w, panels, legend.Lines())
}

// writePanels stacks the panels, each with its legend at its right, over the notes.
func (s Style) writePanels(w io.Writer, panels []*plot.Plot, notes []string) error {
	var legendSize vg.Point
	for _, p := range panels {
		size := p.Legend.Rectangle(draw.Canvas{}).Size()
		legendSize.X = max(legendSize.X, size.X)
		legendSize.Y = max(legendSize.Y, size.Y)
	}
	width := vg.Length(screenWidth)
	height := vg.Length(len(panels)) * max(panelHeight, legendSize.Y+30)
	if s.NoTitle || s.Format == PDF {
		width = paperWidth
	} else {
		height = max(height, 300)
	}
	return write(w, s.Format, width, height+20+lineHeight*vg.Length(len(notes)), func(c draw.Canvas) {
		c = paintNotes(c, notes, plottext.XLeft)
		tiles := draw.Tiles{Rows: len(panels), Cols: 1, PadTop: 10, PadBottom: 10, PadLeft: 10, PadRight: 10, PadY: 12}
		for i, p := range panels {
			tile := tiles.At(c, 0, i)
			legend := p.Legend
			p.Legend = plot.NewLegend()
			p.Draw(draw.Crop(tile, 0, -legendSize.X-10, 0, 0))
			legend.Draw(draw.Crop(tile, tile.Size().X-legendSize.X, 0, 0, -16))
		}
	})
}
