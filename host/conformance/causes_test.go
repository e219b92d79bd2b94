package conformance_test

import (
	"context"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/testdata/faulty"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/plugins/w3trimmed"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestANamedCaseGetsEveryCheck(t *testing.T) {
	t.Parallel()
	// Its code is too long to be read whole unless the case is named. It claims no size and has no rank or laps.
	plain := sdk.New(sdk.Info{Name: "plain"}, func(context.Context, sdk.Params) (sdk.Claims, error) {
		return sdk.Claims{}, nil
	}, func(ctx context.Context, p sdk.Params) (sdk.Code, error) {
		return sdk.FromWords(ctx, func(yield func(lrm.Word) bool) {
			_ = sdk.Walk(ctx, w3trimmed.New(), p, sdk.Range{}, yield)
		})
	})
	for _, c := range []struct {
		family sdk.CodeFamily
		n      int
		lacks  []string
	}{
		{family: w3singletrack.New(), n: 631},
		{family: plain, n: 77, lacks: []string{"rank", "laps"}},
	} {
		o := conformance.Options{Cases: []sdk.Params{{N: c.n, W: 3}}, Effort: 0.01}
		for _, s := range conformance.Summarize(run(t, host.InProcess(c.family), o)) {
			if s.N > 0 && s.Outcome != conformance.Pass && !slices.Contains(c.lacks, s.Check) {
				t.Errorf("%s: %s: %s", s.Case, s.Outcome, s.Reason)
			}
		}
	}
}

func TestTheOneWordOutsideATinyCodeIsFound(t *testing.T) {
	t.Parallel()
	allButOne := sdk.New(sdk.Info{Name: "all-but-one"}, func(context.Context, sdk.Params) (sdk.Claims, error) {
		return sdk.Claims{}, nil
	}, func(ctx context.Context, p sdk.Params) (sdk.RankedCode, error) {
		return sdk.FromWords(ctx, func(yield func(lrm.Word) bool) {
			_ = sdk.Walk(ctx, w1.New(), p, sdk.Range{Limit: uint64(p.N - 1)}, yield)
		})
	})
	o := conformance.Options{Filter: regexp.MustCompile("^outside/"), Effort: 0.01}
	for n := 3; n <= 30; n++ {
		o.Cases = append(o.Cases, sdk.Params{N: n, W: 1})
	}
	if got := conformance.Summarize(run(t, host.InProcess(allButOne), o))[0]; got.Passed != len(o.Cases) {
		t.Error(got.Detail())
	}
}

func TestTheDefaultRunFindsFaultsThatNeedALongLap(t *testing.T) {
	for _, wrong := range faulty.LongLaps {
		t.Run(wrong.Name, func(t *testing.T) {
			t.Parallel()
			// The filter spares the smaller cases, and with them the search for the smallest failure.
			o := conformance.Options{Filter: regexp.MustCompile("^" + checkOf(wrong) + "/n=72.,w=3$"), Effort: 0.1}
			if got := failures(t, inProcess(wrong.Name, wrong.New), o); len(got) != 1 || got[0].Outcome != conformance.Fail {
				t.Errorf("%+v", got)
			}
		})
	}
}

func TestAFailureNamesItsTrueCause(t *testing.T) {
	rounded, _ := new(big.Float).SetPrec(53).SetInt(new(big.Int).Binomial(71, 35)).Int(nil)
	for name, c := range map[string]struct {
		f            sdk.CodeFamily
		p            sdk.Params
		check, cause string
	}{
		"Next ends a short code": {
			f: faulty.EndingAt(0), p: sdk.Params{N: 11, W: 3},
			check: "size", cause: "ends at word 0, 11100000000, where next-state says that the code ends",
		},
		"Next ends a long code": {
			f: faulty.EndingAt(40_000 - 10), p: sdk.Params{N: 20_000, W: 2},
			check: "size", cause: "ends at word 39990, the word with 1s at [19995,19996], where next-state says that the code ends",
		},
		"an enumeration falls short of sound laps": {
			f: faulty.FallingShort(100_000), p: sdk.Params{N: 101, W: 3},
			check: "size", cause: "the enumeration ends at word 99999",
		},
		"an enumeration falls short, far past what is read": {
			f: faulty.FallingShort(3_000_000), p: sdk.Params{N: 631, W: 3},
			check: "size", cause: "the enumeration ends at word 2999999",
		},
		"a size is rounded up past the bound": {
			f: faulty.Claiming(rounded), p: sdk.Params{N: 71, W: 35},
			check: "size", cause: "not exact, as if from floating point: it is 7,582 above the proven bound",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			o := conformance.Options{Cases: []sdk.Params{c.p}, Filter: regexp.MustCompile("^(size|laps)/"), Effort: 0.01}
			got := failures(t, host.InProcess(c.f), o)
			if len(got) != 1 || got[0].Check != c.check || !strings.Contains(got[0].Reason, c.cause) {
				t.Errorf("%+v", got)
			}
		})
	}
}
