package picture

import (
	"bytes"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// rowsOf gives best a cyclic code of n words in each case.
func rowsOf(asked ...sdk.Params) (rows []compare.Row) {
	for _, p := range asked {
		r := verify.Result{Family: "some", Params: p, Status: verify.Verified, Cyclic: true}
		r.Size = big.NewInt(int64(p.N))
		r.UpperBound = big.NewInt(int64(p.N * p.W))
		rows = append(rows, compare.Row{Result: r, Heading: "best"})
	}
	return rows
}

func wantTexts(t *testing.T, c Chart, rows []compare.Row, wanted ...string) {
	t.Helper()
	var file bytes.Buffer
	if err := c.Write(&file, rows); err != nil {
		t.Fatal(err)
	}
	for _, want := range wanted {
		if strings.Count(file.String(), ">"+want+"</text>") != 1 {
			t.Errorf("want %q once in %q", want, texts(t, file.Bytes()))
		}
	}
}

func TestDoublingLengthsAtHalfWeightAreOnePanelOnALogScale(t *testing.T) {
	var asked []sdk.Params
	for n := 16; n <= 1024; n *= 2 {
		asked = append(asked, sdk.Params{N: n, W: n / 2})
	}
	rows := rowsOf(asked...)
	rows[3].Compared = 100
	rows[6].Status = verify.Sampled
	wantTexts(t, Chart{Y: "bits_lost"}, rows, "w = n/2", "n (log scale)", "16", "32", "512", "1024", "some‡", "some†",
		"‡: proved on its laps; the enumeration was compared with them only in part.")
}

func TestPanels(t *testing.T) {
	for _, c := range []struct {
		asked  []sdk.Params
		panels int
	}{
		{[]sdk.Params{{N: 8, W: 3}, {N: 8, W: 4}, {N: 16, W: 3}, {N: 16, W: 8}}, 2},
		{[]sdk.Params{{N: 8, W: 4}, {N: 10, W: 4}, {N: 10, W: 5}}, 2},
		{[]sdk.Params{{N: 8, W: 4, Height: 4}, {N: 8, W: 4, Height: 5}, {N: 10, W: 5, Height: 4}, {N: 10, W: 5, Height: 5}}, 2},
		{[]sdk.Params{{N: 99, W: 1}, {N: 99, W: 2}, {N: 99, W: 3}}, 1},
	} {
		if got := Panels(c.asked); got != c.panels {
			t.Errorf("%v have %d panels", c.asked, got)
		}
	}
}

func TestOneLengthIsChartedAgainstWhatVaries(t *testing.T) {
	rows := rowsOf(sdk.Params{N: 40, W: 2}, sdk.Params{N: 40, W: 3}, sdk.Params{N: 40, W: 4})
	rows[2].Family = "other"
	wantTexts(t, Chart{Y: "bits_lost"}, rows, "n = 40", "w", "best", "some", "other")

	rows = rowsOf(sdk.Params{N: 64, W: 32, Height: 4}, sdk.Params{N: 64, W: 32, Height: 6}, sdk.Params{N: 64, W: 32, Height: 20})
	wantTexts(t, Chart{Y: "bits"}, rows, "n = 64", "height L", "bits stored")

	rows[0].Starts = &simulate.Starts{Tried: 9, MinIncrements: 384, Sampled: true}
	rows[1].Starts = &simulate.Starts{Tried: 9, Unfit: 1, MinIncrements: 0}
	rows[2].Starts = &simulate.Starts{Tried: 9, Unfit: 9}
	trade := Chart{X: "min_increments", Levels: 16}
	wantTexts(t, trade, rows, "fewest increments on 16 levels", "bits stored", "L=4", "L=6", "some§", "some¶", "350")
	if err := trade.Write(new(bytes.Buffer), rows[2:]); err == nil || !strings.Contains(err.Error(), "--height") {
		t.Errorf("with nothing that fits: %v", err)
	}
}

func TestOnlyAWideAndUnevenRangeGetsALogScale(t *testing.T) {
	for _, c := range []struct {
		values []float64
		log    bool
	}{
		{[]float64{16, 32, 64, 128}, true}, {[]float64{1, 2, 3, 4, 8, 64, 512}, true}, {[]float64{10, 100, 1000}, true},
		{[]float64{5}, false}, {[]float64{16, 32, 64}, false}, {[]float64{1, 2, 3, 4, 5, 6, 7, 8, 9}, false}, {[]float64{10, 50, 100, 150}, false},
	} {
		if wantsLogScale(c.values) != c.log {
			t.Errorf("%v", c)
		}
	}
}

func TestTheSameChartIsTheSamePDF(t *testing.T) {
	t.Parallel()
	var files [2]bytes.Buffer
	for i := range files {
		if err := (Chart{Style: Style{Format: PDF}}).Write(&files[i], rowsOf(sdk.Params{N: 8, W: 2})); err != nil {
			t.Fatal(err)
		}
	}
	// Within one second, even the clock would give the same dates.
	dates := regexp.MustCompile(`Date \(D:(\d{4})`).FindAllStringSubmatch(files[0].String(), -1)
	if !bytes.Equal(files[0].Bytes(), files[1].Bytes()) || len(dates) != 2 || dates[0][1] != "1970" || dates[1][1] != "1970" {
		t.Errorf("the files differ, or their dates are %q", dates)
	}
}
