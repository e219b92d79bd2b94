package verify_test

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func half(n, height int) sdk.Params { return sdk.Params{N: n, W: n / 2, Height: height} }

// tallest finds the height on levels, word by word.
func tallest(t *testing.T, f sdk.CodeFamily, p sdk.Params) (height int) {
	t.Helper()
	err := sdk.Walk(t.Context(), f, p, sdk.Range{}, func(v lrm.Word) bool {
		level, low, high := 0, 0, 0
		for _, bit := range v.String() {
			level += 1 - 2*int(bit-'0')
			low, high = min(low, level), max(high, level)
		}
		height = max(height, high-low+1)
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return height
}

func TestEachMethodMeasuresTheHeight(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		f sdk.CodeFamily
		p sdk.Params
	}{{caterpillar.New(), half(16, 0)}, {tide.New(), half(20, 5)}, {necklace.New(), half(14, 4)}, {necklace.New(), half(12, 0)}} {
		want := tallest(t, c.f, c.p)
		for _, o := range []verify.Options{{}, {Tee: &counter{}}, {MaxWords: 1, MaxNecklaces: 1 << 20}} {
			r, _ := verify.Family(t.Context(), c.f, c.p, o)
			if r.Height != want && (r.Status != verify.Sampled || r.Height > want) {
				t.Errorf("height %d, want %d: %+v", r.Height, want, r)
			}
		}
	}
	r, _ := verify.Family(t.Context(), tide.New(), half(256, 6), verify.Options{})
	if data, _ := r.MarshalJSON(); !strings.Contains(string(data), `"height":6,"height_exact":false`) {
		t.Errorf("a sample gives %s", data)
	}
}

// tooTall declares heights, and gives a code that is one level taller than it is asked for.
type tooTall struct{ sdk.CodeFamily }

func taller(p sdk.Params) sdk.Params {
	p.Height++
	return p
}

func (f tooTall) Parameters(context.Context, sdk.Params) (sdk.Claims, error) {
	return sdk.Claims{}, nil
}

func (f tooTall) Efficiency(ctx context.Context, p sdk.Params) (sdk.Efficiency, error) {
	return f.CodeFamily.Efficiency(ctx, taller(p))
}

func (f tooTall) Enumerate(ctx context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	return f.CodeFamily.Enumerate(ctx, taller(p), r, sink)
}

func TestAFamilyThatDeclaresHeightsIsHeldToThem(t *testing.T) {
	t.Parallel()
	for _, n := range []int{20, 200} {
		r, _ := verify.Family(t.Context(), tooTall{tide.New()}, half(n, 5), verify.Options{})
		if fault, _ := errors.AsType[*verify.Fault](r.Err); r.Status != verify.Invalid || fault.Check != "height" || fault.Words[0].Height() != 6 {
			t.Errorf("%+v", r)
		}
	}
}

func TestAnyOtherFamilyCountsOnlyIfItIsProvedToFit(t *testing.T) {
	t.Parallel()
	f := caterpillar.New()
	height := tallest(t, f, half(20, 0))
	for _, c := range []struct {
		p    sdk.Params
		want verify.Status
	}{
		{half(20, height), verify.Verified},
		{half(20, height-1), verify.Unsupported},
		{half(128, 8), verify.Unsupported},
		{half(128, 64), verify.Unsupported}, // no stretch is that tall, but a sample proves nothing
		{half(128, 65), verify.Sampled},     // every word fits
	} {
		r, _ := verify.Family(t.Context(), f, c.p, verify.Options{Seed: 1})
		served, err := verify.Serve(t.Context(), f, c.p)
		if r.Status != c.want || errors.Is(err, sdk.ErrNotServed) != (c.want == verify.Unsupported) {
			t.Fatalf("%+v; and Serve says %v", r, err)
		}
		if err != nil {
			continue
		}
		if _, err := sdk.Unrank(t.Context(), served, c.p, big.NewInt(5)); err != nil {
			t.Error(err)
		}
	}
}

func TestLongestIsWithinTheHeight(t *testing.T) {
	t.Parallel()
	r, _ := verify.Family(t.Context(), necklace.New(), half(12, 5), verify.Options{})
	if r.UpperBound.Int64() != 768 {
		t.Errorf("%+v", r)
	}
	// Here only the cover bound is low enough.
	r, _ = verify.Family(t.Context(), tide.New(), half(18, 4), verify.Options{})
	if r.UpperBound.Int64() != 6642 || r.Longest() {
		t.Errorf("%+v", r)
	}
}
