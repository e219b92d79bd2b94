package plugin

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

// askEverything puts each kind of question about p.
func askEverything(ctx context.Context, f sdk.CodeFamily, p sdk.Params, v lrm.Word) []error {
	second := func(_ any, err error) error { return err }
	return []error{
		second(f.Parameters(ctx, p)),
		second(f.Efficiency(ctx, p)),
		second(f.Next(ctx, p, v)),
		second(sdk.Stretch(ctx, f, p, sdk.Range{})),
		second(sdk.Rank(ctx, f, p, v)),
		second(sdk.Unrank(ctx, f, p, new(big.Int))),
		second(sdk.NextAll(ctx, f, p, []lrm.Word{v})),
		second(sdk.RankAll(ctx, f, p, []lrm.Word{v})),
		second(sdk.UnrankAll(ctx, f, p, []*big.Int{new(big.Int)})),
	}
}

// describing answers Info alone, so that any other call that reaches it fails as malformed.
type describing struct {
	wire.UnimplementedCodeFamilyServer
	schemes []string
	height  bool
}

func (d describing) Info(_ *wire.Request, s replies) error {
	info := &wire.Description{Name: "describing", Ranks: true, Batches: true, Laps: true, Schemes: d.schemes, Height: d.height}
	return s.Send(&wire.Reply{Body: &wire.Reply_Info{Info: info}})
}

func TestASchemeGoesOnlyToAPluginThatDeclaresIt(t *testing.T) {
	p := sdk.Params{N: 4, Scheme: sdk.Scheme{S: 1, T: 2}}
	for _, schemes := range [][]string{nil, {"w", "n,n"}, {"1,2"}} {
		want := sdk.ErrNotServed
		if slices.Contains(schemes, "1,2") {
			want = ErrMalformed
		}
		f := connectToService(t, describing{schemes: schemes})
		for i, err := range askEverything(t.Context(), f, p, lrm.NewWord(4, 0)) {
			if !errors.Is(err, want) {
				t.Errorf("%v, question %d: %v", schemes, i, err)
			}
		}
		if err := sdk.Laps(t.Context(), f, p, new(lapList)); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%v, laps: %v", schemes, err)
		}
	}
}

func TestASchemeCrossesTheWire(t *testing.T) {
	p := sdk.Params{N: 3, Scheme: sdk.Scheme{S: 3, T: 3}}
	windows, _ := p.Windows()
	var want []lrm.Word
	for _, line := range []string{"[1,2,3]", "[2,1,3]", "[3,2,1]", "[2,3,1]"} {
		v, _ := windows.Parse(line)
		want = append(want, v)
	}
	family := sdk.New(sdk.Info{Name: "four", Schemes: []string{"n,n"}},
		func(context.Context, sdk.Params) (sdk.Claims, error) { return sdk.Claims{}, nil },
		func(ctx context.Context, _ sdk.Params) (sdk.RankedCode, error) {
			return sdk.FromStates(ctx, windows, slices.Values(want))
		})
	f := connectToService(t, &server{family: family})
	if got := wordsOf(t, f, p, 0); !slices.EqualFunc(got, want, lrm.Word.Equal) {
		t.Errorf("the code is %v", got)
	}
	if moves, err := sdk.NextAll(t.Context(), f, p, want); err != nil || !slices.Equal(moves, []lrm.Move{0, 1, 0, 2}) {
		t.Error(moves, err)
	}
	if err := errors.Join(askEverything(t.Context(), f, p, want[1])...); err != nil {
		t.Error(err)
	}
	unrealizable, _ := lrm.ParseWord("101")
	if _, err := f.Next(t.Context(), p, unrealizable); !errors.Is(err, sdk.ErrBadInput) {
		t.Errorf("an unrealizable state: %v", err)
	}
}
