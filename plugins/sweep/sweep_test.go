package sweep_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/lrmhost/lrmhost/plugins/sweep"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space/testdata/naive"
	"github.com/lrmhost/lrmhost/sdk/stategraph"
)

func scheme(s, t, n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: s, T: t}} }

func TestSmallCodesOnRealLevels(t *testing.T) {
	checked := 0
	for n := 2; n <= 18; n++ {
		for _, s := range naive.Schemes(n) {
			p := sdk.Params{N: n, Scheme: s}
			claims, err := sweep.New().Parameters(t.Context(), p)
			if served := s.S < s.T && n >= 6 && n >= 3*s.S; served != (err == nil) || !served && !errors.Is(err, sdk.ErrNotServed) {
				t.Fatal(p, err)
			}
			if err != nil || claims.Size.Int64() > 1000 && p.String() != "-s 1 -t 3 -n 15" {
				continue
			}
			if c := naive.Run(t, sweep.New(), p); len(c.States) != int(claims.Size.Int64()) || c.MaxJump > 2*n-3 {
				t.Errorf("%v: %d states of %v, and a jump of %d", p, len(c.States), claims.Size, c.MaxJump)
			}
			checked++
		}
	}
	if checked < 100 {
		t.Errorf("only %d codes were checked", checked)
	}
}

func TestRankRefusesEveryOtherState(t *testing.T) {
	for _, p := range []sdk.Params{scheme(1, 2, 13), scheme(2, 3, 10), scheme(1, 3, 8)} {
		f := sweep.New()
		inCode := map[string]bool{}
		for _, state := range naive.Run(t, f, p).States {
			inCode[state] = true
		}
		windows, _ := p.Windows()
		g, err := stategraph.New(t.Context(), windows)
		if err != nil {
			t.Fatal(err)
		}
		for u := range int32(g.Len()) {
			_, err := sdk.Rank(t.Context(), f, p, g.State(u))
			if state := windows.Format(g.State(u)); errors.Is(err, sdk.ErrNotInCode) == inCode[state] {
				t.Fatalf("%v: %s: %v", p, state, err)
			}
		}
	}
}

func TestSizes(t *testing.T) {
	for s, want := range map[[3]int]string{
		{1, 2, 12}: "336", {1, 3, 12}: "756", {2, 4, 12}: "756", {1, 3, 15}: "8748", {1, 3, 1024}: "2^1481.2", {2, 4, 1024}: "2^1667.2",
	} {
		claims, err := sweep.New().Parameters(t.Context(), scheme(s[0], s[1], s[2]))
		if err != nil {
			t.Fatal(s, err)
		}
		got := claims.Size.String()
		if !claims.Size.IsInt64() {
			mantissa := new(big.Float)
			exponent := new(big.Float).SetInt(claims.Size).MantExp(mantissa)
			fraction, _ := mantissa.Float64()
			got = fmt.Sprintf("2^%.1f", float64(exponent)+math.Log2(fraction))
		}
		if got != want {
			t.Errorf("%v has size %s, want %s", s, got, want)
		}
	}
}

func TestLargeCodes(t *testing.T) {
	for _, p := range []sdk.Params{scheme(1, 3, 1024), scheme(2, 4, 1024), scheme(3, 10, 300), scheme(1, 50, 60)} {
		claims, _ := sweep.New().Parameters(t.Context(), p)
		// The first carries through many blocks, and the second has no pattern.
		for _, part := range []int64{2, 1009} {
			from := new(big.Int).Div(claims.Size, big.NewInt(part))
			naive.Stretch(t, sweep.New(), p, from.Sub(from, big.NewInt(int64(2*p.N))), uint64(4*p.N))
		}
	}
}
