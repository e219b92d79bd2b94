package plugin

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

func lapOf(length uint32) *wire.Reply { return &wire.Reply{Body: &wire.Reply_Lap{Lap: length}} }

func echoOf(count, shift uint32) *wire.Reply {
	return &wire.Reply{Body: &wire.Reply_Echo{Echo: &wire.Echo{Count: count, Shift: shift}}}
}

type movesTo func([]lrm.Move)

func (movesTo) Start(lrm.Word) error { return nil }

func (take movesTo) Moves(moves []lrm.Move) error {
	take(moves)
	return nil
}

// laps follows the protocol's words, one move at a time.
func laps(first []lrm.Move, shift, n, count int) []lrm.Move {
	moves := make([]lrm.Move, count)
	for i := range moves {
		moves[i] = lrm.Move((int(first[i%len(first)]) + shift*(i/len(first))) % n)
	}
	return moves
}

// relay sends moves through an echoer and a client. It also returns how many went as echoes.
func relay(t *testing.T, n, length, batch int, sent []lrm.Move) (got []lrm.Move, echoed int, err error) {
	t.Helper()
	counts := make(chan int, 1)
	f := connectTo(t, func(s replies) {
		count := 0
		e := &echoer{lap: lap{n: n, length: length}}
		e.chunks.send = func(r *wire.Reply) error {
			count += int(r.GetEcho().GetCount())
			return s.Send(r)
		}
		_ = e.Start(lrm.NewWord(n, 0))
		for moves := range slices.Chunk(sent, batch) {
			_ = e.Moves(moves)
		}
		_ = e.flush()
		counts <- count
	})
	err = f.Enumerate(t.Context(), sdk.Params{N: n, W: 1}, sdk.Range{}, movesTo(func(moves []lrm.Move) { got = append(got, moves...) }))
	return got, <-counts, err
}

func TestEchoesGiveTheMovesThatWereSentRightOrWrong(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		n := rapid.SampledFrom([]int{2, 7, 1001, 1 << 15, 1<<15 + 1, lrm.MaxN}).Draw(r, "n")
		first := make([]lrm.Move, rapid.SampledFrom([]int{1, 2, 17, 300, echoBatch + 5}).Draw(r, "lap"))
		for i, seed := 0, rapid.IntRange(0, n-1).Draw(r, "seed"); i < len(first); i++ {
			first[i] = lrm.Move((seed + i*i/3) % n)
		}
		count := rapid.IntRange(0, 4*len(first)+600).Draw(r, "moves")
		sent := laps(first, rapid.IntRange(0, n-1).Draw(r, "shift"), n, count)
		damaged := count > 0 && rapid.Bool().Draw(r, "damaged")
		if damaged {
			sent[rapid.IntRange(0, count-1).Draw(r, "at")] ^= 1 << rapid.IntRange(0, 15).Draw(r, "bit")
		}
		got, echoed, err := relay(t, n, len(first), rapid.SampledFrom([]int{1, 5, 257, 1 << 15}).Draw(r, "batch"), sent)
		if err != nil || !slices.Equal(got, sent) {
			r.Fatalf("sent %d moves, and got %d or others: %v", count, len(got), err)
		}
		if want := max(0, count-len(first)); !damaged && echoed != want {
			r.Fatalf("%d moves went as echoes, not %d", echoed, want)
		}
	})
}

func TestOnlyALongStretchOfASingleTrackCodeGetsALap(t *testing.T) {
	for _, c := range []struct {
		claim sdk.Claim
		size  *big.Int
		limit uint64
		want  int
	}{
		{sdk.Yes, big.NewInt(166_336_170), 0, 166_170},
		{sdk.Yes, big.NewInt(166_336_170), 1 << 20, 166_170},
		{sdk.Yes, big.NewInt(166_336_170), 4096, 0},
		{sdk.Yes, big.NewInt(1001 * maxLap), 0, maxLap},
		{sdk.Yes, big.NewInt(1001 * (maxLap + 1)), 0, 0},
		{sdk.Yes, big.NewInt(1001), 0, 0},
		{sdk.Yes, big.NewInt(-166_336_170), 0, 0},
		{sdk.Yes, nil, 0, 0},
		{sdk.Unknown, big.NewInt(166_336_170), 0, 0},
	} {
		if got := lapLength(1001, sdk.Claims{SingleTrack: c.claim, Size: c.size}, c.limit); got != c.want {
			t.Errorf("%+v: a lap of %d", c, got)
		}
	}
}

func TestALongEchoCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	count := 0
	f := connectTo(t, sending(word("100"), lapOf(1), moves("\x00\x00"), echoOf(maxEcho, 1)))
	err := f.Enumerate(ctx, sdk.Params{N: 3, W: 1}, sdk.Range{}, movesTo(func(moves []lrm.Move) {
		count += len(moves)
		if count > 10 {
			cancel()
		}
	}))
	if !errors.Is(err, context.Canceled) || count > 2*echoBatch {
		t.Errorf("%v, after %d moves", err, count)
	}
}

func FuzzEcho(f *testing.F) {
	f.Add(uint16(5), uint32(2), []byte{0, 1, 2}, uint16(40), uint32(2))
	f.Add(uint16(1), uint32(1), []byte{3}, uint16(9), uint32(0))
	f.Fuzz(func(t *testing.T, size uint16, length uint32, data []byte, count uint16, shift uint32) {
		var got []lrm.Move
		for _, b := range data {
			got = append(got, lrm.Move(b))
		}
		n := 2 + int(size)%(lrm.MaxN-1)
		l := lap{n: n}
		_ = l.announce(length)
		l.pass(got)
		err := l.replay(t.Context(), &wire.Echo{Count: uint32(count), Shift: shift}, movesTo(func(moves []lrm.Move) { got = append(got, moves...) }).Moves)
		sound := length > 0 && int64(length) <= int64(len(data)) && int(slices.Max(data[:length])) < n && shift < uint32(n)
		if sound != (err == nil) {
			t.Fatalf("sound is %v, and the error %v", sound, err)
		}
		if sound && !slices.Equal(got[len(data):], laps(got[:length], int(shift), n, len(data)+int(count))[len(data):]) {
			t.Fatal("these are not the moves that the protocol defines")
		}
	})
}
