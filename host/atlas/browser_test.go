//go:build long

package atlas

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/lrmhost/lrmhost/host/testdata/faulty"
)

func TestLongClickingACellInChromium(t *testing.T) {
	cells, err := Read("../../docs/atlas")
	if err != nil {
		t.Fatal(err)
	}
	_, _, at := grid(cells)
	at[[2]int{12, 6}].Recipe.Citation = faulty.Markup
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _ = WriteHTML(w, cells) }))
	defer server.Close()

	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU, chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	defer stopBrowser()
	ctx, closeTab := chromedp.NewContext(ctx)
	defer closeTab()

	do := func(steps ...chromedp.Action[chromedp.Void]) {
		if err := chromedp.Do(ctx, steps...); err != nil {
			t.Fatal(err)
		}
	}
	value := func(expression string) string {
		s, err := chromedp.Run(ctx, chromedp.Evaluate[string]("String("+expression+")"))
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	const shown = `[...document.querySelectorAll("section")].filter(s => s.checkVisibility()).map(s => s.innerText).join("")`
	const fits = `document.documentElement.scrollWidth <= innerWidth && document.querySelector("table").getBoundingClientRect().right <= innerWidth`
	for _, width := range []int64{1400, 375} {
		do(chromedp.EmulateViewport(width, 800), chromedp.Navigate(server.URL))
		before := value(shown)
		do(chromedp.Click(chromedp.CSS(`a[href="#n12-w6"]`)), chromedp.WaitVisible(chromedp.CSS("#n12-w6")))
		after := value(shown)
		do(chromedp.Click(chromedp.CSS("#n12-w6 .close")), chromedp.WaitNotVisible(chromedp.CSS("#n12-w6")))
		if unasked := before + value(shown); unasked != "" || value(fits) != "true" || value("document.scripts.length") != "0" {
			t.Errorf("at %d px: shown unasked %q; fits %s; %s scripts", width, unasked, value(fits), value("document.scripts.length"))
		}
		for _, want := range []string{"900 of 924 words", "rarest colour has 75", "lrmhost atlas build --dir atlas search-necklace -n 12 -w 6", faulty.Markup} {
			if !strings.Contains(after, want) {
				t.Errorf("at %d px the case shows %q, without %q", width, after, want)
			}
		}
	}
}
