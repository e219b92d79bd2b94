package sdk_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
)

func TestAnImpossibleHeightIsRefusedWithTheReason(t *testing.T) {
	for reason, p := range map[string]sdk.Params{
		"at least 3":         {N: 8, W: 4, Height: 2},
		"no code has height": {N: 8, W: 4, Height: -1},
		"past the limit":     {N: 8, W: 4, Height: 1 << 20},
		"n = 9 is odd":       {N: 9, W: 4, Height: 4},
		"4, not w = 3":       {N: 8, W: 3, Height: 4},
		"not for a scheme":   {N: 8, Scheme: sdk.Scheme{S: 1, T: 2}, Height: 4},
	} {
		_, spaceErr := p.Space()
		_, windowsErr := p.Windows()
		for _, err := range []error{spaceErr, windowsErr, sdk.Info{Height: true}.Admit(p)} {
			if !errors.Is(err, sdk.ErrBadInput) || !strings.Contains(err.Error(), reason) {
				t.Errorf("%v: %v", p, err)
			}
		}
	}
}

func TestOnlyAFamilyThatDeclaresHeightsIsAskedForOne(t *testing.T) {
	p := sdk.Params{N: 8, W: 4, Height: sdk.MinHeight}
	if info := (sdk.Info{Height: true}); !info.Covers(p) || info.Admit(p) != nil || !info.Covers(sdk.Params{N: 8, W: 3}) {
		t.Errorf("a family that declares heights: %v", info.Admit(p))
	}
	for _, info := range []sdk.Info{
		{},
		{Options: []sdk.Option{{Name: "height"}}},
		{Height: true, Schemes: []string{sdk.AnyScheme}},
	} {
		if err := info.Admit(p); info.Covers(p) || !errors.Is(err, sdk.ErrNotServed) {
			t.Errorf("%+v: %v", info, err)
		}
	}
}
