package picture

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/group"
	"github.com/lrmhost/lrmhost/host/internal/marks"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Families differ in shape as well as colour. Most shapes are hollow, so that families which
// reach the same point all stay visible.
var (
	glyphs  = []draw.GlyphDrawer{draw.RingGlyph{}, draw.CrossGlyph{}, draw.SquareGlyph{}, draw.PlusGlyph{}, draw.TriangleGlyph{}, draw.CircleGlyph{}, draw.PyramidGlyph{}}
	radii   = []vg.Length{4.5, 3.5, 3.5, 4, 4, 2.2, 3}
	palette = []color.Color{blue, orange, green, purple, yellow, ink}
)

var someUnfit = marks.Mark{Sign: "¶", Line: "some values do not fit the cells, and the increments are those of the others."}

// A point is one code on a chart.
type point struct {
	compare.Row
	at    plotter.XY
	bound float64 // where a code that met its bound would be
	name  string  // of its series: the family, and its marks
}

func shortName(name string) string { return text.Clip(text.Line(name), 20) }

func newPoint(r compare.Row, x xAxis, y yAxis, legend *marks.Legend) point {
	longest := r.Result
	longest.Size = r.UpperBound
	p := point{Row: r, at: plotter.XY{X: x.of(r), Y: y.of(r.Result)}, bound: y.of(longest)}
	p.name = shortName(r.Family) + legend.Use(marks.Of(r.Result))
	if !x.ofRuns {
		return p
	}
	p.name += legend.Use(marks.OfStarts(*r.Starts))
	if r.Starts.Unfit > 0 {
		p.name += legend.Use(someUnfit)
	}
	if r.Starts.CutOff {
		p.name += legend.Use(marks.Mark{Sign: "+", Line: marks.CutOff.Line}) // the font of a PDF has no ≥
	}
	return p
}

// A series is the points of one family that have the same marks. It looks alike in every panel.
type series struct {
	name  string
	style draw.GlyphStyle
}

// seriesOf gives each family a colour, and each of its series a shape.
func seriesOf(points []point) (all []series) {
	for k, family := range group.By(points, func(p point) string { return p.Family }) {
		for _, same := range group.By(family, func(p point) string { return p.name }) {
			i := len(all) % len(glyphs)
			all = append(all, series{name: same[0].name, style: draw.GlyphStyle{Color: palette[k%len(palette)], Shape: glyphs[i], Radius: radii[i]}})
		}
	}
	return all
}

func newPanel(points []point, all []series, x xAxis, y yAxis) *plot.Plot {
	p := emptyPanel()
	p.X.Label.Text = x.label
	p.Y.Label.Text = y.label
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.at.X, b.at.X) })
	var values []float64
	for _, point := range points {
		values = append(values, point.at.X)
	}
	values = slices.Compact(values)
	logScale := !x.ofRuns && wantsLogScale(values)

	// Against increments, only the codes of a list of heights lie on one curve.
	if !x.ofRuns || points[0].Params.Height > 0 {
		steps := !x.ofRuns && !logScale
		addBound(p, points, true, steps)
		addBound(p, points, false, steps)
		addJoins(p, points, all)
	}
	for _, s := range all {
		addSeries(p, points, s)
	}
	if x.ofRuns {
		addCaseLabels(p, points)
	}
	if logScale {
		fitLog(&p.X, values)
	} else {
		fitLinear(&p.X, values)
	}
	y.fit(&p.Y)
	return p
}

func emptyPanel() *plot.Plot {
	p := plot.New()
	p.Title.TextStyle.Font = sans(12)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font = sans(10)
		axis.Tick.Label.Font = sans(9)
	}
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

func places(points []point) (xys plotter.XYs) {
	for _, p := range points {
		xys = append(xys, p.at)
	}
	return xys
}

// addBound draws the bound that the cyclic codes, or else the open ones, were held to, and leaves a gap
// where there was none. With steps it is level at each whole number, since it has no values in between.
func addBound(p *plot.Plot, points []point, cyclic, steps bool) {
	style := draw.LineStyle{Color: color.Gray{Y: 0x70}, Width: 1}
	name := "cyclic bound"
	if !cyclic {
		style.Dashes = []vg.Length{4, 3}
		name = "bound for open codes"
	}
	var line *plotter.Line
	var lines []plot.Plotter
	for _, column := range group.By(points, func(p point) float64 { return p.at.X }) {
		i := slices.IndexFunc(column, func(p point) bool { return p.Cyclic == cyclic })
		if i < 0 {
			line = nil
			continue
		}
		if line == nil {
			line = &plotter.Line{LineStyle: style}
			lines = append(lines, line)
		}
		x, y := column[i].at.X, column[i].bound
		if steps {
			line.XYs = append(line.XYs, plotter.XY{X: x - 0.5, Y: y}, plotter.XY{X: x + 0.5, Y: y})
		} else {
			line.XYs = append(line.XYs, plotter.XY{X: x, Y: y})
		}
	}
	if lines != nil {
		p.Add(lines...)
		p.Legend.Add(name, &plotter.Line{LineStyle: style})
	}
}

// addJoins joins the points of each source. That of best passes through several families, so it is dotted.
func addJoins(p *plot.Plot, points []point, all []series) {
	for _, own := range group.By(points, func(p point) string { return p.Heading }) {
		line := &plotter.Line{XYs: places(own)}
		line.Width = 0.6
		line.Color = all[slices.IndexFunc(all, func(s series) bool { return s.name == own[0].name })].style.Color
		if slices.ContainsFunc(own, func(p point) bool { return p.Family != own[0].Family }) {
			line.Color = ink
			line.Dashes = []vg.Length{1, 1.5}
			p.Legend.Add(shortName(own[0].Heading), line)
		}
		p.Add(line)
	}
}

func addSeries(p *plot.Plot, points []point, s series) {
	own := slices.DeleteFunc(slices.Clone(points), func(p point) bool { return p.name != s.name })
	if len(own) == 0 {
		return
	}
	scatter := &plotter.Scatter{XYs: places(own), GlyphStyle: s.style}
	p.Add(scatter)
	p.Legend.Add(s.name, scatter)
}

// addCaseLabels names the case of each point, where no axis does.
func addCaseLabels(p *plot.Plot, points []point) {
	labels := &plotter.Labels{Offset: vg.Point{Y: -11}}
	for _, point := range points {
		name := cases.Resolve(point.Params).Label()
		if point.Params.Height > 0 {
			name = fmt.Sprint("L=", point.Params.Height)
		}
		if !slices.Contains(labels.XYs, point.at) {
			labels.XYs = append(labels.XYs, point.at)
			labels.Labels = append(labels.Labels, name)
			labels.TextStyle = append(labels.TextStyle, label(7, plottext.XCenter))
		}
	}
	p.Add(labels)
}
