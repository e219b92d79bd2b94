package picture

import (
	"io"
	"strings"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgpdf"
)

// The same picture is the same file: it has a fixed date, and its fonts in a fixed order. vgpdf hides
// its document, so these can only be set for every PDF of the process.
var fixPDFs = sync.OnceFunc(func() {
	date := time.Unix(0, 0).UTC()
	fpdf.SetDefaultCreationDate(date)
	fpdf.SetDefaultModificationDate(date)
	fpdf.SetDefaultCatalogSort(true)
})

func writePDF(w io.Writer, width, height vg.Length, paint func(draw.Canvas)) error {
	fixPDFs()
	c := vgpdf.New(width, height) // embeds its fonts
	paint(draw.New(pdfCanvas{c}))
	_, err := c.WriteTo(w)
	return err
}

// pdfCanvas encodes text as Windows-1252, which vgpdf's fonts use. vgpdf itself passes UTF-8 on as it is.
type pdfCanvas struct{ *vgpdf.Canvas }

var nearest = strings.NewReplacer("≈", "~", "≤", "<=", "−", "–")

func (c pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	var encoded []byte
	for _, r := range nearest.Replace(s) {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if !ok {
			b = '?'
		}
		encoded = append(encoded, b)
	}
	c.Canvas.FillString(face, at, string(encoded))
}
