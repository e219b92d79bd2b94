package verify_test

import (
	"context"
	"encoding/json"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/plugins/sweep"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func scheme(s, t, n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: s, T: t}} }

// row is real charge levels. It knows nothing of pairs or masks.
type row struct {
	p      sdk.Params
	levels []int
}

// read returns how the cells of each window compare.
func (r row) read() string {
	var state []byte
	for start := 0; start < r.p.N; start += r.p.Scheme.S {
		for a := range r.p.Scheme.T {
			for b := range a {
				bit := byte('0')
				if r.levels[(start+b)%r.p.N] > r.levels[(start+a)%r.p.N] {
					bit = '1'
				}
				state = append(state, bit)
			}
		}
	}
	return string(state)
}

func (r row) pushed(m int) row {
	levels := slices.Clone(r.levels)
	levels[(m+1)%r.p.N] = slices.Max(levels) + 1
	return row{p: r.p, levels: levels}
}

func columnsAreShifts(words []string) bool {
	columns := make([]string, len(words[0]))
	for _, word := range words {
		for j := range columns {
			columns[j] += word[j : j+1]
		}
	}
	return !slices.ContainsFunc(columns, func(column string) bool { return !strings.Contains(columns[0]+columns[0], column) })
}

func TestVerdictsOnSchemesAgreeWithRealLevels(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	kinds := map[string]int{}
	for trial := range 4000 {
		p := []sdk.Params{scheme(1, 2, 3), scheme(1, 2, 5), scheme(1, 3, 6), scheme(2, 3, 4), scheme(2, 4, 8), scheme(3, 3, 6)}[trial%6]
		windows, _ := p.Windows()
		at := row{p: p, levels: rng.Perm(p.N)}
		path := windows.NewPath(windows.State(at.levels))
		states := []string{at.read()}
		want := "open"
		for left := rng.IntN(9); left > 0 && want == "open"; left-- {
			m := rng.IntN(p.N)
			_ = path.Append(lrm.Move(m))
			at = at.pushed(m)
			switch slices.Index(states, at.read()) {
			case -1:
				states = append(states, at.read())
			case len(states) - 1:
				want = "moves"
			default:
				want = "distinct"
			}
		}
		for m := range p.N {
			if want == "open" && len(states) > 1 && at.pushed(m).read() == states[0] {
				want = "cyclic, track unknown"
			}
		}
		if strings.HasPrefix(want, "cyclic") && p.Scheme.IsBinary() {
			want = "cyclic, track " + sdk.ClaimOf(columnsAreShifts(states)).String()
		}

		r, err := verify.States(t.Context(), p, path)
		got, size := "open", r.Size
		if fault, ok := errors.AsType[*verify.Fault](r.Err); ok {
			got, size = fault.Check, fault.Step
		} else if r.Cyclic {
			got = "cyclic, track " + r.SingleTrack.String()
		}
		if err != nil || got != want || size.Int64() != int64(len(states)) {
			t.Fatalf("%v, %s, moves %v: got %s at %v (%v), want %s at %d", p, path.Word(0), path.Moves(), got, size, err, want, len(states))
		}
		kinds[want]++
	}
	if len(kinds) != 6 {
		t.Errorf("the trials were too much alike: %v", kinds)
	}
}

func asJSON(t *testing.T, r verify.Result) map[string]any {
	t.Helper()
	var fields map[string]any
	data, err := json.Marshal(r)
	if err := errors.Join(err, json.Unmarshal(data, &fields)); err != nil {
		t.Fatal(err)
	}
	return fields
}

func TestFaultsShowStatesAsPermutations(t *testing.T) {
	t.Parallel()
	p := scheme(3, 3, 3)
	windows, _ := p.Windows()
	first := windows.State([]int{3, 2, 1})
	path := windows.NewPath(first)
	_ = path.Append(windows.Move(0))
	r, _ := verify.States(t.Context(), p, path)
	words := asJSON(t, r)["fault"].(map[string]any)["words"].([]any)
	if !strings.Contains(r.Reason, "from [1,2,3] is illegal: it pushes cell 0, which is already above") || words[0] != "[1,2,3]" {
		t.Errorf("%s, %v", r.Reason, words)
	}
	r, _ = verify.States(t.Context(), scheme(1, 2, 3), lrm.NewPath(lrm.NewWord(3, 0, 1, 2)))
	if r.Status != verify.Invalid || !strings.Contains(r.Reason, "unrealizable: c0 > c1 > c2 > c0") {
		t.Errorf("%+v", r)
	}
}

func TestTheSweepMeetsItsTable(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		p      sdk.Params
		size   int64
		bits   int
		status verify.Status
	}{
		{p: scheme(1, 2, 12), size: 336, status: verify.Verified},
		{p: scheme(1, 3, 12), size: 756, status: verify.Verified},
		{p: scheme(2, 4, 12), size: 756, status: verify.Verified},
		{p: scheme(1, 3, 15), size: 8748, status: verify.Verified},
		{p: scheme(1, 3, 1024), bits: 1482, status: verify.Sampled},
		{p: scheme(2, 4, 1024), bits: 1668, status: verify.Sampled},
	} {
		r, _ := verify.Family(t.Context(), sweep.New(), c.p, verify.Options{SpotCheck: true, NoCoverBound: true})
		if r.Status != c.status || !r.Cyclic || r.Longest() || r.Size.Cmp(big.NewInt(c.size)) != 0 && r.Size.BitLen() != c.bits {
			t.Errorf("%v: %+v", c.p, r)
		}
	}
}

