package compare_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk"
)

// watched lets a test see and change what a family claims.
type watched struct {
	sdk.CodeFamily
	see func(sdk.Params, *sdk.Claims)
}

func (w watched) Parameters(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	claims, err := w.CodeFamily.Parameters(ctx, p)
	w.see(p, &claims)
	return claims, err
}

func TestASlowSearchRunsOnlyWhenNamed(t *testing.T) {
	slow := host.InProcess(watched{cover.New(), func(_ sdk.Params, c *sdk.Claims) { c.Seconds = 61 }})
	for _, want := range []verify.Status{verify.Unsupported, verify.Verified} {
		unnamed := want == verify.Unsupported
		rows, err := compare.Job{Sources: []host.Source{slow}, Cases: []sdk.Params{{N: 7, W: 3}}, Unnamed: unnamed}.Run(t.Context())
		if err != nil || rows[0].Status != want || unnamed != strings.Contains(rows[0].Reason, "`lrmhost verify search-cover -n 7 -w 3`") {
			t.Errorf("%v: %v", rows, err)
		}
	}
}

func TestAnInterruptKeepsTheFinishedRows(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	interrupter := watched{cover.New(), func(p sdk.Params, _ *sdk.Claims) {
		if p.N == 4 {
			cancel()
		}
	}}
	results, err := compare.Run(ctx, []host.Source{host.InProcess(w1.New()), host.InProcess(interrupter)}, []sdk.Params{{N: 3, W: 1}, {N: 4, W: 1}})
	var got []string
	for _, r := range results {
		got = append(got, r.Family+":"+r.Size.String())
	}
	if !errors.Is(err, context.Canceled) || strings.Join(got, " ") != "w1:3 search-cover:3 w1:4" {
		t.Errorf("%v: %v", got, err)
	}
}

func TestBitsLost(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 2000)
	for want, r := range map[float64]verify.Result{
		0:                  {Size: huge, UpperBound: huge},
		3:                  {Size: big.NewInt(5), UpperBound: big.NewInt(40)},
		1998:               {Size: big.NewInt(4), UpperBound: huge},
		0x1p-60 / math.Ln2: {Size: big.NewInt(1 << 60), UpperBound: big.NewInt(1<<60 + 1)},
	} {
		if got := compare.BitsLost(r); math.Abs(got-want) > 1e-12*want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
