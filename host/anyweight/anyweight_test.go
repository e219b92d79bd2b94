package anyweight_test

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/lrmhost/lrmhost/host/anyweight"
	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func binary(n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: 1, T: 2}} }

// released stands for a plugin that would take a scheme for constant weight.
type released struct {
	sdk.CodeFamily
	t *testing.T
}

func (r released) Parameters(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	if p.HasScheme() {
		r.t.Errorf("it was sent %v", p)
	}
	return r.CodeFamily.Parameters(ctx, p)
}

func TestNoWeightClaimsMoreThanTheChosenOne(t *testing.T) {
	for _, f := range []sdk.CodeFamily{blocks.New(), caterpillar.New(), w3singletrack.New()} {
		for n := 2; n <= 40; n++ {
			most := new(big.Int)
			for w := 1; w < n; w++ {
				if claims, err := f.Parameters(t.Context(), sdk.Params{N: n, W: w}); err == nil && claims.Size.Cmp(most) > 0 {
					most = claims.Size
				}
			}
			wrapped, err := anyweight.For(t.Context(), released{CodeFamily: f, t: t}, binary(n))
			if most.Sign() == 0 && errors.Is(err, sdk.ErrNotServed) {
				continue
			}
			if err != nil {
				t.Fatal(err)
			}
			if claims, err := wrapped.Parameters(t.Context(), binary(n)); err != nil || claims.Size.Cmp(most) != 0 {
				t.Errorf("n = %d: %v words (%v), but some weight has %v", n, claims.Size, err, most)
			}
		}
	}
}

func TestTheWeightDoesNotDependOnMemory(t *testing.T) {
	for _, limit := range []uint64{1 << 20, 1 << 40} {
		if _, p, err := anyweight.Route(sdk.WithMemoryLimit(t.Context(), limit), cover.New(), binary(22)); err != nil || p.W != 11 {
			t.Errorf("with %d bytes: %v, %v", limit, p, err)
		}
	}
}

func TestAnotherWeightIsOutsideTheCode(t *testing.T) {
	p := binary(11)
	f, _ := anyweight.For(t.Context(), w3singletrack.New(), p)
	word, _ := sdk.Unrank(t.Context(), f, p, big.NewInt(77))
	for want, other := range map[error]lrm.Word{sdk.ErrNotInCode: word.Mirror(), sdk.ErrBadInput: lrm.NewWord(11)} {
		ranks, err := sdk.RankAll(t.Context(), f, p, []lrm.Word{word, other, word})
		if len(ranks) != 1 || ranks[0].Int64() != 77 || !errors.Is(err, want) {
			t.Errorf("ranks with %s: %v, %v", other, ranks, err)
		}
		if _, err := f.Next(t.Context(), p, other); !errors.Is(err, want) {
			t.Errorf("next of %s: %v", other, err)
		}
	}
}
