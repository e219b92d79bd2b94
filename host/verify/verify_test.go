package verify_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func ExampleFamily() {
	r, _ := verify.Family(context.Background(), w3singletrack.New(), sdk.Params{N: 13, W: 3}, verify.Options{})
	fmt.Println(r.Status, r.Size, r.Cyclic, r.SingleTrack, r.UpperBound, r.Longest())
	// Output: verified 234 true yes 273 false
}

func TestJSONFields(t *testing.T) {
	t.Parallel()
	for n, want := range map[int]string{
		11: `"n":11,"w":3,"status":"verified","reason":"","size":"165","cyclic":true,"single_track":true,"efficiency":1,"upper_bound":"165","gap":"0","longest":true,`,
		10: `"size":null,"cyclic":null,"single_track":null,"efficiency":null,"upper_bound":null,"gap":null,"longest":false,"bits_per_cell":null,`,
	} {
		r, _ := verify.Family(t.Context(), w3singletrack.New(), sdk.Params{N: n, W: 3}, verify.Options{})
		if got, _ := json.Marshal(r); !strings.HasPrefix(string(got), `{"family":"w3singletrack",`) || !strings.Contains(string(got), want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func withoutLaps(f sdk.CodeFamily) sdk.CodeFamily {
	return struct {
		sdk.CodeFamily
		sdk.Ranker
	}{f, f.(sdk.Ranker)}
}

func TestMemoryFollowsTheSmallerOfTheSpaceAndTheCode(t *testing.T) {
	t.Parallel()
	tight := sdk.WithMemoryLimit(t.Context(), 2<<20)
	for _, c := range []struct {
		f    sdk.CodeFamily
		n, w int
		want verify.Status
	}{
		{blocks.New(), 30, 16, verify.Verified},        // a bitmap would take 18 MB
		{w3singletrack.New(), 205, 3, verify.Verified}, // a table would take 39 MB
		{w3singletrack.New(), 1001, 3, verify.Sampled}, // neither fits
	} {
		if r, _ := verify.Family(tight, withoutLaps(c.f), sdk.Params{N: c.n, W: c.w}, verify.Options{}); r.Status != c.want {
			t.Errorf("(%d,%d): %s %s", c.n, c.w, r.Status, r.Reason)
		}
	}
}

// lying reports another size than its code has.
type lying struct {
	sdk.CodeFamily
	sdk.Ranker
	by int64
}

func (lying) Parameters(context.Context, sdk.Params) (sdk.Claims, error) { return sdk.Claims{}, nil }

func (l lying) Efficiency(ctx context.Context, p sdk.Params) (sdk.Efficiency, error) {
	e, err := l.CodeFamily.Efficiency(ctx, p)
	return sdk.NewEfficiency(p, e.Size.Add(e.Size, big.NewInt(l.by))), err
}

func TestASampleIsNeverCalledVerifiedOrLongest(t *testing.T) {
	t.Parallel()
	f, p, sample := w3singletrack.New(), sdk.Params{N: 11, W: 3}, verify.Options{MaxWords: 1}
	if r, _ := verify.Family(t.Context(), f, p, sample); r.Status != verify.Sampled || r.Longest() || r.SingleTrack != sdk.Unknown || !r.Cyclic {
		t.Errorf("%+v", r)
	}
	if r, _ := verify.Family(t.Context(), f, p, verify.Options{MaxWords: 1, ExactOnly: true}); !errors.Is(r.Err, verify.ErrTooLarge) {
		t.Errorf("exact only: %+v", r)
	}
	for _, o := range []verify.Options{sample, {}} {
		for _, by := range []int64{-100_000, -1, 1, 1 << 50} {
			if r, _ := verify.Family(t.Context(), lying{f, f.(sdk.Ranker), by}, sdk.Params{N: 101, W: 3}, o); r.Status != verify.Invalid {
				t.Errorf("a size off by %d, %+v: %s", by, o, r.Status)
			}
		}
	}
}

// deaf sends a wrong move among sound ones, and pays no heed to its sink.
type deaf struct{ sdk.CodeFamily }

func (d deaf) Enumerate(ctx context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	code, _ := sdk.Stretch(ctx, d.CodeFamily, p, r)
	_ = sink.Start(code.Word(0))
	_ = sink.Moves([]lrm.Move{0})
	_ = sink.Moves(code.Moves())
	return nil
}

func TestAFamilyCannotSwallowAFault(t *testing.T) {
	t.Parallel()
	if r, _ := verify.Family(t.Context(), deaf{w3singletrack.New()}, sdk.Params{N: 11, W: 3}, verify.Options{}); r.Status != verify.Invalid {
		t.Errorf("%+v", r)
	}
}

func TestACancelledCheckHasNoVerdict(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := verify.Family(sdk.WithProgress(ctx, func(p sdk.Progress) {
		if p.Done == p.Total {
			cancel()
		}
	}), w3singletrack.New(), sdk.Params{N: 101, W: 3}, verify.Options{})
	if !errors.Is(err, context.Canceled) || r.Status != "" {
		t.Errorf("%+v, %v", r, err)
	}
}
