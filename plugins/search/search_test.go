package search_test

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/search/compact"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/exact"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

var strategies = map[string]func() sdk.CodeFamily{
	"exact":    exact.New,
	"cover":    cover.New,
	"necklace": necklace.New,
	"compact":  compact.New,
}

func params(n, w int, options ...string) sdk.Params {
	p := sdk.Params{N: n, W: w, Options: map[string]string{}}
	for _, option := range options {
		name, value, _ := strings.Cut(option, "=")
		p.Options[name] = value
	}
	return p
}

func run(t *testing.T, f sdk.CodeFamily, p sdk.Params) verify.Result {
	t.Helper()
	r, err := verify.Family(t.Context(), f, p, verify.Options{})
	if err != nil || r.Status != verify.Verified {
		t.Fatalf("%v: %s %s, %v", p, r.Status, r.Reason, err)
	}
	return r
}

func wantLongest(t *testing.T, f sdk.CodeFamily, n, w int, options ...string) {
	t.Helper()
	if r := run(t, f, params(n, w, options...)); !r.Longest() || !r.Cyclic && r.Params.Options["cyclic"] == "" {
		t.Errorf("%s %v: %v words, bound %v", r.Family, r.Params, r.Size, r.UpperBound)
	}
}

func upTo(t *testing.T, f sdk.CodeFamily, maxN int, options ...string) {
	t.Helper()
	for n := 2; n <= maxN; n++ {
		for w := 1; w < n; w++ {
			wantLongest(t, f, n, w, options...)
		}
	}
}

func TestConformance(t *testing.T) {
	t.Parallel()
	for name, f := range strategies {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			conformance.Options{Effort: 0.04}.Test(t, f)
		})
	}
}

func TestTheCyclicBoundIsMet(t *testing.T) {
	t.Parallel()
	for _, f := range []sdk.CodeFamily{cover.New(), necklace.New(), compact.New()} {
		upTo(t, f, 15)
		for seed := 1; seed < 4; seed++ {
			upTo(t, f, 11, fmt.Sprint("seed=", seed))
		}
		for n := 16; n <= 26; n++ {
			wantLongest(t, f, n, 3)
		}
	}
	wantLongest(t, cover.New(), 70, 3)
	for _, c := range [][2]int{{16, 6}, {20, 6}, {20, 10}, {64, 2}, {64, 4}} { // the hard class, and full registers
		wantLongest(t, necklace.New(), c[0], c[1])
		wantLongest(t, compact.New(), c[0], c[1])
	}
}

func TestCompactGoesPast64Cells(t *testing.T) {
	t.Parallel()
	wantLongestByBoth(t, [][2]int{{66, 62}, {67, 3}, {70, 3}, {1000, 2}, {1002, 2}, {1001, 1}})
}

// wantLongestByBoth proves each compact code on its laps and walks it word by word, and the two must agree.
func wantLongestByBoth(t *testing.T, cases [][2]int) {
	t.Helper()
	for _, c := range cases {
		r, err := verify.Family(t.Context(), compact.New(), params(c[0], c[1]), verify.Options{EveryWord: true, SpotCheck: true})
		if err != nil || !r.Longest() || !r.Cyclic || r.Method != verify.ByBoth {
			t.Errorf("%v: %+v, %v", c, r, err)
		}
	}
}

func TestThePathBoundIsMet(t *testing.T) {
	t.Parallel()
	upTo(t, cover.New(), 14, "cyclic=false")
	if r := run(t, cover.New(), params(9, 3, "cyclic=false")); r.Size.Int64() != 82 || r.Cyclic {
		t.Errorf("(9,3): %+v", r)
	}
}

func TestExhaustiveSearchConfirmsTheBounds(t *testing.T) {
	t.Parallel()
	upTo(t, exact.New(), 7, "prove=true")
	upTo(t, exact.New(), 7, "prove=true", "cyclic=false")
	if r, _ := verify.Family(t.Context(), exact.New(), params(8, 4, "prove=true", "budget=1000"), verify.Options{}); r.Status != verify.Failed {
		t.Errorf("a search that was cut short counts as a proof: %+v", r)
	}
}

func TestSingleTrack(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]int{{5, 2, 10}, {9, 2, 18}, {7, 1, 7}, {11, 5, 462}, {13, 6, 1716}, {17, 8, 24310}, {9, 4, 117}, {12, 5, 780}} {
		if r := run(t, necklace.New(), params(c[0], c[1], "single-track=true")); r.SingleTrack != sdk.Yes || r.Size.Int64() != int64(c[2]) {
			t.Errorf("%v: %v words, single-track %v", c, r.Size, r.SingleTrack)
		}
	}
	wantThePapersSingleTrack(t, 12, 13, 15, 17)
}

