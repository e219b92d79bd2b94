package codefile

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// The bytes that shape the body of format 2.
const (
	endOfPieces = 0
	wordPiece   = 1
	spanPiece   = 2
	endOfLap    = 255
)

// newLapCoder follows whichever bit is rarer, so that steps are small at any weight.
func newLapCoder(h Header) *coder { return newCoder(h.N, 2*h.W > h.N) }

// lapWriter writes format 2. It gets only pieces in range and legal moves from the verifier.
type lapWriter struct {
	*writer
	coder *coder
	end   byte // of the part that is being written
	buf   []byte
}

func (w *lapWriter) Pieces(pieces []sdk.Piece) error {
	if w.body == nil {
		if err := w.begin(); err != nil {
			return err
		}
	}
	w.buf = w.buf[:0]
	for _, piece := range pieces {
		if piece.Word.Len() > 0 {
			w.buf = append(w.buf, wordPiece)
			w.appendWord(piece.Word)
			continue
		}
		w.buf = append(w.buf, spanPiece)
		for _, x := range []uint64{uint64(piece.Lap), uint64(piece.Rotation), piece.From, piece.To - piece.From} {
			w.buf = binary.AppendUvarint(w.buf, x)
		}
	}
	return w.write(w.buf)
}

func (w *lapWriter) appendWord(v lrm.Word) {
	free := 0
	for _, position := range w.coder.marks(v) {
		w.buf = binary.AppendUvarint(w.buf, uint64(position-free))
		free = position + 1
	}
}

func (w *lapWriter) Start(first lrm.Word) error {
	if err := w.Pieces(nil); err != nil { // begins the body, if the itinerary was empty
		return err
	}
	w.buf = append(w.buf[:0], w.end)
	w.end = endOfLap
	w.appendWord(first)
	w.coder.start(first)
	return w.write(w.buf)
}

func (w *lapWriter) Moves(moves []lrm.Move) error {
	buf := w.buf[:0]
	for _, m := range moves {
		buf = append(buf, byte(w.coder.encode(m)))
	}
	w.buf = buf
	return w.write(buf)
}

// sendLaps reads a body of format 2. What it says is for the sink to check.
func (f *File) sendLaps(ctx context.Context, sink sdk.LapSink) error {
	body, err := f.openBody(ctx)
	if err != nil {
		return err
	}
	defer body.Close()
	h := f.Header
	r := &lapReader{in: bufio.NewReaderSize(body, batchMoves), coder: newLapCoder(h), marks: min(h.W, h.N-h.W)}
	if err := r.sendPieces(ctx, sink, h.Size); err != nil {
		return err
	}
	for {
		if _, err := r.in.Peek(1); errors.Is(err, io.EOF) {
			return nil
		}
		if err := r.sendLap(ctx, sink); err != nil {
			return err
		}
	}
}

type lapReader struct {
	in    *bufio.Reader
	coder *coder
	marks int
	moves []lrm.Move
	err   error  // the first, after which nothing is read
	read  []byte // the numbers of the latest piece or word
}

// number reads a number, and returns 0 once there has been an error.
func (r *lapReader) number(most uint64) uint64 {
	if r.err != nil {
		return 0
	}
	x, err := binary.ReadUvarint(r.in)
	switch {
	case err != nil:
		r.err = unreadable(err)
	case x > most:
		r.err = damaged("it holds a number that is out of range")
	default:
		r.read = binary.AppendUvarint(r.read, x)
		return x
	}
	return 0
}

func unreadable(err error) error { return damaged(fmt.Sprintf("its laps cannot be read (%v)", err)) }

func (r *lapReader) word() lrm.Word {
	marks := make([]int, r.marks)
	free := 0
	for i := range marks {
		marks[i] = free + int(r.number(uint64(r.coder.n-free-(r.marks-i))))
		free = marks[i] + 1
	}
	return r.coder.word(marks)
}

// sendPieces passes on no piece that passes the size or comes again. A sink keeps every piece, and a few
// packed bytes can repeat one without end. After a repeat it reads on a little, in case the size is passed.
func (r *lapReader) sendPieces(ctx context.Context, sink sdk.LapSink, size uint64) error {
	var words uint64
	var repeat error
	places := map[string]int{}
	for i := 0; i < len(places)+1<<12 && ctx.Err() == nil; i++ {
		piece, more := r.piece()
		if !more {
			return cmp.Or(r.err, repeat)
		}
		words += piece.To - piece.From + 1
		earlier, again := places[string(r.read)]
		switch {
		case words > size:
			return damaged(fmt.Sprintf("its pieces pass the size that its header states, %d", size))
		case repeat != nil:
		case again:
			repeat = fault.Newf("laps", nil, "pieces %d and %d are the same, so they overlap", earlier, i)
		default:
			places[string(r.read)] = i
			r.err = sink.Pieces([]sdk.Piece{piece})
		}
	}
	return cmp.Or(ctx.Err(), repeat)
}

// piece reads a piece, unless the itinerary ends or there has been an error.
func (r *lapReader) piece() (piece sdk.Piece, ok bool) {
	r.read = r.read[:0]
	switch r.number(spanPiece) {
	case endOfPieces:
		return piece, false
	case wordPiece:
		piece.Word = r.word()
	case spanPiece:
		piece.Lap = int(r.number(math.MaxInt32))
		piece.Rotation = int(r.number(uint64(r.coder.n - 1)))
		piece.From = r.number(math.MaxInt64)
		piece.To = piece.From + r.number(math.MaxInt64)
	}
	return piece, r.err == nil
}

func (r *lapReader) sendLap(ctx context.Context, sink sdk.LapSink) error {
	r.read = r.read[:0]
	first := r.word()
	if r.err != nil {
		return r.err
	}
	r.coder.start(first)
	if err := sink.Start(first); err != nil {
		return err
	}
	for ctx.Err() == nil {
		steps, err := r.in.ReadSlice(endOfLap)
		ended := err == nil
		if ended {
			steps = steps[:len(steps)-1]
		} else if !errors.Is(err, bufio.ErrBufferFull) {
			return unreadable(err)
		}
		r.moves = r.moves[:0]
		for _, step := range steps {
			if int(step) >= r.marks {
				return damaged("it holds a step that is out of range")
			}
			r.moves = append(r.moves, r.coder.decode(int(step)))
		}
		if err := sink.Moves(r.moves); err != nil || ended {
			return err
		}
	}
	return ctx.Err()
}
