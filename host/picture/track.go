package picture

import (
	"fmt"
	"image/color"
	"math"
	"math/big"
	"slices"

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
		t.size = size.Uint64()
		t.ones = make([]uint64, min(t.size, maxSectors))
	}
	return t
}

func (t *track) Start(first lrm.Word) error {
	t.one = first.Bit(0)
	t.words = 1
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
		t.ones[sector] += stop - t.since
		t.since = stop
	}
	t.one = !t.one
	t.since = t.words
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

// paint draws the ring, turned to a word.
func (t *track) paint(c draw.Canvas, centre vg.Point, word uint64) {
	const inner, outer = 92, 116
	t.endRun()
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
			rim = append(rim, point(outer, at))
			hub = append(hub, point(inner, at))
		}
		slices.Reverse(hub)
		c.FillPolygon(with, append(rim, hub...))
	}
	band(faint, 0, t.size)
	for s, end := 0, 0; s < len(t.ones); s = end {
		for end = s + 1; end < len(t.ones) && t.shade(end) == t.shade(s); {
			end++
		}
		if alpha := t.shade(s); alpha > 0 {
			band(tint(alpha), t.edge(uint64(s)), t.edge(uint64(end)))
		}
	}
	step := t.headStep()
	for j := range t.n {
		if slot := int(t.head(j) / (t.size / uint64(t.n))); slot%step != 0 || slot+step > t.n {
			continue
		}
		at := float64(t.head(j)+word) + 0.5
		spread := float64(t.size) / 220
		c.FillPolygon(orange, []vg.Point{point(outer+1, at), point(outer+10, at-spread), point(outer+10, at+spread)})
		c.FillText(label(8, plottext.XCenter), point(outer+19, at), fmt.Sprint(j))
	}
}

// headStep says that one head in so many is drawn.
func (t *track) headStep() int { return tickStep(vg.Length(t.n) / 40) }

func (t *track) caption(word uint64) []string {
	return []string{
		fmt.Sprintf("The one track has %s bits, clockwise from the top.", text.Count(new(big.Int).SetUint64(t.size))),
		fmt.Sprintf("Its %d heads are evenly spaced, and head j reads bit j.", t.n),
		fmt.Sprintf("They stand at word %d; each step moves them one bit on.", word),
	}
}

// caveats say what the ring leaves out.
func (t *track) caveats() (lines []string) {
	if step := t.headStep(); step > 1 {
		lines = append(lines, fmt.Sprintf("Only one head in %d is drawn.", step))
	}
	if t.size > maxSectors {
		lines = append(lines, "The bits are too many to draw: darker means more 1s.")
	}
	return lines
}

// tint returns blue laid over faint. It is opaque, since journals often refuse transparency.
func tint(alpha uint8) color.Color {
	mix := func(over uint8) uint8 {
		return uint8((int(over)*int(alpha) + int(faint.Y)*(255-int(alpha))) / 255)
	}
	return color.RGBA{R: mix(blue.R), G: mix(blue.G), B: mix(blue.B), A: 0xff}
}

// shade returns the opacity of a sector. The root keeps the few 1s of a light code visible.
func (t *track) shade(sector int) uint8 {
	s := uint64(sector)
	return uint8(255 * math.Sqrt(float64(t.ones[s])/float64(t.edge(s+1)-t.edge(s))))
}
