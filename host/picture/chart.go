package picture

import (
	"errors"
	"fmt"
	"image/color"
	"io"
	"maps"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/marks"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// MaxPanels is the most weights and schemes that one chart shows.
const MaxPanels = 32

const panelHeight = 210

// Families differ in shape as well as colour. Most shapes are hollow, so that families which
// reach the same point all stay visible.
var (
	glyphs  = []draw.GlyphDrawer{draw.RingGlyph{}, draw.CrossGlyph{}, draw.SquareGlyph{}, draw.PlusGlyph{}, draw.TriangleGlyph{}, draw.CircleGlyph{}, draw.PyramidGlyph{}}
	radii   = []vg.Length{4.5, 3.5, 3.5, 4, 4, 2.2, 3}
	palette = []color.Color{blue, orange, green, purple, yellow, ink}
)

// Efficiency charts the efficiency of each family against n, under the bounds, with a panel for each w or scheme.
func Efficiency(w io.Writer, format Format, results []verify.Result) error {
	return Style{Format: format}.Efficiency(w, results)
}

// Efficiency is the function [Efficiency] in this style.
func (s Style) Efficiency(w io.Writer, results []verify.Result) error {
	return s.chart(w, results, measure{
		label: "efficiency",
		of:    func(r verify.Result) float64 { return sdk.NewEfficiency(r.Params, r.Size).Ratio },
		fit: func(y *plot.Axis) {
			y.Max = 1.02
			y.Min = min(y.Min-0.03, 0.9)
			if y.Min < 0.3 {
				y.Min = 0
			}
		},
	})
}

// BitsLost charts log₂(bound / size) for each family against n, with a panel for each w or scheme.
func (s Style) BitsLost(w io.Writer, results []verify.Result) error {
	return s.chart(w, results, measure{
		label: "bits lost against the bound",
		of:    compare.BitsLost,
		fit: func(y *plot.Axis) {
			y.Max = max(1.05*y.Max, 0.1)
			y.Min = -0.04 * y.Max
			y.Tick.Marker = plot.TickerFunc(ticksFromZero)
		},
	})
}

// A measure is what a chart shows of each code.
type measure struct {
	label string
	of    func(verify.Result) float64
	fit   func(y *plot.Axis) // widens the range of the data
}

func (s Style) chart(w io.Writer, results []verify.Result, m measure) error {
	// Where the states are uncounted, there is no figure to show.
	results = slices.DeleteFunc(slices.Clone(results), func(r verify.Result) bool { return r.Size != nil && r.UpperBound == nil })
	var families []string
	var cases []sdk.Params
	var legend marks.Legend
	for _, r := range results {
		cases = append(cases, r.Params)
		legend.Use(marks.Of(r))
		if r.Size != nil && !slices.Contains(families, seriesName(r)) {
			families = append(families, seriesName(r))
		}
	}
	byTopic := map[topic][]verify.Result{}
	for i, t := range topicsOf(cases) {
		byTopic[t] = append(byTopic[t], results[i])
	}
	if len(families) == 0 || len(byTopic) > MaxPanels {
		return fmt.Errorf("a chart needs at least one code with a bound, and at most %d weights or schemes; change the lists", MaxPanels)
	}
	var panels []*plot.Plot
	for _, t := range slices.SortedFunc(maps.Keys(byTopic), topic.compare) {
		p, err := newPanel(byTopic[t], families, m)
		if err != nil {
			return err
		}
		switch {
		case !s.NoTitle:
			p.Title.Text = t.String()
		case len(byTopic) > 1: // a caption could not tell the panels apart
			p.X.Label.Text = "n, at " + t.String()
		}
		panels = append(panels, p)
	}
	width := vg.Length(screenWidth)
	height := vg.Length(max(len(panels)*panelHeight, 300) + 20)
	if s.NoTitle || s.Format == PDF {
		width = paperWidth
		height = vg.Length(len(panels)*panelHeight + 20)
	}
	return write(w, s.Format, width, height+lineHeight*vg.Length(len(legend)), func(c draw.Canvas) {
		c = paintNotes(c, legend.Lines(), plottext.XLeft)
		tiles := draw.Tiles{Rows: len(panels), Cols: 1, PadTop: 10, PadBottom: 10, PadLeft: 10, PadRight: 10, PadY: 12}
		legendWidth := widestLegend(panels, c)
		for i, p := range panels {
			tile := tiles.At(c, 0, i)
			legend := p.Legend
			p.Legend = plot.NewLegend()
			p.Draw(draw.Crop(tile, 0, -legendWidth-10, 0, 0))
			legend.Draw(draw.Crop(tile, tile.Size().X-legendWidth, 0, 0, -16))
		}
	})
}

func widestLegend(panels []*plot.Plot, c draw.Canvas) (width vg.Length) {
	for _, p := range panels {
		width = max(width, p.Legend.Rectangle(c).Size().X)
	}
	return width
}

func seriesName(r verify.Result) string { return text.Clip(text.Line(r.Family), 20) + marks.Of(r).Sign }

func newPanel(results []verify.Result, families []string, m measure) (*plot.Plot, error) {
	p := emptyPanel()
	p.Y.Label.Text = m.label
	if err := errors.Join(addBound(p, results, m, true), addBound(p, results, m, false)); err != nil {
		return nil, err
	}
	points := map[string]plotter.XYs{}
	for _, r := range results {
		if r.Size != nil {
			points[seriesName(r)] = append(points[seriesName(r)], plotter.XY{X: float64(r.Params.N), Y: m.of(r)})
		}
	}
	for i, family := range families {
		if len(points[family]) == 0 {
			continue
		}
		scatter, err := plotter.NewScatter(points[family])
		if err != nil {
			return nil, err
		}
		scatter.GlyphStyle = draw.GlyphStyle{Color: palette[i%len(palette)], Shape: glyphs[i%len(glyphs)], Radius: radii[i%len(radii)]}
		p.Add(scatter)
		p.Legend.Add(family, scatter)
	}
	m.fit(&p.Y)
	return p, nil
}

func emptyPanel() *plot.Plot {
	p := plot.New()
	p.Title.TextStyle.Font = sans(12)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font = sans(10)
		axis.Tick.Label.Font = sans(9)
	}
	p.X.Label.Text = "n"
	p.X.Tick.Marker = plot.TickerFunc(wholeTicks)
	p.Legend.TextStyle.Font = sans(9)
	p.Legend.Top = true
	p.Legend.Left = true
	p.Legend.Padding = 3
	grid := plotter.NewGrid()
	grid.Horizontal.Color = faint
	grid.Vertical.Color = faint
	p.Add(grid)
	return p
}

