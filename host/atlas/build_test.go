package atlas

import (
	"context"
	"math/big"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// claiming is a family with other claims, which calls work whenever its code is made.
type claiming struct {
	sdk.CodeFamily
	claims sdk.Claims
	work   func()
}

func (c claiming) Parameters(context.Context, sdk.Params) (sdk.Claims, error) { return c.claims, nil }

func (c claiming) Efficiency(ctx context.Context, p sdk.Params) (sdk.Efficiency, error) {
	if c.work != nil {
		c.work()
	}
	return c.CodeFamily.Efficiency(ctx, p)
}

// The code of (7,2) holds all 21 words, a multiple of 7, and does not close.
func TestAnOpenCodeIsNotRecorded(t *testing.T) {
	outcome := build(t, t.TempDir(), sources(claiming{CodeFamily: w2construction1.New()}), sdk.Params{N: 7, W: 2})
	if cell := outcome.Cells[0]; cell.Size != 0 || len(outcome.Problems) > 0 {
		t.Errorf("%+v", outcome)
	}
}

func TestAFamilyThatClaimsAnOpenCodeIsNotRun(t *testing.T) {
	open := claiming{CodeFamily: w2construction1.New(), claims: sdk.Claims{Cyclic: sdk.No}, work: func() { t.Error("it was run") }}
	build(t, t.TempDir(), sources(open), sdk.Params{N: 7, W: 2})
}

// No open code has a single-track verdict, so the Cyclic condition is tried apart from a real code.
func TestAnOpenCodeIsNotTheRecordedOne(t *testing.T) {
	cell := Cell{Size: 14, Digest: "same"}
	for _, cyclic := range []bool{true, false} {
		v := checked{Result: verify.Result{Size: big.NewInt(14), Cyclic: cyclic, SingleTrack: sdk.No}, digest: "same"}
		if (cell.difference(v) == "") != cyclic {
			t.Errorf("with Cyclic %v, the code is taken for the case's: %v", cyclic, !cyclic)
		}
	}
}

func TestTheOrderOfCandidates(t *testing.T) {
	bound := big.NewInt(1 << 30)
	construction := &supervise.Runner{}
	search := &supervise.Runner{Info: sdk.Info{Search: true}}
	want := []candidate{
		{Runner: construction, claims: sdk.Claims{Size: big.NewInt(1000)}},
		{Runner: construction, claims: sdk.Claims{Size: bound, Memory: 1 << 40}},
		{Runner: search, claims: sdk.Claims{Seconds: 1, Memory: 900}},
		{Runner: search, claims: sdk.Claims{Seconds: 2, Memory: 800}},
		{Runner: search, claims: sdk.Claims{Memory: 1}},
		{Runner: search, claims: sdk.Claims{Memory: 2}},
		{Runner: construction, claims: sdk.Claims{Size: big.NewInt(1e8)}},
		{Runner: construction, claims: sdk.Claims{Size: big.NewInt(1e7)}},
	}
	for i, a := range want {
		for j, b := range want[i+1:] {
			if inOrder(a, b, bound) >= 0 || inOrder(b, a, bound) <= 0 {
				t.Errorf("candidate %d does not go before %d", i, i+1+j)
			}
		}
	}
}

func TestALongCodeShortOfTheBoundWaitsForTheSearch(t *testing.T) {
	long := claiming{CodeFamily: w1.New(), claims: sdk.Claims{Size: big.NewInt(23 * 50_000)}, work: func() { t.Error("it was run") }}
	outcome := build(t, t.TempDir(), sources(long, necklace.New()), sdk.Params{N: 23, W: 11})
	if !outcome.Cells[0].Longest() {
		t.Errorf("%+v", outcome)
	}
}

func TestWorkersShareOneMemoryBudget(t *testing.T) {
	for budget, want := range map[uint64]int64{2 << 30: 1, 4 << 30: 2, 8 << 30: 4} {
		synctest.Test(t, func(t *testing.T) {
			var running atomic.Int64
			seen := make(chan int64, 4)
			large := claiming{CodeFamily: w1.New(), claims: sdk.Claims{Memory: 3 << 29}, work: func() {
				seen <- running.Add(1)
				time.Sleep(time.Second)
				running.Add(-1)
			}}
			cases := []sdk.Params{{N: 3, W: 1}, {N: 4, W: 1}, {N: 5, W: 1}, {N: 6, W: 1}}
			outcome, err := Build(sdk.WithMemoryLimit(t.Context(), budget), Job{Dir: t.TempDir(), Sources: sources(large), Cases: cases, Workers: 4})
			if err != nil || outcome.Improved != 4 {
				t.Fatal(outcome, err)
			}
			if most := max(<-seen, <-seen, <-seen, <-seen); most != want {
				t.Errorf("within %d bytes, %d ran at once; want %d", budget, most, want)
			}
		})
	}
}

func TestACheckOnLapsIsBudgetedByNecklaces(t *testing.T) {
	c := candidate{Runner: &supervise.Runner{Info: sdk.Info{Laps: true, Ranks: true}}, p: sdk.Params{N: 36, W: 18}}
	all, _ := lrm.Words(36, 18).Float64()
	if bits := 8 * c.need(c.situation(ampleMemory)) / (all / 36); bits < 1 || bits > 8 {
		t.Errorf("%.1f bits a necklace", bits)
	}

	// The words of this code take more than the budget, and its necklaces do not.
	job := Job{Dir: t.TempDir(), Sources: sources(w3singletrack.New()), Cases: []sdk.Params{{N: 1001, W: 3}}}
	ctx := sdk.WithMemoryLimit(t.Context(), 8<<20)
	if outcome, err := Build(ctx, job); err != nil || outcome.Improved != 1 {
		t.Error(outcome, err)
	}
}

func TestACellThatLacksMemorySaysSo(t *testing.T) {
	for name, f := range map[string]sdk.CodeFamily{
		"refused by the family": necklace.New(),
		"refused by the host":   claiming{CodeFamily: necklace.New(), claims: sdk.Claims{Memory: 1 << 30}},
	} {
		job := Job{Dir: t.TempDir(), Sources: sources(f), Cases: []sdk.Params{{N: 27, W: 13}}}
		outcome, err := Build(sdk.WithMemoryLimit(t.Context(), 8<<20), job)
		if err != nil || !slices.ContainsFunc(outcome.Notes, func(note string) bool { return strings.Contains(note, "(27,13), and --memory is 8MiB") }) {
			t.Errorf("%s: %q, %v", name, outcome.Notes, err)
		}
	}
	if outcome := build(t, t.TempDir(), sources(w1.New()), sdk.Params{N: 27, W: 13}); len(outcome.Notes) > 0 {
		t.Errorf("no memory would help, and the notes are %q", outcome.Notes)
	}
}
