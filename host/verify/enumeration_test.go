package verify_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// stumbles has sound laps. Its enumeration from the start ends before a step, or is illegal there.
type stumbles struct {
	sdk.CodeFamily
	sdk.Lapper
	step int
	ends bool
}

type stumblingSink struct {
	sdk.Sink
	left int
	ends bool
}

var errEnded = errors.New("ended")

func (s *stumblingSink) Moves(moves []lrm.Move) error {
	if s.left >= len(moves) {
		s.left -= len(moves)
		return s.Sink.Moves(moves)
	}
	if s.ends {
		return errors.Join(s.Sink.Moves(moves[:s.left]), errEnded)
	}
	return s.Sink.Moves(append(slices.Clone(moves[:s.left]), moves[s.left-1])) // no move can be made twice
}

func (s stumbles) Enumerate(ctx context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	if r.From == nil || r.From.Sign() == 0 {
		sink = &stumblingSink{Sink: sink, left: s.step - 1, ends: s.ends}
	}
	if err := s.CodeFamily.Enumerate(ctx, p, r, sink); !errors.Is(err, errEnded) {
		return err
	}
	return nil
}

func TestTheEnumerationIsComparedFarAndBlamedForItself(t *testing.T) {
	t.Parallel()
	f := w3singletrack.New()
	for _, c := range []struct {
		n, step int
		ranks   bool
	}{{101, 26_338, false}, {205, 26_338, false}, {1001, 1<<24 - 1, true}, {1201, 1<<28 - 1, false}} {
		for _, check := range []string{"size", "moves"} {
			ends := check == "size" // else it makes an illegal move
			wrong := stumbles{CodeFamily: f, Lapper: f.(sdk.Lapper), step: c.step, ends: ends}
			var family sdk.CodeFamily = wrong
			if c.ranks {
				family = struct {
					stumbles
					sdk.Ranker
				}{wrong, f.(sdk.Ranker)}
			}
			r, _ := verify.Family(t.Context(), family, sdk.Params{N: c.n, W: 3}, verify.Options{})
			fault, _ := errors.AsType[*verify.Fault](r.Err)
			if fault == nil || fault.Check != check || !ends && fault.Step.Int64() != int64(c.step) || strings.Contains(r.Reason, "laps") {
				t.Errorf("%+v, %s: %+v", c, check, r)
			}
		}
	}
}

func TestAResultSaysHowMuchWasCompared(t *testing.T) {
	t.Parallel()
	for n, want := range map[int]uint64{101: 0, 205: 0, 1001: 1 << 24} {
		r, _ := verify.Family(t.Context(), w3singletrack.New(), sdk.Params{N: n, W: 3}, verify.Options{})
		data, _ := r.MarshalJSON()
		partly := want > 0
		if r.Compared != want || r.PartlyCompared() != partly || strings.Contains(r.Coverage, "only in its first") != partly ||
			strings.Contains(string(data), `"compared":"16777216"`) != partly {
			t.Errorf("%s", data)
		}
	}
}

// rule moves one 1 round the ring, with a slip at bit 2.
type rule struct{ slip func() (lrm.Move, error) }

func (rule) First() lrm.Word { return lrm.NewWord(5, 0) }

func (r rule) Next(v lrm.Word) (lrm.Move, error) {
	if v.Bit(2) && r.slip != nil {
		return r.slip()
	}
	return lrm.Move(v.Ones()[0]), nil
}

func TestACodeThatEndsEarlySaysWhatEndedIt(t *testing.T) {
	t.Parallel()
	for want, code := range map[string]rule{
		"at word 2, 00100, where next-state says that the code ends": {func() (lrm.Move, error) { return 0, sdk.ErrEndOfCode }},
		"at word 4, 00001, from which next-state leads back":         {},
	} {
		claims := func(context.Context, sdk.Params) (sdk.Claims, error) { return sdk.Claims{Size: big.NewInt(6)}, nil }
		f := sdk.New(sdk.Info{Name: "rule"}, claims, func(context.Context, sdk.Params) (rule, error) { return code, nil })
		if r, _ := verify.Family(t.Context(), f, sdk.Params{N: 5, W: 1}, verify.Options{}); !strings.Contains(r.Reason, want) {
			t.Errorf("got %q, want %q", r.Reason, want)
		}
	}
}

func TestARepeatNamesBothPlaces(t *testing.T) {
	t.Parallel()
	for _, n := range []int{9, 600} { // in a bitmap, and in a table
		path := lrm.NewPath(lrm.NewWord(n, 0, 1, 2, 3))
		for step := range 4*n + 1 {
			_ = path.Append(lrm.Move((3 - step%4 + step/4) % n))
		}
		r, _ := verify.List(t.Context(), path)
		if fault, _ := errors.AsType[*verify.Fault](r.Err); fault == nil || fault.Step.Int64() != int64(4*n) || fault.Earlier.Sign() != 0 {
			t.Errorf("n = %d: %+v", n, r)
		}
	}
}
