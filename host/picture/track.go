package picture

import (
	"fmt"
	"image/color"
	"math"
	"math/big"

	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	trackHeight = 300
	maxSectors  = 1440
)

// track is a sink that records column 0 of a code, as the share of 1s in each sector of a ring.
type track struct {
	n           int
	size        uint64
	ones        []uint64 // by sector
	words       uint64   // seen
	since       uint64   // the word at which bit 0 last changed
	one         bool
	first, next lrm.Move // of the first lap and of the second
}

func newTrack(n int, size *big.Int) *track {
	t := &track{n: n}
	if size != nil && size.BitLen() < 50 { // a longer code is not checked whole, so it gets no track
		t.size, t.ones = size.Uint64(), make([]uint64, min(size.Uint64(), maxSectors))
	}
	return t
}

func (t *track) Start(first lrm.Word) error {
	t.one, t.words = first.Bit(0), 1
	return nil
}

func (t *track) Moves(moves []lrm.Move) error {
	lap := t.size / uint64(t.n)
	for _, m := range moves {
		if t.words == 1 {
			t.first = m
		}
		if t.words == lap+1 {
			t.next = m
		}
		if m == 0 || int(m) == t.n-1 {
			t.endRun()
		}
		t.words++
	}
	return nil
}

// edge returns the first word of a sector.
func (t *track) edge(sector uint64) uint64 {
	sectors := uint64(len(t.ones))
	return (sector*t.size + sectors - 1) / sectors
}

func (t *track) endRun() {
	for end := min(t.words, t.size); t.one && t.since < end; {
		sector := t.since * uint64(len(t.ones)) / t.size
		stop := min(end, t.edge(sector+1))
		t.ones[sector], t.since = t.ones[sector]+stop-t.since, stop
	}
	t.one, t.since = !t.one, t.words
}

// head returns where on the track head j stands at word 0. One lap rotates the word by ℓ, so a
// rotation by one place takes 1/ℓ (mod n) laps, and column j lags column 0 by j times that.
func (t *track) head(j int) uint64 {
	laps := 1 // n = 2 has no second move, and there ℓ is 1
	if inverse := new(big.Int).ModInverse(big.NewInt(int64(int(t.next)-int(t.first)+t.n)), big.NewInt(int64(t.n))); inverse != nil {
		laps = int(inverse.Int64())
	}
	return uint64((t.n-j*laps%t.n)%t.n) * (t.size / uint64(t.n))
}

// paint draws the ring at the foot of the page, turned to a word.
func (t *track) paint(c draw.Canvas, word uint64) {
	const inner, outer = 92, 116
	t.endRun()
	centre := vg.Point{X: margin + 150, Y: 20 + trackHeight/2}
	angle := func(position float64) float64 { return math.Pi/2 - 2*math.Pi*position/float64(t.size) }
	point := func(radius vg.Length, position float64) vg.Point {
		sin, cos := math.Sincos(angle(position))
		return centre.Add(vg.Point{X: radius * vg.Length(cos), Y: radius * vg.Length(sin)})
	}
	band := func(with color.Color, from, to uint64) {
		var rim, hub []vg.Point
		steps := 1 + 180*(to-from)/t.size
		for i := range steps + 1 {
			at := float64(from) + float64(to-from)*float64(i)/float64(steps)
			rim, hub = append(rim, point(outer, at)), append([]vg.Point{point(inner, at)}, hub...)
		}
		c.FillPolygon(with, append(rim, hub...))
	}
	band(faint, 0, t.size)
	for s, end := 0, 0; s < len(t.ones); s = end {
		for end = s + 1; end < len(t.ones) && t.shade(end) == t.shade(s); {
			end++
		}
		if alpha := t.shade(s); alpha > 0 {
			band(color.NRGBA{blue.R, blue.G, blue.B, alpha}, t.edge(uint64(s)), t.edge(uint64(end)))
		}
	}
	step := tickStep(vg.Length(t.n) / 40)
	for j := range t.n {
		if slot := int(t.head(j) / (t.size / uint64(t.n))); slot%step != 0 || slot+step > t.n {
			continue
		}
		at, spread := float64(t.head(j)+word)+0.5, float64(t.size)/220
		c.FillPolygon(orange, []vg.Point{point(outer+1, at), point(outer+10, at-spread), point(outer+10, at+spread)})
		c.FillText(label(8, plottext.XCenter), point(outer+19, at), fmt.Sprint(j))
	}
	lines := []string{
		fmt.Sprintf("The one track has %s bits, clockwise from the top.", text.Count(new(big.Int).SetUint64(t.size))),
		fmt.Sprintf("Its %d heads are evenly spaced, and head j reads bit j.", t.n),
		fmt.Sprintf("They stand at word %d; each step moves them one bit on.", word),
	}
	if step > 1 {
		lines = append(lines, fmt.Sprintf("Only one head in %d is drawn.", step))
	}
	if t.size > maxSectors {
		lines = append(lines, "The bits are too many to draw: darker means more 1s.")
	}
	for i, line := range lines {
		c.FillText(label(10, plottext.XLeft), centre.Add(vg.Point{X: 180, Y: vg.Length(24 - 16*i)}), line)
	}
}

// shade returns the opacity of a sector. The root keeps the few 1s of a light code visible.
func (t *track) shade(sector int) uint8 {
	s := uint64(sector)
	return uint8(255 * math.Sqrt(float64(t.ones[s])/float64(t.edge(s+1)-t.edge(s))))
}
