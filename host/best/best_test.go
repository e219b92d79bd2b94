package best_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w2cyclic"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/plugins/w3trimmed"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
)

// disguised is a family under another name, without rank and unrank, and with other claims.
type disguised struct {
	sdk.CodeFamily
	name   string
	alter  func(*sdk.Claims)
	starts int
	made   bool
}

func (d *disguised) Parameters(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	claims, err := d.CodeFamily.Parameters(ctx, p)
	if err == nil && d.alter != nil {
		d.alter(&claims)
	}
	return claims, err
}

func (d *disguised) Efficiency(ctx context.Context, p sdk.Params) (sdk.Efficiency, error) {
	d.made = true
	return d.CodeFamily.Efficiency(ctx, p)
}

func (d *disguised) source() host.Source {
	return host.Source{Name: d.name, Open: func(context.Context) (sdk.CodeFamily, func(), error) {
		d.starts++
		return sdk.WithMirror(d), func() {}, nil
	}}
}

func choose(t *testing.T, p sdk.Params, sources ...host.Source) (best.Choice, error) {
	t.Helper()
	chooser := best.Start(t.Context(), sources)
	t.Cleanup(chooser.Stop)
	return chooser.Choose(t.Context(), p)
}

func bundled() (sources []host.Source) {
	for _, f := range []sdk.CodeFamily{blocks.New(), cover.New(), necklace.New(), w1.New(), w2construction1.New(), w3singletrack.New()} {
		sources = append(sources, host.InProcess(f))
	}
	return sources
}

func TestTheChoiceMeetsTheBoundInAnyOrder(t *testing.T) {
	t.Parallel()
	reversed := bundled()
	slices.Reverse(reversed)
	one := best.Start(t.Context(), bundled())
	other := best.Start(t.Context(), reversed)
	for n := 2; n <= 12; n++ {
		for w := 1; w < n; w++ {
			p := sdk.Params{N: n, W: w}
			a, errA := one.Choose(t.Context(), p)
			b, errB := other.Choose(t.Context(), p)
			bound, _ := bounds.For(n, w)
			if err := errors.Join(errA, errB); err != nil || a.Source.Name != b.Source.Name || a.Size.Cmp(bound.Cyclic.Size) != 0 || a.Without != nil {
				t.Fatalf("%v: %s and %s, %v words, without %v: %v", p, a.Source.Name, b.Source.Name, a.Size, a.Without, err)
			}
		}
	}
}

func TestASearchRunsOnlyIfItMightWin(t *testing.T) {
	t.Parallel()
	for n, want := range map[int]string{11: "w3singletrack", 12: "quick"} {
		quick := &disguised{CodeFamily: cover.New(), name: "quick", alter: func(c *sdk.Claims) { c.Seconds = 1 }}
		slower := &disguised{CodeFamily: cover.New(), name: "a-slower", alter: func(c *sdk.Claims) { c.Seconds = 2 }}
		choice, err := choose(t, sdk.Params{N: n, W: 3}, slower.source(), quick.source(), host.InProcess(w3singletrack.New()))
		if err != nil || choice.Source.Name != want || quick.made != (n == 12) || slower.made || quick.starts != 1 {
			t.Errorf("n = %d: chose %s (%v), with %+v and %+v", n, choice.Source.Name, err, quick, slower)
		}
	}
}

func TestClaimsAreNotBelieved(t *testing.T) {
	t.Parallel()
	claim := func(size int64) func(*sdk.Claims) {
		return func(c *sdk.Claims) { *c = sdk.Claims{Size: big.NewInt(size), Cyclic: sdk.Yes} }
	}
	silent := func(c *sdk.Claims) { *c = sdk.Claims{} }
	for _, c := range []struct {
		rival         *disguised
		p             sdk.Params
		want, without string
	}{
		{rival: &disguised{CodeFamily: w3singletrack.New(), alter: claim(228)}, p: sdk.Params{N: 12, W: 3}, want: "blocks", without: "above the proven bound of 216"},
		{rival: &disguised{CodeFamily: w3singletrack.New(), alter: claim(216)}, p: sdk.Params{N: 12, W: 3}, want: "blocks", without: "invalid"},
		{rival: &disguised{CodeFamily: w3singletrack.New(), alter: silent}, p: sdk.Params{N: 12, W: 3}, want: "rival"},
		{rival: &disguised{CodeFamily: w3singletrack.New(), alter: silent}, p: sdk.Params{N: 1001, W: 3}, want: "w3trimmed", without: "too long to walk"},
		{rival: &disguised{CodeFamily: w2construction1.New(), alter: silent}, p: sdk.Params{N: 15, W: 2}, want: "w2cyclic"},
		{rival: &disguised{CodeFamily: cover.New(), alter: func(c *sdk.Claims) { c.Seconds = 600 }}, p: sdk.Params{N: 12, W: 3}, want: "blocks", without: "about 10 minutes"},
	} {
		c.rival.name = "rival"
		honest := map[string]sdk.CodeFamily{"rival": blocks.New(), "blocks": blocks.New(), "w2cyclic": w2cyclic.New(), "w3trimmed": w3trimmed.New()}
		choice, err := choose(t, c.p, c.rival.source(), host.InProcess(honest[c.want]))
		without := fmt.Sprint(choice.Without)
		if err != nil || choice.Source.Name != c.want || !strings.Contains(without, c.without) || (c.without == "") != (choice.Without == nil) {
			t.Errorf("%v: chose %s without %s (%v); want %s without %q", c.p, choice.Source.Name, without, err, c.want, c.without)
		}
	}
}

func TestOptionsGoToThoseThatDeclareThem(t *testing.T) {
	t.Parallel()
	with := func(n int, name, value string) (best.Choice, error) {
		return choose(t, sdk.Params{N: n, W: 3, Options: map[string]string{name: value}}, bundled()...)
	}
	for n, want := range map[int]string{11: "-n 11 -w 3", 12: "-n 12 -w 3 --opt seed=4"} {
		if choice, err := with(n, "seed", "4"); err != nil || choice.Params.String() != want {
			t.Errorf("got %v (%v), want %s", choice.Params, err, want)
		}
	}
	for name, value := range map[string]string{"sead": "4", "seed": "four"} {
		if _, err := with(11, name, value); !errors.Is(err, sdk.ErrBadInput) {
			t.Errorf("%s=%s: %v", name, value, err)
		}
	}
}

func TestNoCodeIsNoFailureUnlessAPluginIsBroken(t *testing.T) {
	t.Parallel()
	p := sdk.Params{N: 7, W: 2}
	open := host.InProcess(w2construction1.New())
	if _, err := choose(t, p, open); !errors.Is(err, sdk.ErrNotServed) {
		t.Error(err)
	}
	broken := host.Source{Name: "dud", Open: func(context.Context) (sdk.CodeFamily, func(), error) { return nil, nil, host.ErrBroken }}
	if _, err := choose(t, p, open, broken); !errors.Is(err, host.ErrBroken) || !strings.Contains(err.Error(), "dud") {
		t.Error(err)
	}
}
