package picture

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"

	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	defaultWords = 256
	maxWords     = 2048
	maxCells     = 128 // rows of the matrix

	margin     = 44
	bareMargin = 10
)

// Code verifies a code and draws the stretch r of it as a matrix of bits, with a row for each cell
// and a column for each word. A single-track code of constant weight also gets its track and reading heads.
//
// Without a Limit it draws up to 256 words, and it refuses more than 2048. Of more than 128 cells
// it draws those around the first move.
func Code(ctx context.Context, w io.Writer, format Format, f sdk.CodeFamily, p sdk.Params, r sdk.Range) error {
	return Style{Format: format}.Code(ctx, w, f, p, r)
}

// CheckCode returns [sdk.ErrBadInput] unless the codes for p are words of bits, which [Code] can draw.
func CheckCode(p sdk.Params) error {
	if !cases.Resolve(p).Bits {
		return sdk.Errorf(sdk.ErrBadInput, "a picture shows words of bits, which only -s 1 -t 2 has; "+
			"`lrmhost enumerate --format latex` sets the states of another scheme as a table")
	}
	return nil
}

// Code is the function [Code] in this style.
func (s Style) Code(ctx context.Context, w io.Writer, f sdk.CodeFamily, p sdk.Params, r sdk.Range) error {
	if err := CheckCode(p); err != nil {
		return err
	}
	r.Limit = cmp.Or(r.Limit, defaultWords)
	if r.Limit > maxWords {
		return sdk.Errorf(sdk.ErrBadInput, "a picture shows at most %d words; lower --limit, and move the window with --from", maxWords)
	}
	words, err := sdk.Stretch(ctx, f, p, r)
	if err != nil {
		return err
	}
	e, err := f.Efficiency(ctx, p)
	if err != nil {
		return err
	}
	t := newTrack(p.N, e.Size)
	result, err := verify.Family(ctx, f, p, verify.Options{Tee: t})
	if err := cmp.Or(err, result.Err); err != nil {
		return err
	}
	if result.SingleTrack != sdk.Yes || !cases.Resolve(p).FixedWeight {
		t = nil
	}
	from := cmp.Or(r.From, new(big.Int))
	if s.NoTitle {
		return writeBare(w, s.Format, newMatrix(words, from, paperWidth-margin-bareMargin), t, result.Size)
	}
	return writeTitled(w, s.Format, newMatrix(words, from, screenWidth-2*margin), t, result)
}

func writeTitled(w io.Writer, format Format, m matrix, t *track, result verify.Result) error {
	height := m.height() + 2*margin + 40
	if t != nil {
		height += trackHeight
	}
	caption := append([]string{"Each column is a word, with bit 0 at the top; a dark square is a 1."}, m.caveats(result.Size)...)
	return write(w, format, screenWidth, height, func(c draw.Canvas) {
		c.FillText(label(13, plottext.XLeft), vg.Point{X: margin, Y: height - 22}, title(result))
		c.FillText(label(9, plottext.XLeft), vg.Point{X: margin, Y: height - 40}, strings.Join(caption, " "))
		m.paint(c, height-margin-20)
		if t == nil {
			return
		}
		centre := vg.Point{X: margin + 150, Y: 20 + trackHeight/2}
		t.paint(c, centre, m.from.Uint64())
		for i, line := range append(t.caption(m.from.Uint64()), t.caveats()...) {
			c.FillText(label(10, plottext.XLeft), centre.Add(vg.Point{X: 180, Y: vg.Length(24 - 16*i)}), line)
		}
	})
}

// writeBare fits the page to the drawing. Its only sentences say what is not drawn.
func writeBare(w io.Writer, format Format, m matrix, t *track, size *big.Int) error {
	const axisHeight = 16
	caveats := m.caveats(size)
	width := margin + m.dx*vg.Length(m.words.Len()) + bareMargin
	height := m.height() + 2*axisHeight
	if t != nil {
		caveats = append(caveats, t.caveats()...)
		width = max(width, trackHeight)
		height += trackHeight
	}
	for _, line := range caveats {
		width = max(width, label(8, plottext.XCenter).Width(line)+2*bareMargin)
	}
	foot := lineHeight * vg.Length(len(caveats))
	return write(w, format, width, height+foot, func(c draw.Canvas) {
		m.paint(c, height+foot-axisHeight)
		if t != nil {
			t.paint(c, vg.Point{X: width / 2, Y: foot + trackHeight/2}, m.from.Uint64())
		}
		paintNotes(c, caveats, plottext.XCenter)
	})
}