func TestWhatIsUncountedIsNull(t *testing.T) {
	t.Parallel()
	r, _ := verify.Family(t.Context(), sweep.New(), scheme(1, 16, 64), verify.Options{})
	fields := asJSON(t, r)
	if r.Status != verify.Sampled || r.Longest() || r.Gap() != nil || fields["t"] != 16.0 || fields["comparisons"] != 64*15.0 {
		t.Fatal(fields)
	}
	for _, name := range []string{"w", "efficiency", "upper_bound", "gap", "single_track"} {
		if value, present := fields[name]; !present || value != nil {
			t.Errorf("%s is %v", name, value)
		}
	}
}

func TestAWeightKeepsItsLapsUnderTheScheme(t *testing.T) {
	t.Parallel()
	r, _ := verify.Family(t.Context(), w3singletrack.New(), scheme(1, 2, large.N), verify.Options{})
	words := new(big.Int).Lsh(big.NewInt(1), uint(large.N))
	words.Sub(words, big.NewInt(2))
	if r.Status != verify.Verified || r.Method != verify.ByLaps || r.Params.W != 0 || r.UpperBound.Cmp(words) != 0 || r.Efficiency > 1e-50 {
		t.Errorf("%+v", r)
	}
}

// boaster claims that its code is open, but only once it has given the size.
type boaster struct {
	sdk.CodeFamily
	built bool
}

func (b *boaster) Efficiency(ctx context.Context, p sdk.Params) (sdk.Efficiency, error) {
	b.built = true
	return b.CodeFamily.Efficiency(ctx, p)
}

func (b *boaster) Parameters(context.Context, sdk.Params) (sdk.Claims, error) {
	if b.built {
		return sdk.Claims{Cyclic: sdk.No}, nil
	}
	return sdk.Claims{}, nil
}

func TestALateClaimIsHeldToo(t *testing.T) {
	t.Parallel()
	r, _ := verify.Family(t.Context(), &boaster{CodeFamily: balanced.New()}, scheme(4, 4, 4), verify.Options{})
	if r.Status != verify.Invalid || !strings.Contains(r.Reason, "cyclic is claimed") {
		t.Errorf("%+v", r)
	}
}
