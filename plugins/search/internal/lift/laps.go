package lift

import (
	"context"

	"github.com/lrmhost/lrmhost/plugins/search/internal/join"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	batchPieces = 1 << 12
	batchMoves  = 1 << 15
)

// Laps sends the code that takes the spans in turn. Each cycle of necklaces that it uses is a lap,
// and the words of the doubled cover go one by one.
func (c *Cover) Laps(ctx context.Context, spans []join.Span, sink sdk.LapSink) error {
	it := &itinerary{cover: c, sink: sink, laps: map[int]int{}}
	for _, span := range spans {
		if err := it.add(span); err != nil {
			return err
		}
	}
	if err := sink.Pieces(it.pieces); err != nil {
		return err
	}
	buf := make([]lrm.Move, batchMoves)
	for _, o := range it.used {
		if err := c.whole.sendLap(ctx, o, buf, sink); err != nil {
			return err
		}
	}
	return nil
}

// itinerary cuts spans into pieces, and sends all but the last batch of them.
type itinerary struct {
	cover  *Cover
	sink   sdk.LapSink
	pieces []sdk.Piece
	used   []orbit
	laps   map[int]int // by orbit: its place in used
}

func (it *itinerary) add(span join.Span) error {
	for span.Len > 0 {
		if len(it.pieces) == batchPieces {
			if err := it.sink.Pieces(it.pieces); err != nil {
				return err
			}
			it.pieces = it.pieces[:0]
		}
		piece := it.firstPiece(span)
		it.pieces = append(it.pieces, piece)
		words := int64(piece.To-piece.From) + 1
		span.Start += words
		span.Len -= words
	}
	return nil
}

func (it *itinerary) firstPiece(span join.Span) sdk.Piece {
	whole := it.cover.whole
	if span.Start >= whole.size() {
		return sdk.Piece{Word: it.cover.Word(span.Start)}
	}
	step, rotation, left := whole.locate(span.Start)
	i := whole.orbitAt(step)
	if _, known := it.laps[i]; !known {
		it.laps[i] = len(it.used)
		it.used = append(it.used, whole.orbits[i])
	}
	from := step - whole.orbits[i].start
	to := from + min(left, span.Len) - 1
	return sdk.Piece{Lap: it.laps[i], Rotation: rotation, From: uint64(from), To: uint64(to)}
}

func (l *lift) sendLap(ctx context.Context, o orbit, buf []lrm.Move, sink sdk.LapSink) error {
	if err := sink.Start(l.row.Word(o.start)); err != nil {
		return err
	}
	for step, last := o.start, o.start+o.Length-1; step < last; step += batchMoves {
		if err := ctx.Err(); err != nil {
			return err
		}
		moves := buf[:min(last-step, batchMoves)]
		l.row.Moves(step, moves)
		if err := sink.Moves(moves); err != nil {
			return err
		}
	}
	return nil
}