// addBound draws the bound that the cyclic codes, or else the open ones, were held to. It is a level
// step at each n, since it has no values in between.
func addBound(p *plot.Plot, results []verify.Result, m measure, cyclic bool) error {
	var steps plotter.XYs
	for _, r := range results {
		if r.Size != nil && r.Cyclic == cyclic {
			r.Size = r.UpperBound
			n := float64(r.Params.N)
			steps = append(steps, plotter.XY{X: n - 0.5, Y: m.of(r)}, plotter.XY{X: n + 0.5, Y: m.of(r)})
		}
	}
	line, err := plotter.NewLine(steps)
	if err != nil || steps == nil {
		return err
	}
	line.Color = color.Gray{Y: 0x70}
	name := "cyclic bound"
	if !cyclic {
		name = "bound for open codes"
		line.Dashes = []vg.Length{4, 3}
	}
	p.Add(line)
	p.Legend.Add(name, line)
	return nil
}

// ticksFromZero marks round numbers, of at most two decimals.
func ticksFromZero(_, high float64) (ticks []plot.Tick) {
	step := tickStep(vg.Length(100 * high / 7))
	for hundredths := 0; float64(hundredths) <= 100*high; hundredths += step {
		value := float64(hundredths) / 100
		ticks = append(ticks, plot.Tick{Value: value, Label: fmt.Sprint(value)})
	}
	return ticks
}

func wholeTicks(low, high float64) (ticks []plot.Tick) {
	step := tickStep(vg.Length(high-low) / 12)
	for n := (int(low)/step + 1) * step; float64(n) < high; n += step {
		ticks = append(ticks, plot.Tick{Value: float64(n), Label: fmt.Sprint(n)})
	}
	return ticks
}
