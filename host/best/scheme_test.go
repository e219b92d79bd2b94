package best_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/plugins/search/states"
	"github.com/lrmhost/lrmhost/plugins/sweep"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func scheme(s, t, n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: s, T: t}} }

func withSchemes() []host.Source {
	sources := bundled()
	for _, f := range []sdk.CodeFamily{balanced.New(), caterpillar.New(), states.New(), sweep.New()} {
		sources = append(sources, host.InProcess(f))
	}
	return sources
}

func TestSchemesReachTheirBounds(t *testing.T) {
	t.Parallel()
	chooser := best.Start(t.Context(), withSchemes())
	defer chooser.Stop()
	for _, c := range []struct{ s, t, n, least, bound int }{
		{1, 2, 2, 2, 2}, {1, 2, 3, 6, 6}, {1, 2, 10, 1022, 1022}, {1, 3, 7, 1512, 1512}, {2, 4, 8, 12576, 12576},
		{3, 3, 9, 216, 216}, {6, 6, 6, 720, 720}, {2, 3, 4, 16, 16}, {2, 3, 8, 1080, 1080}, {3, 5, 6, 576, 576},
		{3, 4, 6, 240, 256},
	} {
		choice, err := chooser.Choose(t.Context(), scheme(c.s, c.t, c.n))
		if err != nil {
			t.Fatal(err)
		}
		r, _ := choice.Verify(t.Context(), verify.Options{})
		if r.Status != verify.Verified || choice.Without != nil || r.Elapsed <= choice.Elapsed {
			t.Fatalf("%v: %+v, without %v", c, r, choice.Without)
		}
		if size := int(r.Size.Int64()); size < c.least || int(r.UpperBound.Int64()) != c.bound || r.Longest() != (size == c.bound) {
			t.Errorf("%v: %+v", c, r)
		}
	}
}

func TestRulesWinWhereNoSearchReaches(t *testing.T) {
	t.Parallel()
	for want, p := range map[string]sdk.Params{"caterpillar": scheme(1, 2, 64), "sweep": scheme(1, 16, 64), "balanced": scheme(20, 20, 20)} {
		choice, err := choose(t, p, withSchemes()...)
		if err != nil || choice.Source.Name != want {
			t.Fatalf("%v: %s, %v", p, choice.Source.Name, err)
		}
		if _, err := sdk.Stretch(t.Context(), choice.Family, choice.Params, sdk.Range{Limit: 100}); err != nil {
			t.Errorf("%v: %v", p, err)
		}
	}
}

// late times out on its first few calls of Efficiency.
type late struct {
	sdk.CodeFamily
	times int
}

func (l *late) Efficiency(ctx context.Context, p sdk.Params) (sdk.Efficiency, error) {
	l.times--
	if l.times >= 0 {
		return sdk.Efficiency{}, errors.Join(host.ErrBroken, plugin.ErrTimeout)
	}
	return l.CodeFamily.Efficiency(ctx, p)
}

func TestATimeOutNeverChangesTheChoiceSilently(t *testing.T) {
	t.Parallel()
	for times, want := range map[int]string{1: "w3singletrack", 2: "blocks"} {
		slow := host.InProcess(&late{CodeFamily: w3singletrack.New(), times: times})
		choice, err := choose(t, sdk.Params{N: 12, W: 3}, slow, host.InProcess(blocks.New()))
		if err != nil {
			t.Fatal(err)
		}
		r, _ := choice.Verify(t.Context(), verify.Options{})
		if r.Family != want || strings.Contains(r.Note, "without w3singletrack") != (want == "blocks") {
			t.Errorf("after %d time-outs: %+v", times, r)
		}
	}
}
