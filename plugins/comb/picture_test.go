package comb

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var redraw = flag.Bool("redraw", false, "write the manual's picture of a plane anew")

// The manual's picture is the plane μ = 2 of (48,4), with d across and a upwards.
const (
	pictureFile = "../../docs/comb-plane.svg"
	pictureN    = 48
	pictureMu   = 2
)

// The inks, by step. Teeth are step 0.
const (
	visitor = 6
	unused  = 7
)

var inks = []struct {
	step          int
	colour, label string
}{
	{step: 5, colour: "#cc79a7", label: "step 5, rise, which ends the plane before"},
	{step: 1, colour: "#009e73", label: "step 1, climb"},
	{step: 2, colour: "#000000", label: "step 2, along the edge"},
	{step: 0, colour: "#0072b2", label: "step 2, the teeth"},
	{step: 3, colour: "#d55e00", label: "step 3, return"},
	{step: 4, colour: "#8c510a", label: "step 4, carry, to the next plane"},
	{step: visitor, colour: "#56b4e9", label: "visited from later planes"},
	{step: unused, colour: "#d0d0d0", label: "not in the code"},
}

func point(g gaps) string { return fmt.Sprintf("%d %d", 34+16*g.d(), 572-16*g.a()) }

// tracePlane returns SVG path data for each ink: a dot for each necklace, a line for each move, and
// a hop for two moves that pass through another plane.
func tracePlane() (dots, lines, hops map[int]string) {
	dots = map[int]string{}
	lines = map[int]string{}
	hops = map[int]string{}
	words := trimmedLap(pictureN, 4)
	for i, e := range words {
		if e.g.marker() != pictureMu {
			continue
		}
		ink := e.step
		if e.plane[0] > pictureMu {
			ink = visitor
		}
		dots[ink] += "M" + point(e.g) + "h0"
		if ink == visitor || ink == 4 {
			continue
		}
		next := words[i+1].g
		if ink == 2 && next.a() > 1 { // into a tooth
			ink = 0
		}
		if next.marker() == pictureMu {
			lines[ink] += "M" + point(e.g) + "L" + point(next)
		} else {
			hops[ink] += "M" + point(e.g) + "L" + point(words[i+2].g)
		}
	}
	inLap := keys(words)
	eachGaps(4, pictureN-4, func(g gaps) {
		if g.marker() == pictureMu && min(g.a(), g.h(), g.d()) > 0 && !inLap[key(g)] {
			dots[unused] += "M" + point(g) + "h0"
		}
	})
	return dots, lines, hops
}

func drawPlanePicture() string {
	var svg strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&svg, format+"\n", args...) }
	line(`<svg xmlns="http://www.w3.org/2000/svg" width="640" height="612" viewBox="0 0 640 612" ` +
		`font-family="sans-serif" font-size="14" stroke-linecap="round">`)
	line(`<rect width="640" height="612" fill="#fff"/>`)
	dots, lines, hops := tracePlane()
	for i, ink := range inks {
		y := 30 + 22*i
		line(`<g stroke="%s" fill="none" stroke-width="2">`, ink.colour)
		line(`<path d="%s"/><path stroke-dasharray="0 4" d="%s"/>`, lines[ink.step], hops[ink.step])
		line(`<path stroke-width="7" d="%sM320 %dh0"/></g>`, dots[ink.step], y)
		line(`<text x="334" y="%d">%s</text>`, y+5, ink.label)
	}
	for _, tick := range []int{1, 5, 10, 15, 20, 25, 30} {
		line(`<text x="%d" y="582" text-anchor="middle">%d</text>`, 34+16*tick, tick)
		line(`<text x="38" y="%d" text-anchor="end">%d</text>`, 577-16*tick, tick)
	}
	line(`<text x="314" y="604" font-style="italic">d</text><text x="6" y="296" font-style="italic">a</text></svg>`)
	return svg.String()
}

func TestTheManualsPictureIsOfThisCode(t *testing.T) {
	want := drawPlanePicture()
	if *redraw {
		if err := os.WriteFile(pictureFile, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(pictureFile)
	if err != nil || strings.ReplaceAll(string(got), "\r", "") != want {
		t.Errorf("%s is out of date (%v); run this test with -redraw", pictureFile, err)
	}
}
