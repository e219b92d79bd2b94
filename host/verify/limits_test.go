package verify

import (
	"context"
	"errors"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/method"
	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// No sound code exceeds a true bound, so the guard is tried on false findings.
func TestACodeAboveItsBoundIsNeverAccepted(t *testing.T) {
	j := &job{c: cases.Resolve(sdk.Params{N: 10, W: 3})}
	b, _ := bounds.For(10, 3)
	for how, want := range map[Method]string{
		BySample: "above the proven bound",
		ByWords:  "lrmhost itself is wrong",
		ByLaps:   "lrmhost itself is wrong",
	} {
		seen := facts{method: how, Verdict: proof.Verdict{Cyclic: true}, size: b.Cyclic.Size}
		if err := j.holdClaims(sdk.NewEfficiency(j.c.Params, seen.size), seen, b); err != nil {
			t.Errorf("%s, at the bound: %v", how, err)
		}
		seen.size = new(big.Int).Add(seen.size, big.NewInt(1))
		err := j.holdClaims(sdk.NewEfficiency(j.c.Params, seen.size), seen, b)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s, above the bound: %v", how, err)
		}
	}
}

// circling walks one 1 round the ring for ever. Only its repeats give it away.
type circling struct{ sdk.CodeFamily }

func (circling) Parameters(context.Context, sdk.Params) (sdk.Claims, error) { return sdk.Claims{}, nil }

func (circling) Efficiency(_ context.Context, p sdk.Params) (sdk.Efficiency, error) {
	return sdk.NewEfficiency(p, big.NewInt(1<<40)), nil
}

func (circling) Enumerate(_ context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	moves := make([]lrm.Move, r.Limit-1)
	for i := range moves {
		moves[i] = lrm.Move(i % p.N)
	}
	return errors.Join(sink.Start(lrm.NewWord(p.N, 0)), sink.Moves(moves))
}

func TestASampleFindsARepeat(t *testing.T) {
	r, _ := Family(t.Context(), circling{w1.New()}, sdk.Params{N: 100, W: 1}, Options{MaxWords: 1})
	if r.Status != Invalid || !strings.HasPrefix(r.Reason, "step 100: ") || !strings.HasSuffix(r.Reason, "repeats word 0") {
		t.Errorf("%+v", r)
	}
}

// All that is allocated bounds the peak, whatever the collector does.
func TestTheHashTableKeepsToItsPlan(t *testing.T) {
	p := sdk.Params{N: 1001, W: 3}
	path, _ := sdk.Stretch(t.Context(), w3singletrack.New(), p, sdk.Range{Limit: 500_000})
	j := &job{f: listFamily{path: path}, c: cases.Resolve(p)}
	size := big.NewInt(int64(path.Len()))
	plan := method.Choose(method.Situation{Case: j.c, Size: size, Limit: 1 << 30})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := j.walk(t.Context(), plan.Set, size)
	runtime.ReadMemStats(&after)
	if bytes := float64(after.TotalAlloc - before.TotalAlloc); err != nil || plan.Set != proof.Sparse || bytes > plan.Bytes {
		t.Errorf("%+v took %.0f bytes: %v", plan, bytes, err)
	}
}

type oneMove struct {
	sdk.CodeFamily
	first lrm.Word
	move  lrm.Move
}

func (o oneMove) Enumerate(_ context.Context, _ sdk.Params, _ sdk.Range, sink sdk.Sink) error {
	return errors.Join(sink.Start(o.first), sink.Moves([]lrm.Move{o.move}))
}

func TestAnIllegalMoveGetsItsLikelyCause(t *testing.T) {
	long := strings.Repeat("1100", 100)
	for _, c := range []struct {
		word string
		move lrm.Move
		want string
	}{
		{"0110000", 3, "off by one (move 2 is legal): move j takes"},
		{"0110000", 1, "off by one (move 2 is legal): move j takes"},
		{"0011000", 1, "meant to move a 1 left, but"},
		{"1010000", 1, "off by one (move 0 is legal), or meant to move a 1 left"},
		{"0000001", 7, "counted from 0 and taken mod n"},
		{"0100000", 8, "take moves mod n"},
		{"0110000", 5, "are 00, not 10\n"},
		{long, 302, "110011[00]110011"},
	} {
		v, _ := lrm.ParseWord(c.word)
		j := &job{f: oneMove{first: v, move: c.move}, c: cases.Resolve(sdk.Params{N: v.Len(), W: v.Weight()})}
		_, err := j.walk(t.Context(), proof.Sparse, big.NewInt(2))
		if err == nil || !strings.Contains(err.Error()+"\n", c.want) || len(err.Error()) > 300 {
			t.Errorf("got %v, want %q", err, c.want)
		}
		data, _ := Result{Status: Invalid, Err: err}.MarshalJSON()
		if !strings.Contains(string(data), `"fault":{"check":"moves","step":"1","words":["`+c.word+`"]}`) {
			t.Errorf("the word is not whole in %s", data)
		}
	}
}

func TestAFaultFoundWhileBuildingHasNoStep(t *testing.T) {
	info := sdk.Info{Name: "skips", Version: "1", Summary: "Skips a word", Citation: "None"}
	serves := func(context.Context, sdk.Params) (sdk.Claims, error) { return sdk.Claims{}, nil }
	f := sdk.New(info, serves, func(ctx context.Context, _ sdk.Params) (sdk.RankedCode, error) {
		return sdk.FromWords(ctx, slices.Values([]lrm.Word{lrm.NewWord(5, 0), lrm.NewWord(5, 1), lrm.NewWord(5, 3)}))
	})
	r, _ := Family(t.Context(), f, sdk.Params{N: 5, W: 1}, Options{})
	if r.Status != Invalid || !strings.HasPrefix(r.Reason, "word 2 of the list") {
		t.Errorf("got %s: %s", r.Status, r.Reason)
	}
}
