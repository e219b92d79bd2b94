// Package picture draws codes and charts, as SVG, PNG or PDF.
package picture

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/font"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A Format is a kind of image file.
type Format string

// The formats. A PDF has its fonts embedded.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// A Style is a way to draw.
type Style struct {
	Format Format
	// NoTitle is for a figure that gets its caption in a paper. It leaves out titles and captions,
	// and makes the picture narrow enough to be set at about its own size.
	NoTitle bool
}

// The widths of a picture, in points.
const (
	screenWidth = 720
	paperWidth  = 432
)

// FormatOf returns the format that a file's name asks for. For "-" it is SVG.
func FormatOf(path string) (Format, error) {
	switch ending := strings.ToLower(filepath.Ext(path)); {
	case ending == ".svg" || path == "-":
		return SVG, nil
	case ending == ".png":
		return PNG, nil
	case ending == ".pdf":
		return PDF, nil
	}
	return "", fmt.Errorf("%q names no picture format; end it with .svg or .png, or with .pdf for a paper", path)
}

// The colours are from Okabe and Ito's set, which stays distinct without colour vision.
var (
	ink    = color.Gray{Y: 0x1a}
	white  = color.Gray{Y: 0xff}
	faint  = color.Gray{Y: 0xe8}
	blue   = color.RGBA{G: 0x72, B: 0xb2, A: 0xff}
	orange = color.RGBA{R: 0xd5, G: 0x5e, A: 0xff}
	green  = color.RGBA{G: 0x9e, B: 0x73, A: 0xff}
	purple = color.RGBA{R: 0xcc, G: 0x79, B: 0xa7, A: 0xff}
	yellow = color.RGBA{R: 0xe6, G: 0x9f, A: 0xff}
)

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func label(size vg.Length, x plottext.XAlignment) plottext.Style {
	return plottext.Style{Color: ink, Font: sans(size), XAlign: x, YAlign: plottext.YCenter, Handler: plottext.Plain{Fonts: font.DefaultCache}}
}

// write paints on a white page and encodes it.
func write(w io.Writer, format Format, width, height vg.Length, paint func(draw.Canvas)) error {
	if format == PDF {
		return writePDF(w, width, height, paint)
	}
	if format == PNG {
		c := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(144))
		paint(draw.New(c))
		_, err := vgimg.PngCanvas{Canvas: c}.WriteTo(w)
		return err
	}
	c := vgsvg.New(width, height)
	fill(draw.New(c), white, 0, 0, width, height)
	paint(draw.New(c))
	var svg bytes.Buffer
	if _, err := c.WriteTo(&svg); err != nil {
		return err
	}
	// The viewer may lack Liberation Sans. These have the same widths.
	_, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(`style="font-family:Liberation Sans`), []byte(`style="font-family:Liberation Sans,Arial,Helvetica,sans-serif`)))
	return err
}

const lineHeight = 12

// paintNotes writes small lines at the foot of a canvas, and returns the canvas above them.
func paintNotes(c draw.Canvas, lines []string, align plottext.XAlignment) draw.Canvas {
	at := vg.Point{X: bareMargin, Y: lineHeight * vg.Length(len(lines))}
	if align == plottext.XCenter {
		at.X = c.Center().X
	}
	for i, line := range lines {
		c.FillText(label(8, align), at.Sub(vg.Point{Y: lineHeight * (vg.Length(i) + 0.4)}), line)
	}
	return draw.Crop(c, 0, 0, at.Y, 0)
}

func fill(c draw.Canvas, with color.Color, x, y, width, height vg.Length) {
	c.SetColor(with)
	c.Fill(vg.Rectangle{Min: vg.Point{X: x, Y: y}, Max: vg.Point{X: x + width, Y: y + height}}.Path())
}
