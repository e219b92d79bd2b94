package plugin

import (
	"context"
	"errors"
	"math/big"
	"net"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/test/bufconn"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

// scripted answers Info soundly, and Enumerate and Unrank with whatever it is told to.
type scripted struct {
	wire.UnimplementedCodeFamilyServer
	script func(replies)
}

func (scripted) Info(_ *wire.Request, s replies) error {
	return s.Send(&wire.Reply{Body: &wire.Reply_Info{Info: &wire.Description{Name: "scripted", Ranks: true}}})
}

func (s scripted) Enumerate(_ *wire.Request, stream replies) error {
	s.script(stream)
	return nil
}

func (s scripted) Unrank(r *wire.Request, stream replies) error { return s.Enumerate(r, stream) }

func connectTo(t *testing.T, script func(replies)) sdk.CodeFamily {
	t.Helper()
	return connectToService(t, scripted{script: script})
}

func connectToService(t *testing.T, service wire.CodeFamilyServer) sdk.CodeFamily {
	t.Helper()
	listener, server := bufconn.Listen(1<<16), grpc.NewServer(grpc.MaxRecvMsgSize(MaxRequestBytes))
	wire.RegisterCodeFamilyServer(server, service)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	conn, err := grpc.NewClient("passthrough:///buffer", grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithContextDialer(func(context.Context, string) (net.Conn, error) { return listener.Dial() }))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	f, err := Connect(t.Context(), conn, time.Minute, func(err error) error { return err })
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func sending(all ...*wire.Reply) func(replies) {
	return func(s replies) {
		for _, r := range all {
			_ = s.Send(r)
		}
	}
}

func word(s string) *wire.Reply { return &wire.Reply{Body: &wire.Reply_Word{Word: s}} }

func moves(packed string, runs ...uint64) *wire.Reply {
	return &wire.Reply{Body: &wire.Reply_Moves{Moves: &wire.Moves{Packed: []byte(packed), Runs: runs}}}
}

func progress(done uint64) *wire.Reply {
	return &wire.Reply{Body: &wire.Reply_Progress{Progress: &wire.Progress{Done: done}}}
}

func walk(ctx context.Context, f sdk.CodeFamily, visit func(lrm.Word) bool) error {
	return sdk.Walk(ctx, f, sdk.Params{N: 3, W: 1}, sdk.Range{}, visit)
}

func all(lrm.Word) bool { return true }

func TestMalformedReplies(t *testing.T) {
	for name, script := range map[string]func(replies){
		"nothing":            sending(),
		"moves first":        sending(moves("\x00\x00")),
		"two starts":         sending(word("100"), word("100")),
		"not bits":           sending(word("1x0")),
		"half a move":        sending(word("100"), moves("\x00")),
		"a run from nothing": sending(word("100"), moves("", 0, 1, 1)),
		"a huge run":         sending(word("100"), moves("\x00\x00\x01\x00\x02\x00\x00\x00", 4, 1<<62, 0)),
		"a lap first":        sending(lapOf(1), word("100")),
		"an empty lap":       sending(word("100"), lapOf(0)),
		"a huge lap":         sending(word("100"), lapOf(maxLap+1)),
		"two laps":           sending(word("100"), lapOf(1), lapOf(1)),
		"a late lap":         sending(word("100"), moves("\x00\x00"), lapOf(1)),
		"an echo of nothing": sending(word("100"), moves("\x00\x00"), echoOf(1, 1)),
		"an early echo":      sending(word("100"), lapOf(2), moves("\x00\x00"), echoOf(1, 1)),
		"a huge echo":        sending(word("100"), lapOf(1), moves("\x00\x00"), echoOf(maxEcho+1, 1)),
		"a huge shift":       sending(word("100"), lapOf(1), moves("\x00\x00"), echoOf(1, 4)),
		"another kind":       sending(&wire.Reply{Body: &wire.Reply_Index{Index: "1"}}),
		"too large":          sending(word("100"), moves(strings.Repeat("\x00", MaxReplyBytes))),
	} {
		f := connectTo(t, script)
		_, unrank := sdk.Unrank(t.Context(), f, sdk.Params{N: 3, W: 1}, big.NewInt(0))
		if err := walk(t.Context(), f, all); !errors.Is(err, ErrMalformed) || !errors.Is(unrank, ErrMalformed) {
			t.Errorf("%s: Enumerate says %v, and Unrank %v", name, err, unrank)
		}
	}
}

func TestTypedErrorsSurviveTheWire(t *testing.T) {
	for _, kind := range []error{sdk.ErrNotServed, sdk.ErrNotInCode, sdk.ErrEndOfCode, sdk.ErrBadInput, sdk.ErrWrongCode} {
		f := connectTo(t, sending(&wire.Reply{Body: &wire.Reply_Failure{Failure: failureToWire(sdk.Errorf(kind, "why\x1b"))}}))
		if err := walk(t.Context(), f, all); !errors.Is(err, kind) || err.Error() != `why\x1b` {
			t.Errorf("%v comes back as %v", kind, err)
		}
	}
}

func TestTheWatchdogCountsOnlyRealProgress(t *testing.T) {
	const timeout = 400 * time.Millisecond
	impatient := func(script func(replies)) sdk.CodeFamily {
		f := connectTo(t, script)
		f.(rankedClient).timeout = timeout
		return f
	}
	for name, filler := range map[string]*wire.Reply{"the same progress": progress(1), "empty chunks": moves(""), "unknown replies": {}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := impatient(func(s replies) {
				for err := s.Send(word("100")); err == nil; time.Sleep(time.Millisecond) {
					err = s.Send(filler)
				}
			})
			if err := walk(t.Context(), f, all); !errors.Is(err, ErrTimeout) {
				t.Error(err)
			}
		})
	}
	t.Run("a slow search and a slow reader", func(t *testing.T) {
		t.Parallel()
		f := impatient(func(s replies) {
			for i := range uint64(60) {
				time.Sleep(timeout / 40)
				_ = s.Send(progress(i))
			}
			_ = s.Send(word("100"))
		})
		if err := walk(t.Context(), f, func(lrm.Word) bool { time.Sleep(3 * timeout / 2); return true }); err != nil {
			t.Error(err)
		}
	})
}

func TestAnOversizedRequestIsRefusedAtOnce(t *testing.T) {
	p := sdk.Params{N: 3, W: 1, Options: map[string]string{"x": strings.Repeat("x", MaxRequestBytes)}}
	if _, err := connectTo(t, sending()).Parameters(t.Context(), p); !errors.Is(err, sdk.ErrBadInput) {
		t.Error(err)
	}
}
