package tide

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

var redraw = flag.Bool("redraw", false, "write the manual's picture anew")

// stepEnds returns the word that starts the round of u and those that end its six steps, written
// straight from the manual's table.
func stepEnds(s shape, u walk) []string {
	next, f := s.after(u)
	v := shift(slices.Clone(u), 1)
	s.sendHome(v, f)
	return strings.Fields(strings.NewReplacer(
		"u′", string(spell(next, 2*s.w)), "u", string(spell(u, 2*s.w)), "v", string(spell(v, s.tag())),
		"Z(c′)", s.z(s.checksum(next)), "Z(c)", s.z(s.checksum(u)), "Z(f)", s.z(f), " ", "",
	).Replace(strings.Join(stepNames, "\n")))
}

var stepNames = []string{"u0 110 Z(c)", "0u 110 Z(c)", "0u 10 Z(f) 1", "1u 10 Z(f) 0", "v 100 Z(c′)", "v 010 Z(c′)", "u′0 110 Z(c′)"}

// levelsAfterEachStep plays the round of u on cells, with cell 0 at level b. It fails unless the
// round passes through the words of the manual's table.
func levelsAfterEachStep(t *testing.T, s shape, u walk) []cells {
	ends := stepEnds(s, u)
	levels := charge(ends[0])
	for j := range levels {
		levels[j] += s.b
	}
	steps := []cells{slices.Clone(levels)}
	for _, m := range s.round(u, nil).moves {
		levels.push(m)
		for len(steps) < len(ends) && levels.read() == ends[len(steps)] { // step 4 may have no moves
			steps = append(steps, slices.Clone(levels))
		}
	}
	if len(steps) < len(ends) {
		t.Fatalf("the round from %s never reaches %s", ends[0], ends[len(steps)])
	}
	return steps
}

func TestEachStepEndsAtItsWordAndWithinItsLevels(t *testing.T) {
	for _, height := range []int{4, 5, 6, 9} {
		_, c := open(t, 18, height)
		u := c.firstWalk()
		for range c.Size().Int64() / 18 {
			steps := levelsAfterEachStep(t, c.shape, u)
			for lowest, levels := range []cells{steps[0], steps[2], steps[6]} {
				if slices.Min(levels) < lowest || slices.Max(levels) > lowest+height-2 {
					t.Fatalf("L = %d: %v is not within %d..%d", height, levels, lowest, lowest+height-2)
				}
			}
			u, _ = c.after(u)
		}
	}
}

const (
	cellWidth   = 17
	levelHeight = 11
	margin      = 135
	panelHeight = 104
)

// drawStep draws the levels after a step, and shades what the step has added.
func drawStep(svg *strings.Builder, s shape, step int, before, after cells) {
	x := func(cell int) int { return margin + cell*cellWidth }
	y := func(level int) int { return step*panelHeight + 24 + (s.height-level)*levelHeight }
	points := func(levels cells) (list []string) {
		for j := range s.n + 1 {
			list = append(list, fmt.Sprintf("%d,%d", x(j), y(levels[j%s.n])))
		}
		return list
	}
	title := fmt.Sprint("Step ", step)
	if step == 0 {
		title = "Start"
	}
	fmt.Fprintf(svg, `<text x="8" y="%d" font-size="14" font-weight="bold">%s</text>`+"\n", y(s.height-2), title)
	fmt.Fprintf(svg, `<text x="8" y="%d" font-size="14">%s</text>`+"\n", y(s.height-4), stepNames[step])
	fmt.Fprintf(svg, `<rect x="%d" y="%d" width="%d" height="%d" fill="#f1ede2"/>`+"\n", x(s.tag()), y(s.height), 2*cellWidth, y(-2)-y(s.height)-4)
	for level := range s.height + 1 {
		fmt.Fprintf(svg, `<path d="M%d %dH%d" stroke="#ddd"/>`, x(0), y(level), x(s.n))
		fmt.Fprintf(svg, `<text x="%d" y="%d" font-size="9" fill="#666">%d</text>`+"\n", x(0)-12, y(level)+3, level)
	}
	back := points(before)
	slices.Reverse(back)
	fmt.Fprintf(svg, `<polygon points="%s" fill="#8ec1ea"/>`+"\n", strings.Join(append(points(after), back...), " "))
	fmt.Fprintf(svg, `<polyline points="%s" fill="none" stroke="#123" stroke-width="1.5"/>`+"\n", strings.Join(points(after), " "))
	for j, bit := range after.read() {
		fmt.Fprintf(svg, `<text x="%d" y="%d">%c</text>`, x(j)+5, y(0)+14, bit)
	}
	svg.WriteString("\n")
}

func TestThePictureInTheManual(t *testing.T) {
	const path = "../../docs/tide-n32.svg"
	_, c := open(t, 32, 6)
	steps := levelsAfterEachStep(t, c.shape, placesOf('0', "11001100001101110010"))
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="11">`+"\n",
		margin+(c.n+1)*cellWidth, len(steps)*panelHeight+12)
	svg.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	fmt.Fprintf(&svg, `<g font-size="13"><text x="%d" y="16">field</text><text x="%d" y="16">tag</text></g>`+"\n",
		margin+c.w*cellWidth, margin+c.tag()*cellWidth+7)
	for step, levels := range steps {
		drawStep(&svg, c.shape, step, steps[max(step-1, 0)], levels)
	}
	svg.WriteString("</svg>\n")
	if *redraw {
		if err := os.WriteFile(path, []byte(svg.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if kept, err := os.ReadFile(path); err != nil || string(kept) != svg.String() {
		t.Errorf("%s is not what the code draws (%v); run this test with -redraw", path, err)
	}
}
