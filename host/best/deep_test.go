package best_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// overflows is w3singletrack with a counter of 16 bits, in its itinerary or its enumeration.
type overflows struct {
	sdk.CodeFamily
	sdk.Ranker
	inLaps bool
}

type narrowPieces struct{ sdk.LapSink }

func (s narrowPieces) Pieces(pieces []sdk.Piece) error {
	for _, piece := range pieces {
		piece.To = uint64(uint16(piece.To))
		if err := s.LapSink.Pieces([]sdk.Piece{piece}); err != nil {
			return err
		}
	}
	return nil
}

func (o overflows) Laps(ctx context.Context, p sdk.Params, sink sdk.LapSink) error {
	if o.inLaps {
		sink = narrowPieces{sink}
	}
	return sdk.Laps(ctx, o.CodeFamily, p, sink)
}

// lateSlip drops a batch once nearly 2^20 words have gone by.
type lateSlip struct {
	sdk.Sink
	sent int
}

func (s *lateSlip) Moves(moves []lrm.Move) error {
	s.sent += len(moves)
	if s.sent > 1_000_000 {
		moves = []lrm.Move{moves[0], moves[0]}
	}
	return s.Sink.Moves(moves)
}

func (o overflows) Enumerate(ctx context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	if !o.inLaps {
		sink = &lateSlip{Sink: sink}
	}
	return o.CodeFamily.Enumerate(ctx, p, r, sink)
}

func TestAFaultThatNeedsALongLapLosesATie(t *testing.T) {
	t.Parallel()
	sound := w3singletrack.New()
	for _, c := range []struct {
		n      int
		inLaps bool
	}{{1001, true}, {1001, false}, {20003, false}} { // the last has too many necklaces to prove
		broken := host.InProcess(overflows{sound, sound.(sdk.Ranker), c.inLaps})
		broken.Name = "a-broken"
		choice, err := choose(t, sdk.Params{N: c.n, W: 3}, broken, host.InProcess(sound))
		if err != nil || choice.Source.Name != "w3singletrack" || !strings.Contains(fmt.Sprint(choice.Without), "a-broken: its code is invalid") {
			t.Errorf("%+v: chose %s without %v: %v", c, choice.Source.Name, choice.Without, err)
		}
	}
}

func TestASizeFromFloatingPointIsCalledInexact(t *testing.T) {
	t.Parallel()
	rounded := func(c *sdk.Claims) { c.Size = new(big.Int).Add(lrm.Words(128, 63), big.NewInt(1024)) }
	rival := &disguised{CodeFamily: caterpillar.New(), name: "rival", alter: rounded}
	_, err := choose(t, sdk.Params{N: 128, W: 63}, rival.source())
	if !strings.Contains(fmt.Sprint(err), "not exact, as if from floating point: it is 1,024 above") {
		t.Error(err)
	}
}

func TestOnlyThoseThatDeclareHeightsAreAskedUnlessEveryWordFits(t *testing.T) {
	t.Parallel()
	for height, want := range map[int]string{32: "tide", 33: "caterpillar"} {
		p := sdk.Params{N: 64, W: 32, Height: height}
		choice, err := choose(t, p, host.InProcess(tide.New()), host.InProcess(caterpillar.New()))
		if err != nil || choice.Source.Name != want || choice.Without != nil {
			t.Errorf("%v: chose %s without %v: %v", p, choice.Source.Name, choice.Without, err)
		}
	}
}

func TestTheSearchTimeIsHeldAgainstEstimates(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		limit    time.Duration
		estimate float64
		starts   bool
	}{{time.Hour, 600, true}, {time.Second, 2, false}, {time.Second, 0, true}, {0, 0, false}} {
		search := &disguised{CodeFamily: cover.New(), name: "search", alter: func(claims *sdk.Claims) { claims.Seconds = c.estimate }}
		ctx := best.WithSearchTime(t.Context(), c.limit)
		_, err := best.Start(ctx, []host.Source{search.source()}).Choose(ctx, sdk.Params{N: 9, W: 3})
		if search.made != c.starts || !c.starts && !strings.Contains(fmt.Sprint(err), "--search-time") {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
