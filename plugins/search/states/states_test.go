package states_test

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/plugins/search/states"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/space/testdata/naive"
)

func scheme(s [3]int) sdk.Params { return sdk.Params{N: s[2], Scheme: sdk.Scheme{S: s[0], T: s[1]}} }

func checkSizes(t *testing.T, sizes map[[3]int]int) {
	for s, want := range sizes {
		if got := len(naive.Run(t, states.New(), scheme(s)).States); got != want {
			t.Errorf("%v: a cycle of %d states, want %d", s, got, want)
		}
	}
}

func TestLongestCycles(t *testing.T) {
	t.Parallel()
	checkSizes(t, map[[3]int]int{
		{1, 2, 2}: 2, {1, 2, 3}: 6, {1, 2, 4}: 14, {1, 2, 5}: 30, {1, 2, 6}: 62, {1, 2, 7}: 126, {1, 2, 8}: 254, {1, 2, 9}: 510,
		{1, 2, 10}: 1022, {1, 2, 12}: 4094, {1, 3, 3}: 6, {1, 3, 4}: 24, {1, 3, 5}: 120, {1, 3, 6}: 426, {1, 3, 7}: 1512,
		{1, 3, 8}: 4968, {2, 2, 2}: 2, {2, 4, 6}: 720, {2, 4, 8}: 12576, {3, 3, 6}: 36, {3, 3, 9}: 216, {4, 4, 8}: 576,
		{2, 3, 4}: 16, {2, 3, 6}: 144, {2, 3, 8}: 1080, {2, 3, 10}: 7210, {3, 5, 6}: 576, {3, 4, 6}: 248,
	})
}

func TestAnyBudgetGivesACycle(t *testing.T) {
	t.Parallel()
	for _, s := range naive.Schemes(6) {
		for _, budget := range []string{"0", "1"} {
			p := sdk.Params{N: 6, Scheme: s, Options: map[string]string{"budget": budget, "seed": "7"}}
			b, _ := bounds.Of(t.Context(), p)
			b, err := b.Tighten(t.Context())
			if size := len(naive.Run(t, states.New(), p).States); err != nil || int64(size) > b.Cyclic.Size.Int64() {
				t.Errorf("%v: %d states, against the bound %v; %v", p, size, b.Cyclic.Size, err)
			}
		}
	}
}

// Code files and atlases store recipes, so these codes must never change.
func TestCodesArePinned(t *testing.T) {
	t.Parallel()
	for s, want := range map[[3]int]string{{1, 3, 7}: "140b3587", {2, 3, 8}: "b3c3a980", {3, 4, 6}: "a07aec24"} {
		code := strings.Join(naive.Run(t, states.New(), scheme(s)).States, "\n")
		if got := fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(code))); got != want {
			t.Errorf("%v has the checksum %s, not %s", s, got, want)
		}
	}
}

func TestRefusalsAndCancelling(t *testing.T) {
	for s, want := range map[[3]int]string{{1, 2, 26}: "--memory allows", {1, 2, 40}: "2^32 edges", {256, 256, 256}: "2^32 edges"} {
		if _, err := states.New().Parameters(t.Context(), scheme(s)); !errors.Is(err, sdk.ErrNotServed) || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", s, err)
		}
	}
	for _, stage := range []string{"listing states", "matching", "joining"} {
		ctx, cancel := context.WithCancel(t.Context())
		ctx = sdk.WithProgress(ctx, func(p sdk.Progress) {
			if p.Stage == stage {
				cancel()
			}
		})
		if _, err := states.New().Efficiency(ctx, scheme([3]int{2, 3, 10})); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled while %s: %v", stage, err)
		}
		cancel()
	}
}

func BenchmarkEveryState(b *testing.B) {
	for _, s := range [][3]int{{1, 2, 16}, {1, 2, 20}, {1, 3, 12}} {
		b.Run(fmt.Sprint(s), func(b *testing.B) {
			for b.Loop() {
				if e, err := states.New().Efficiency(b.Context(), scheme(s)); err != nil || e.Ratio != 1 {
					b.Fatal(e, err)
				}
			}
		})
	}
}
