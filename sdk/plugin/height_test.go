package plugin

import (
	"context"
	"errors"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestAHeightGoesOnlyToAPluginThatDeclaresIt(t *testing.T) {
	p := sdk.Params{N: 4, W: 2, Height: 3}
	for _, c := range []struct {
		declared bool
		want     error
	}{{false, sdk.ErrNotServed}, {true, ErrMalformed}} {
		f := connectToService(t, describing{height: c.declared})
		errs := askEverything(t.Context(), f, p, lrm.NewWord(4, 0, 1))
		errs = append(errs, sdk.Laps(t.Context(), f, p, new(lapList)))
		for i, err := range errs {
			if !errors.Is(err, c.want) {
				t.Errorf("declared %v, question %d: %v", c.declared, i, err)
			}
		}
	}
}

func TestAHeightCrossesTheWireApartFromAnOptionOfThatName(t *testing.T) {
	info := sdk.Info{Name: "parrot", Height: true, Options: []sdk.Option{{Name: "height"}}}
	family := sdk.New(info,
		func(_ context.Context, p sdk.Params) (sdk.Claims, error) {
			return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "%v", p)
		},
		func(context.Context, sdk.Params) (sdk.Code, error) { return nil, errors.ErrUnsupported })
	f := connectToService(t, &server{family: family})
	if got, err := f.Info(t.Context()); err != nil || !got.Height {
		t.Errorf("%+v, %v", got, err)
	}
	option := map[string]string{"height": "5"}
	for want, p := range map[string]sdk.Params{
		"-n 8 -w 4":                           {N: 8, W: 4},
		"-n 8 -w 4 --height 4":                {N: 8, W: 4, Height: 4},
		"-n 8 -w 4 --height 5":                {N: 8, W: 4, Height: 5},
		"-n 8 -w 4 --opt height=5":            {N: 8, W: 4, Options: option},
		"-n 8 -w 4 --height 4 --opt height=5": {N: 8, W: 4, Height: 4, Options: option},
	} {
		if _, err := f.Parameters(t.Context(), p); err == nil || err.Error() != want {
			t.Errorf("%s arrives as %v", want, err)
		}
	}
}