func title(r verify.Result) string {
	shape := "open"
	if r.Cyclic {
		shape = "cyclic"
	}
	if r.SingleTrack == sdk.Yes {
		shape += ", single-track"
	}
	return fmt.Sprintf("%s, %s: %s words, %s (%s)", text.Line(r.Family), cases.Resolve(r.Params).Title(), text.Count(r.Size), shape, r.Status)
}

type matrix struct {
	words          *lrm.Path
	from           *big.Int
	n, first, rows int // the cells shown are first, first+1, … (mod n)
	dx, dy         vg.Length
}

func newMatrix(words *lrm.Path, from *big.Int, width vg.Length) matrix {
	n := words.Word(0).Len()
	m := matrix{words: words, from: from, n: n, rows: min(n, maxCells)}
	if n > maxCells && words.Len() > 1 {
		m.first = max(int(words.Moves()[0])-8, 0)
	}
	m.dx = min(24, width/vg.Length(words.Len()))
	m.dy = min(max(m.dx, 10), 512/vg.Length(m.rows))
	return m
}

func (m matrix) height() vg.Length { return m.dy * vg.Length(m.rows) }

// caveats say what the matrix leaves out.
func (m matrix) caveats(size *big.Int) (lines []string) {
	if size.Cmp(big.NewInt(int64(m.words.Len()))) > 0 {
		lines = append(lines, fmt.Sprintf("A window: %d words from word %s.", m.words.Len(), text.Count(m.from)))
	}
	if m.rows < m.n {
		lines = append(lines, fmt.Sprintf("Only %d bits are shown, from bit %d.", m.rows, m.first))
	}
	return lines
}

// flips reports whether a move changes bit j. It leaves 01 at its place, whatever stood there.
func (m matrix) flips(move lrm.Move, j int, one bool) bool {
	if one {
		return j == int(move)
	}
	return j == (int(move)+1)%m.n
}

// paint draws each run of 1s in a row as one rectangle, so the file grows with the moves.
func (m matrix) paint(c draw.Canvas, top vg.Length) {
	count := m.words.Len()
	x := func(i int) vg.Length { return margin + m.dx*vg.Length(i) }
	for row := range m.rows {
		j := (m.first + row) % m.n
		y := top - m.dy*vg.Length(row+1)
		fill(c, faint, x(0), y, x(count)-x(0), m.dy*0.88)
		one := m.words.Word(0).Bit(j)
		since := 0
		for i := 1; i <= count; i++ {
			if i < count && !m.flips(m.words.Moves()[i-1], j, one) {
				continue
			}
			if one {
				fill(c, blue, x(since), y, x(i)-x(since), m.dy*0.88)
			}
			one = !one
			since = i
		}
		if j%tickStep(9/m.dy) == 0 {
			c.FillText(label(7, plottext.XRight), vg.Point{X: margin - 4, Y: y + m.dy/2}, fmt.Sprint(j))
		}
	}
	for i := 1; i < count && m.dx >= 3; i++ {
		fill(c, white, x(i)-m.dx*0.06, top-m.height(), m.dx*0.12, m.height())
	}
	prefix := ""
	if m.from.Sign() > 0 {
		prefix = "+"
	}
	for i := 0; i < count; i += tickStep(24 / m.dx) {
		c.FillText(label(7, plottext.XCenter), vg.Point{X: x(i) + m.dx/2, Y: top - m.height() - 8}, fmt.Sprint(prefix, i))
	}
	c.FillText(label(8, plottext.XRight), vg.Point{X: margin - 4, Y: top + 6}, "bit")
	c.FillText(label(8, plottext.XRight), vg.Point{X: margin - 9, Y: top - m.height() - 8}, "word")
}

// tickStep returns the least of 1, 2, 5, 10, 20, … that is at least x.
func tickStep(x vg.Length) int {
	for power := 1; ; power *= 10 {
		for _, step := range []int{power, 2 * power, 5 * power} {
			if vg.Length(step) >= x {
				return step
			}
		}
	}
}
