package verify_test

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// large has 1.4 million words, too many to be walked by default.
var large = sdk.Params{N: 205, W: 3}

type counter struct{ pieces, moves int64 }

func (c *counter) Pieces(pieces []sdk.Piece) error {
	c.pieces += int64(len(pieces))
	return nil
}

func (c *counter) Start(lrm.Word) error { return nil }

func (c *counter) Moves(moves []lrm.Move) error {
	c.moves += int64(len(moves))
	return nil
}

func TestEachWayGivesTheSameVerdict(t *testing.T) {
	t.Parallel()
	var words, laps counter
	for _, c := range []struct {
		name   string
		f      sdk.CodeFamily
		w      int
		o      verify.Options
		method verify.Method
	}{
		{"plain", w3singletrack.New(), 3, verify.Options{TeeLaps: &laps}, verify.ByLaps},
		{"mirrored", w3singletrack.New(), 202, verify.Options{SpotCheck: true}, verify.ByLaps},
		{"every word", w3singletrack.New(), 3, verify.Options{EveryWord: true}, verify.ByBoth},
		{"a tee", w3singletrack.New(), 3, verify.Options{Tee: &words}, verify.ByWords},
		{"no laps", withoutLaps(w3singletrack.New()), 3, verify.Options{}, verify.ByWords},
	} {
		r, _ := verify.Family(t.Context(), c.f, sdk.Params{N: large.N, W: c.w}, c.o)
		if r.Status != verify.Verified || r.Method != c.method || r.SingleTrack != sdk.Yes {
			t.Fatalf("%s: %+v", c.name, r)
		}
		if strings.Contains(r.Coverage, "were not checked") == c.o.SpotCheck {
			t.Errorf("%s: %s", c.name, r.Coverage)
		}
	}
	if laps.pieces != int64(large.N) || laps.pieces*(laps.moves+1) != words.moves+1 {
		t.Errorf("the tees got %+v and %+v", laps, words)
	}
}

func TestWhatFitsDecidesTheWay(t *testing.T) {
	t.Parallel()
	f := w3singletrack.New()
	p := sdk.Params{N: 1001, W: 3}
	roomy := sdk.WithMemoryLimit(t.Context(), uint64(verify.Memory(p, nil, true)))
	if r, _ := verify.Family(roomy, f, p, verify.Options{}); r.Method != verify.ByLaps {
		t.Errorf("with room for the laps: %+v", r)
	}
	if r, _ := verify.Family(roomy, f, p, verify.Options{EveryWord: true}); !errors.Is(r.Err, verify.ErrTooLarge) {
		t.Errorf("every word: %+v", r)
	}
	if r, _ := verify.Family(roomy, f, p, verify.Options{Tee: &counter{}}); r.Status != verify.Sampled {
		t.Errorf("with a tee: %+v", r)
	}
	tight := sdk.WithMemoryLimit(t.Context(), 10_000)
	if r, _ := verify.Family(tight, f, p, verify.Options{}); r.Status != verify.Sampled || !strings.Contains(r.Reason, "the laps need") {
		t.Errorf("with room for nothing: %+v", r)
	}
}

// altered is w3singletrack with some methods replaced.
type altered struct {
	sdk.CodeFamily
	sdk.Ranker
	sdk.Lapper
}

func sound() altered {
	f := w3singletrack.New()
	return altered{f, f.(sdk.Ranker), f.(sdk.Lapper)}
}

// badEnd makes a wrong last move, which its laps do not have.
type badEnd struct{ altered }

func (b badEnd) Enumerate(ctx context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	if r.Limit > 1<<22 { // the head, which is sound
		return b.altered.Enumerate(ctx, p, r, sink)
	}
	path, err := sdk.Stretch(ctx, b.altered, p, r)
	if err != nil {
		return err
	}
	moves := append([]lrm.Move{}, path.Moves()...)
	if _, closes := path.Word(len(moves)).MoveTo(lrm.NewWord(p.N, 0, 1, 2)); closes {
		moves[len(moves)-1] += 7
	}
	return errors.Join(sink.Start(path.Word(0)), sink.Moves(moves))
}

func TestSoundLapsDoNotCoverForAWrongEnumeration(t *testing.T) {
	t.Parallel()
	r, _ := verify.Family(t.Context(), badEnd{sound()}, large, verify.Options{})
	if fault, ok := errors.AsType[*verify.Fault](r.Err); !ok || fault.Check != "moves" {
		t.Errorf("%+v", r)
	}
	roomForLaps := sdk.WithMemoryLimit(t.Context(), 2<<20)
	r, _ = verify.Family(roomForLaps, badEnd{sound()}, sdk.Params{N: 1001, W: 3}, verify.Options{Seed: 1})
	if r.Status != verify.Invalid || !strings.Contains(r.Reason, "step 166336169: move 1006") {
		t.Errorf("%+v", r)
	}
}

type deniesTrack struct{ altered }

func (deniesTrack) Parameters(context.Context, sdk.Params) (sdk.Claims, error) {
	return sdk.Claims{SingleTrack: sdk.No}, nil
}

type wrongNext struct{ altered }

func (wrongNext) Next(context.Context, sdk.Params, lrm.Word) (lrm.Move, error) { return 0, nil }

type wrongRank struct{ altered }

func (wrongRank) Rank(context.Context, sdk.Params, lrm.Word) (*big.Int, error) {
	return new(big.Int), nil
}

func TestClaimsAndAnswersAreHeldAgainstTheLaps(t *testing.T) {
	t.Parallel()
	for check, f := range map[string]sdk.CodeFamily{
		"single-track": deniesTrack{sound()},
		"next":         wrongNext{sound()},
		"rank":         wrongRank{sound()},
	} {
		r, _ := verify.Family(t.Context(), f, large, verify.Options{SpotCheck: true, Seed: 1})
		if fault, ok := errors.AsType[*verify.Fault](r.Err); !ok || fault.Check != check {
			t.Errorf("%s: %+v", check, r)
		}
	}
}
