package bounds_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
)

func tightened(ctx context.Context, scheme [3]int) (bounds.Bounds, error) {
	b, err := bounds.Of(ctx, sdk.Params{N: scheme[2], Scheme: sdk.Scheme{S: scheme[0], T: scheme[1]}})
	if err != nil {
		return b, err
	}
	return b.Tighten(ctx)
}

func TestSchemes(t *testing.T) {
	// The states, the cover bound, the bound on cycles, and the last reason.
	for scheme, want := range map[[3]int]string{
		{2, 3, 4}:    "18 16 16 cover",
		{2, 3, 6}:    "162 144 144 cover",
		{2, 3, 8}:    "1134 1080 1080 cover",
		{2, 3, 10}:   "7290 7210 7210 cover",
		{3, 5, 6}:    "600 576 576 cover",
		{3, 4, 6}:    "288 256 256 cover",
		{1, 2, 2}:    "2 2 2 cover-passed",
		{2, 4, 8}:    "12576 12576 12576 cover-passed",
		{1, 2, 30}:   "1073741822 <nil> 1073741822 cover-untested",
		{1, 12, 100}: "<nil> <nil> <nil> cover-untested",
	} {
		b, err := tightened(t.Context(), scheme)
		if err != nil {
			t.Fatal(scheme, err)
		}
		if got := fmt.Sprint(b.Words, b.Cover, b.Cyclic.Size, " ", b.Reasons[len(b.Reasons)-1].ID); got != want || b.Path.Size != b.Words {
			t.Errorf("%v: %s, want %s", scheme, got, want)
		}
	}
	if b, err := tightened(sdk.WithMemoryLimit(t.Context(), 1000), [3]int{2, 3, 6}); err != nil || b.Cover != nil {
		t.Errorf("within 1000 bytes: %+v, %v", b, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	ctx = sdk.WithProgress(ctx, func(sdk.Progress) { cancel() })
	if _, err := tightened(ctx, [3]int{1, 2, 18}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

// These are among the slowest bounds within the limits.
func BenchmarkSchemes(b *testing.B) {
	for _, scheme := range [][3]int{{1, 2, 20}, {2, 3, 14}, {2, 3, 16}, {1, 4, 21845}, {1, 7, 125}} {
		b.Run(fmt.Sprint(scheme), func(b *testing.B) {
			for b.Loop() {
				result, err := tightened(b.Context(), scheme)
				if err != nil {
					b.Fatal(err)
				}
				b.Log(result.Reasons)
			}
		})
	}
}
