package cases_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
)

func scheme(s, t, n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: s, T: t}} }

func TestEachKindOfCase(t *testing.T) {
	for _, test := range []struct {
		p                sdk.Params
		abilities, names string
	}{
		{sdk.Params{N: 11, W: 3}, "{1 2} bits fixed; 11 columns in a word", "(11,3) | n = 11, w = 3 | n=11,w=3 | 3"},
		{sdk.Params{N: 8, W: 4}, "{1 2} bits fixed half; 8 columns in a word", "(8,4) | n = 8, w = 4 | n=8,w=4 | 4"},
		{
			sdk.Params{N: 8, W: 4, Height: 5}, "{1 2} bits fixed half; 8 columns in a word",
			"(8,4) at height 5 | n = 8, w = 4, height ≤ 5 | n=8,w=4,height=5 | 4",
		},
		{sdk.Params{}, "{1 2} bits fixed; 0 columns in a word", "(0,varies) | n = 0, w = 0 | n=0,w=0 | varies"},
		{cases.OfAnyWeight(8).Params, "{1 2} bits any; 8 columns in a word", "(1,2,8) | n = 8, any weight | s=1,t=2,n=8 | any"},
		{scheme(2, 4, 8), "{2 4}; 4 columns in a state", "(2,4,8) | s = 2, t = 4, n = 8 | s=2,t=4,n=8 | "},
		{scheme(0, 4, 8), "{0 4}; 8 columns in a state", "(0,4,8) | s = 0, t = 4, n = 8 | s=0,t=4,n=8 | "},
	} {
		c := cases.Resolve(test.p)
		abilities := fmt.Sprint(c.Scheme)
		for i, has := range []bool{c.Bits, c.FixedWeight, c.AnyWeight, c.HalfWeight} {
			if has {
				abilities += []string{" bits", " fixed", " any", " half"}[i]
			}
		}
		abilities += fmt.Sprintf("; %d columns in a %s", c.Columns, c.Noun)
		names := fmt.Sprintf("%s | %s | %s | %s", c.Label(), c.Title(), c.Key(), c.Weight())
		if abilities != test.abilities || names != test.names {
			t.Errorf("%v has %q and %q; want %q and %q", test.p, abilities, names, test.abilities, test.names)
		}
	}
}

func TestTheAdvisedHeightFitsTheLevels(t *testing.T) {
	for _, c := range []struct {
		n, levels int
		want      string
	}{
		{64, 16, "-n 64 --height 8"}, {65, 8, "-n 64 --height 4"}, {64, 4, "--height 4"}, {64, 3, "--height 3"},
		{1024, 256, "--height 8"}, {64, 2, "no --height fits so few levels"},
	} {
		if got := cases.AdviseHeight(c.n, c.levels); !strings.HasSuffix(got, c.want) {
			t.Errorf("%+v: %s", c, got)
		}
	}
}
