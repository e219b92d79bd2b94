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
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// MaxPanels is the most weights that one chart shows.
const MaxPanels = 32

const panelHeight, legendWidth = 210, 150

// Families differ in shape as well as colour. Most shapes are hollow, so that families which
// reach the same point all stay visible.
var (
	glyphs  = []draw.GlyphDrawer{draw.RingGlyph{}, draw.CrossGlyph{}, draw.SquareGlyph{}, draw.PlusGlyph{}, draw.TriangleGlyph{}, draw.CircleGlyph{}, draw.PyramidGlyph{}}
	radii   = []vg.Length{4.5, 3.5, 3.5, 4, 4, 2.2, 3}
	palette = []color.Color{blue, orange, color.RGBA{0x00, 0x9e, 0x73, 0xff}, color.RGBA{0xcc, 0x79, 0xa7, 0xff}, color.RGBA{0xe6, 0x9f, 0x00, 0xff}, ink}
)

// Efficiency charts the efficiency of each family against n, under the bounds, with a panel for each w.
func Efficiency(w io.Writer, format Format, results []verify.Result) error {
	byWeight := map[int][]verify.Result{}
	var families []string
	for _, r := range results {
		byWeight[r.Params.W] = append(byWeight[r.Params.W], r)
		if r.Size != nil && !slices.Contains(families, seriesName(r)) {
			families = append(families, seriesName(r))
		}
	}
	if len(families) == 0 || len(byWeight) > MaxPanels {
		return fmt.Errorf("a chart needs at least one code and at most %d weights; change -n and -w", MaxPanels)
	}
	var panels []*plot.Plot
	for _, weight := range slices.Sorted(maps.Keys(byWeight)) {
		p, err := newPanel(byWeight[weight], families)
		if err != nil {
			return err
		}
		panels = append(panels, p)
	}
	height := vg.Length(max(len(panels)*panelHeight, 300) + 20)
	return write(w, format, pageWidth, height, func(c draw.Canvas) {
		tiles := draw.Tiles{Rows: len(panels), Cols: 1, PadTop: 10, PadBottom: 10, PadLeft: 10, PadRight: 10, PadY: 12}
		for i, p := range panels {
			tile, legend := tiles.At(c, 0, i), p.Legend
			p.Legend = plot.NewLegend()
			p.Draw(draw.Crop(tile, 0, -legendWidth, 0, 0))
			legend.Draw(draw.Crop(tile, tile.Size().X-legendWidth+10, 0, 0, -16))
		}
	})
}

func seriesName(r verify.Result) string {
	name := text.Clip(text.Line(r.Family), 20)
	if r.Status == verify.Sampled {
		return name + " (sampled)"
	}
	return name
}

func newPanel(results []verify.Result, families []string) (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = fmt.Sprint("w = ", results[0].Params.W), "n", "efficiency"
	p.Title.TextStyle.Font, p.X.Label.TextStyle.Font, p.Y.Label.TextStyle.Font = sans(12), sans(10), sans(10)
	p.X.Tick.Label.Font, p.Y.Tick.Label.Font, p.Legend.TextStyle.Font = sans(9), sans(9), sans(9)
	p.Legend.Top, p.Legend.Left, p.Legend.Padding, p.X.Tick.Marker = true, true, 3, plot.TickerFunc(wholeTicks)
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = faint, faint
	p.Add(grid)

	var cyclic, path plotter.XYs
	points, anyOpen := map[string]plotter.XYs{}, false
	for _, r := range results {
		n := float64(r.Params.N)
		if len(cyclic) == 0 || cyclic[len(cyclic)-1].X != n {
			b, err := bounds.For(r.Params.N, r.Params.W)
			if err != nil {
				return nil, err
			}
			cyclic = append(cyclic, plotter.XY{X: n, Y: sdk.NewEfficiency(r.Params, b.Cyclic.Size).Ratio})
			path = append(path, plotter.XY{X: n, Y: sdk.NewEfficiency(r.Params, b.Path.Size).Ratio})
		}
		if r.Size != nil {
			points[seriesName(r)] = append(points[seriesName(r)], plotter.XY{X: n, Y: r.Efficiency})
			anyOpen = anyOpen || !r.Cyclic
		}
	}
	err := addBound(p, "cyclic bound", cyclic, nil)
	if anyOpen {
		err = errors.Join(err, addBound(p, "bound for open codes", path, []vg.Length{4, 3}))
	}
	for i, family := range families {
		if scatter, bad := plotter.NewScatter(points[family]); bad == nil && len(points[family]) > 0 {
			scatter.GlyphStyle = draw.GlyphStyle{Color: palette[i%len(palette)], Shape: glyphs[i%len(glyphs)], Radius: radii[i%len(radii)]}
			p.Add(scatter)
			p.Legend.Add(family, scatter)
		}
	}
	p.Y.Max = 1.02
	if p.Y.Min = min(p.Y.Min-0.03, 0.9); p.Y.Min < 0.3 {
		p.Y.Min = 0
	}
	return p, err
}

// addBound draws a bound as a level step at each n, since it has no values in between.
func addBound(p *plot.Plot, name string, points plotter.XYs, dashes []vg.Length) error {
	var steps plotter.XYs
	for _, at := range points {
		steps = append(steps, plotter.XY{X: at.X - 0.5, Y: at.Y}, plotter.XY{X: at.X + 0.5, Y: at.Y})
	}
	line, err := plotter.NewLine(steps)
	if err == nil {
		line.Color, line.Dashes = color.Gray{Y: 0x70}, dashes
		p.Add(line)
		p.Legend.Add(name, line)
	}
	return err
}

func wholeTicks(low, high float64) (ticks []plot.Tick) {
	step := tickStep(vg.Length(high-low) / 14)
	for n := (int(low)/step + 1) * step; float64(n) < high; n += step {
		ticks = append(ticks, plot.Tick{Value: float64(n), Label: fmt.Sprint(n)})
	}
	return ticks
}
