package picture

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math/big"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestTheHeadsReadEveryWordFromTheTrack(t *testing.T) {
	for _, c := range []struct {
		f sdk.CodeFamily
		p sdk.Params
	}{
		{w1.New(), sdk.Params{N: 2, W: 1}}, {w1.New(), sdk.Params{N: 7, W: 6}}, {w3singletrack.New(), sdk.Params{N: 12, W: 3}},
		{necklace.New(), sdk.Params{N: 11, W: 5, Options: map[string]string{"single-track": "true"}}},
	} {
		code, _ := sdk.Stretch(t.Context(), c.f, c.p, sdk.Range{})
		track := newTrack(c.p.N, big.NewInt(int64(code.Len())))
		if err := c.f.Enumerate(t.Context(), c.p, sdk.Range{}, track); err != nil {
			t.Fatal(err)
		}
		track.endRun()
		for i := range code.Len() {
			for j := range c.p.N {
				if read := track.ones[(int(track.head(j))+i)%code.Len()] == 1; read != code.Word(i).Bit(j) {
					t.Fatalf("%v: head %d misreads word %d", c.p, j, i)
				}
			}
		}
	}
}

func TestThePixelsOfTheMatrixAreTheBits(t *testing.T) {
	f, p := w2construction1.New(), sdk.Params{N: 7, W: 2}
	var file bytes.Buffer
	if err := Code(t.Context(), &file, PNG, f, p, sdk.Range{}); err != nil {
		t.Fatal(err)
	}
	image, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	const square, scale, top = 24, 2, margin + 20
	i := 0
	_ = sdk.Walk(t.Context(), f, p, sdk.Range{}, func(v lrm.Word) bool {
		for j := range p.N {
			if red, _, _, _ := image.At(scale*(margin+square*i+square/2), scale*(top+square*j+square/2)).RGBA(); red == 0 != v.Bit(j) {
				t.Errorf("bit %d of word %d is drawn wrong", j, i)
			}
		}
		i++
		return true
	})
}

func texts(t *testing.T, svg []byte) string {
	t.Helper()
	var page struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(svg, &page); err != nil {
		t.Fatal(err)
	}
	return strings.Join(page.Texts, "\n")
}

func TestALongCodeGetsAWindow(t *testing.T) {
	var file bytes.Buffer
	err := Code(t.Context(), &file, SVG, w3singletrack.New(), sdk.Params{N: 205, W: 3}, sdk.Range{From: big.NewInt(5000)})
	if got := texts(t, file.Bytes()); err != nil || file.Len() > 500_000 || !strings.Contains(got, "256 words from word 5,000") || !strings.Contains(got, "205 heads") {
		t.Errorf("%d bytes, %v: %s", file.Len(), err, got)
	}
}

func TestAChartShowsNamesAsText(t *testing.T) {
	var results []verify.Result
	for n := 5; n < 10; n++ {
		r, _ := verify.Family(t.Context(), w2construction1.New(), sdk.Params{N: n, W: 2}, verify.Options{})
		r.Family = "<script>alert(1)</script>"
		results = append(results, r)
	}
	var file bytes.Buffer
	err := Efficiency(&file, SVG, results)
	if got := texts(t, file.Bytes()); err != nil || !strings.Contains(got, "<script>alert(1)") || !strings.Contains(got, "bound for open codes") {
		t.Errorf("%v: %s", err, got)
	}
}

func TestAFigureForAPaper(t *testing.T) {
	f := w3singletrack.New()
	p := sdk.Params{N: 11, W: 3}
	var svg bytes.Buffer
	err := Style{Format: SVG, NoTitle: true}.Code(t.Context(), &svg, f, p, sdk.Range{Limit: 50})
	if got := texts(t, svg.Bytes()); err != nil || strings.Contains(got, "w3singletrack") || !strings.Contains(got, "A window: 50 words") {
		t.Errorf("%v: %s", err, got)
	}
	r, _ := verify.Family(t.Context(), f, p, verify.Options{})
	var pdf bytes.Buffer
	err = Style{Format: PDF}.BitsLost(&pdf, []verify.Result{r})
	if err != nil || !strings.HasPrefix(pdf.String(), "%PDF") || strings.Count(pdf.String(), "/FontFile2") != strings.Count(pdf.String(), "/BaseFont") {
		t.Errorf("no PDF with each font embedded: %v", err)
	}
}