// wantThePapersSingleTrack fails where the paper's code of weight 3 is the longer.
func wantThePapersSingleTrack(t *testing.T, lengths ...int) {
	t.Helper()
	for _, n := range lengths {
		if ours, papers := run(t, necklace.New(), params(n, 3, "single-track=true")), run(t, w3singletrack.New(), params(n, 3)); ours.Size.Cmp(papers.Size) < 0 {
			t.Errorf("n = %d: %v words, and the paper has %v", n, ours.Size, papers.Size)
		}
	}
}

func TestASpentBudgetGivesTheBestCodeSoFar(t *testing.T) {
	t.Parallel()
	for name, p := range map[string]sdk.Params{"exact": params(9, 4, "budget=500"), "cover": params(30, 3, "budget=50"), "necklace": params(30, 3, "budget=0"), "compact": params(30, 3, "budget=0")} {
		if r := run(t, strategies[name](), p); !r.Cyclic || r.Longest() || r.Gap().Sign() <= 0 {
			t.Errorf("%s: %+v", name, r)
		}
	}
}

func TestWhatIsTooLargeIsRefusedWithAnEstimate(t *testing.T) {
	small := sdk.WithMemoryLimit(t.Context(), 1<<20)
	for name, f := range strategies {
		for _, p := range []sdk.Params{params(28, 14), params(64, 32), params(65535, 4)} {
			if _, err := f().Parameters(small, p); !errors.Is(err, sdk.ErrNotServed) || !strings.ContainsAny(err.Error(), "0123456789") {
				t.Errorf("%s %v: %v", name, p, err)
			}
		}
	}
}

func TestASearchReportsProgressAndCanBeCancelled(t *testing.T) {
	for name, p := range map[string]sdk.Params{"exact": params(9, 4), "cover": params(24, 12), "necklace": params(28, 14), "compact": params(28, 14)} {
		ctx, cancel := context.WithCancel(t.Context())
		if _, err := strategies[name]().Efficiency(sdk.WithProgress(ctx, func(sdk.Progress) { cancel() }), p); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// checksum hashes what fmt.Print would write for the first word and the moves, in a fraction of the time.
func checksum(path *lrm.Path) string {
	text := []byte(path.Word(0).String() + " [")
	for _, m := range path.Moves() {
		text = append(strconv.AppendInt(text, int64(m), 10), ' ')
	}
	text[len(text)-1] = ']'
	return fmt.Sprintf("%.6x", sha256.Sum256(text))
}

// Atlases store recipes, so a version must keep giving the same codes, on any number of threads.
func TestVersion1GivesTheSameCodes(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, threads := range []int{1, 4} {
		runtime.GOMAXPROCS(threads)
		for _, c := range []struct {
			name string
			p    sdk.Params
			want string
		}{
			{"exact", params(8, 3, "seed=5"), "72e4bf7b1cd1"},
			{"cover", params(13, 3, "seed=5"), "28cd5b61f4a1"},
			{"cover", params(12, 6, "cyclic=false"), "6db1df502ae3"},
			{"necklace", params(22, 11, "seed=5"), "dedbb089bad2"},
			{"necklace", params(12, 6, "single-track=true"), "4613db6f449c"},
			{"necklace", params(20, 10), "47a4902eeb58"},
			{"necklace", params(22, 3), "8f594ea246f7"},
			{"compact", params(22, 11, "seed=5"), "ec6d0812f0ef"},
			{"compact", params(20, 10), "04e8f8316063"},
			{"compact", params(66, 4), "804780ee487b"},
			{"cover", within(10, 3), "b7869889d8b0"},
			{"cover", within(18, 4), "de0b3e7834da"},
			{"cover", within(14, 5, "seed=5"), "80da68833c7a"},
			{"necklace", within(20, 4), "e77f3c69ff36"},
			{"necklace", within(18, 6, "seed=5"), "41c5657eeaae"},
		} {
			path, err := sdk.Stretch(t.Context(), strategies[c.name](), c.p, sdk.Range{})
			if got := checksum(path); err != nil || got != c.want {
				t.Errorf("%s %v on %d threads: %s, %v; if the change is meant, raise the version", c.name, c.p, threads, got, err)
			}
		}
	}
}
