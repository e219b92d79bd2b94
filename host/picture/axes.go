package picture

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/log2"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// An xAxis is what varies within a panel.
type xAxis struct {
	label  string
	of     func(compare.Row) float64
	topics func([]sdk.Params) []topic // the panel of each case
	ofRuns bool                       // a figure of the runs on cells, and not of the case
}

func (c Chart) xAxis(asked []sdk.Params) xAxis {
	differ := func(of func(sdk.Params) int) bool {
		return slices.ContainsFunc(asked, func(p sdk.Params) bool { return of(p) != of(asked[0]) })
	}
	weightsOfOneN := !differ(func(p sdk.Params) int { return p.N }) &&
		!slices.ContainsFunc(asked, func(p sdk.Params) bool { return !cases.Resolve(p).FixedWeight })
	x := xAxis{topics: lengthsOf}
	switch {
	case c.X == "min_increments":
		x.label = fmt.Sprintf("fewest increments on %d levels", c.Levels)
		x.of = func(r compare.Row) float64 { return float64(r.Starts.MinIncrements) }
		x.ofRuns = true
	case c.X == "mean_increments":
		x.label = fmt.Sprintf("mean increments on %d levels", c.Levels)
		x.of = func(r compare.Row) float64 { return r.Starts.MeanIncrements() }
		x.ofRuns = true
	case weightsOfOneN && differ(func(p sdk.Params) int { return p.W }):
		x.label = "w"
		x.of = func(r compare.Row) float64 { return float64(r.Params.W) }
	case weightsOfOneN && differ(func(p sdk.Params) int { return p.Height }):
		x.label = "height L"
		x.of = func(r compare.Row) float64 { return float64(r.Params.Height) }
	default:
		x.label = "n"
		x.of = func(r compare.Row) float64 { return float64(r.Params.N) }
		x.topics = topicsOf
	}
	return x
}

// A yAxis is what a chart shows of each code.
type yAxis struct {
	label string
	of    func(verify.Result) float64
	fit   func(*plot.Axis) // widens the range of the data
}

func (c Chart) yAxis(x xAxis) yAxis {
	switch {
	case c.Y == "bits_lost":
		return yAxis{label: "bits lost against the bound", of: compare.BitsLost, fit: fitFromZero}
	case c.Y == "bits", c.Y == "" && x.ofRuns:
		return yAxis{label: "bits stored", of: func(r verify.Result) float64 { return log2.Of(r.Size) }, fit: fitFromZero}
	}
	return yAxis{label: "efficiency", of: func(r verify.Result) float64 { return sdk.NewEfficiency(r.Params, r.Size).Ratio }, fit: fitToOne}
}

func fitToOne(y *plot.Axis) {
	y.Max = 1.02
	y.Min = min(y.Min-0.03, 0.9)
	if y.Min < 0.3 {
		y.Min = 0
	}
}

// fitFromZero marks round numbers, of at most two decimals.
func fitFromZero(y *plot.Axis) {
	y.Max = max(1.05*y.Max, 0.1)
	y.Min = -0.04 * y.Max
	var ticks plot.ConstantTicks
	step := tickStep(vg.Length(100 * y.Max / 8))
	for hundredths := 0; float64(hundredths) <= 100*y.Max; hundredths += step {
		ticks = append(ticks, tick(float64(hundredths)/100))
	}
	y.Tick.Marker = ticks
}

func tick(value float64) plot.Tick {
	return plot.Tick{Value: value, Label: fmt.Sprintf("%.10g", value)}
}

// wantsLogScale reports whether some rising whole numbers, such as 16, 32, …, 1024, span a wide range
// and would leave a smaller hole on a logarithmic axis than on a linear one.
func wantsLogScale(values []float64) bool {
	low, high := values[0], values[len(values)-1]
	if high < 8*low {
		return false
	}
	var linearHole, logHole float64
	for i := 1; i < len(values); i++ {
		linearHole = max(linearHole, (values[i]-values[i-1])/(high-low))
		logHole = max(logHole, math.Log(values[i]/values[i-1])/math.Log(high/low))
	}
	return logHole < linearHole
}

// fitLog marks the values themselves, but for those whose labels would touch.
func fitLog(x *plot.Axis, values []float64) {
	const mostTicks = 11
	low, high := values[0], values[len(values)-1]
	room := math.Pow(high/low, 1.0/mostTicks)
	x.Scale = plot.LogScale{}
	x.Min = low / math.Sqrt(room)
	x.Max = high * math.Sqrt(room)
	ticks := plot.ConstantTicks{tick(high)}
	for _, value := range slices.Backward(values) {
		if value*room <= ticks[len(ticks)-1].Value {
			ticks = append(ticks, tick(value))
		}
	}
	x.Tick.Marker = ticks
	x.Label.Text += " (log scale)"
}

// fitLinear marks round whole numbers.
func fitLinear(x *plot.Axis, values []float64) {
	low, high := values[0], values[len(values)-1]
	margin := max(0.5, (high-low)/25)
	x.Min = low - margin
	x.Max = high + margin
	var ticks plot.ConstantTicks
	step := float64(tickStep(vg.Length(x.Max-x.Min) / 12))
	for i := math.Ceil(max(x.Min, 0) / step); i*step <= x.Max; i++ {
		ticks = append(ticks, tick(i*step))
	}
	x.Tick.Marker = ticks
}
