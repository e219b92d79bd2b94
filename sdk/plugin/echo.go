package plugin

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

const (
	maxLap    = 1 << 22 // each end keeps at most 8 MiB
	maxEcho   = 1 << 24
	echoBatch = 1 << 14 // stays in the cache
)

// A lap is the start of a stream, which both ends keep. A single-track code is n rotations of one
// lap, so the rest can go as echoes: counts of moves that the host works out for itself. That spares
// only the wire. The plugin compares each move with its echo, and the host's sink gets every one.
type lap struct {
	n, length int
	moves     []lrm.Move
	inRange   bool   // all have come, and each is below n, so that it has rotations
	passed    uint64 // moves of the stream so far
	buf       []lrm.Move
}

// pass takes note of moves that cross the wire as themselves.
func (l *lap) pass(moves []lrm.Move) {
	if missing := l.length - len(l.moves); missing > 0 {
		l.moves = append(slices.Grow(l.moves, missing), moves[:min(len(moves), missing)]...)
		l.inRange = len(l.moves) == l.length && int(slices.Max(l.moves)) < l.n
	}
	l.passed += uint64(len(moves))
}

// echo returns up to count of the moves that come next, if each lap is the one before plus shift.
func (l *lap) echo(count, shift int) []lrm.Move {
	laps, at := l.passed/uint64(l.length), l.passed%uint64(l.length)
	n := uint64(l.n)
	l.buf = append(l.buf[:0], l.moves[at:min(int(at)+min(count, echoBatch), l.length)]...)
	lrm.RotateMoves(l.buf, int(laps%n*uint64(shift)%n), l.n)
	l.passed += uint64(len(l.buf))
	return l.buf
}

var errEcho = malformed("Enumerate", errors.New("a lap or its echo is not as the protocol says"))

// announce starts the host's lap.
func (l *lap) announce(length uint32) error {
	if length == 0 || length > maxLap || l.length > 0 || l.passed > 0 {
		return errEcho
	}
	l.length = int(length)
	return nil
}

// replay hands the moves of an echo to the host's sink.
func (l *lap) replay(ctx context.Context, e *wire.Echo, take func([]lrm.Move) error) error {
	if !l.inRange || e.GetCount() > maxEcho || e.GetShift() >= uint32(l.n) {
		return errEcho
	}
	for left := int(e.GetCount()); left > 0 && ctx.Err() == nil; {
		moves := l.echo(left, int(e.GetShift()))
		if err := take(moves); err != nil {
			return err
		}
		left -= len(moves)
	}
	return ctx.Err()
}

// echoer is the plugin's sdk.Sink. It sends what it can as echoes, and the rest as chunks.
type echoer struct {
	chunks  chunker
	lap     lap // of length 0 if there is none, or once a move has differed from its echo
	shift   int
	waiting int // moves that have matched their echo, and are not yet sent
}

// lapLength returns the lap that a family's claims promise, or 0 if echoes would gain little on a
// stretch of limit words. The claims need not be true: a move that differs from its echo goes as itself.
func lapLength(n int, claims sdk.Claims, limit uint64) int {
	if claims.SingleTrack != sdk.Yes || claims.Size == nil || !claims.Size.IsUint64() {
		return 0
	}
	size := claims.Size.Uint64()
	length := size / uint64(n)
	if length > maxLap || min(size, cmp.Or(limit, size)) < length+fullChunk {
		return 0
	}
	return int(length)
}

func (e *echoer) Start(first lrm.Word) error {
	if err := e.chunks.Start(first); err != nil || e.lap.length == 0 {
		return err
	}
	return e.chunks.send(&wire.Reply{Body: &wire.Reply_Lap{Lap: uint32(e.lap.length)}})
}

func (e *echoer) Moves(moves []lrm.Move) error {
	first := moves[:min(len(moves), e.lap.length-len(e.lap.moves))]
	e.lap.pass(first)
	if err := e.chunks.Moves(first); err != nil {
		return err
	}
	for moves = moves[len(first):]; len(moves) > 0 && e.lap.inRange; {
		if e.lap.passed == uint64(e.lap.length) {
			e.shift = (int(moves[0]) + e.lap.n - int(e.lap.moves[0])) % e.lap.n
		}
		echo := e.lap.echo(min(len(moves), maxEcho-e.waiting), e.shift)
		if !lrm.EqualMoves(echo, moves[:len(echo)]) {
			e.lap = lap{}
			return errors.Join(e.flush(), e.chunks.Moves(moves))
		}
		e.waiting += len(echo)
		moves = moves[len(echo):]
		// Each reply wakes both processes, so echoes grow with the stream; the host is soon far behind.
		if uint64(e.waiting) >= min(e.lap.passed/4, maxEcho) || time.Since(e.chunks.sent) >= sendEvery {
			if err := e.flush(); err != nil {
				return err
			}
		}
	}
	return e.chunks.Moves(moves)
}

// flush sends what is waiting: the end of the lap, if that has not gone yet, and then the echo.
func (e *echoer) flush() error {
	if err := e.chunks.flush(); err != nil || e.waiting == 0 {
		return err
	}
	echo := &wire.Echo{Count: uint32(e.waiting), Shift: uint32(e.shift)}
	e.waiting = 0
	e.chunks.sent = time.Now()
	return e.chunks.send(&wire.Reply{Body: &wire.Reply_Echo{Echo: echo}})
}
