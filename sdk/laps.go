package sdk

import (
	"context"
	"errors"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Lapper is a family that can give a code as laps and an itinerary. The host then proves the
// code on its necklaces, which are n times fewer than its words. Only constant weight has laps.
//
// A lap is a path of words of full period: a first word and its moves, with no closing move. No
// necklace may occur twice in all the laps together. The itinerary lists the code's pieces in order.
type Lapper interface {
	// Laps sends the very code that Enumerate gives. If this code has no laps, it sends nothing
	// and returns [errors.ErrUnsupported]. When sink returns an error, Laps stops and returns it.
	Laps(ctx context.Context, p Params, sink LapSink) error
}

// A LappedCode is a [Code] that has laps, as [Lapper] describes them. Each code from [Lift] is one.
type LappedCode interface {
	Code
	Laps(ctx context.Context, sink LapSink) error
}

// A Piece of an itinerary is a span of a rotated lap, or a single word in no lap's necklace.
type Piece struct {
	// Lap counts the laps from 0. Each word v of the span stands for v.Rotate(Rotation).
	Lap, Rotation int
	// From and To are the places in the lap of the span's first and last word, counted from 0.
	From, To uint64
	// Word, unless it has length 0, is the single word. The other fields are then ignored.
	Word lrm.Word
}

// A LapSink receives the whole itinerary, and then each lap in turn: one call of Start with its
// first word, and any number of calls of Moves. Its methods are called one at a time.
type LapSink interface {
	// Pieces is called with each batch of the itinerary. The sink must not keep or change the
	// slice, but may keep the words in it.
	Pieces(pieces []Piece) error
	Sink
}

// Laps sends any family's code as laps, or returns [errors.ErrUnsupported].
func Laps(ctx context.Context, f CodeFamily, p Params, sink LapSink) error {
	if lapper, ok := f.(Lapper); ok {
		return lapper.Laps(ctx, p, sink)
	}
	return errors.ErrUnsupported
}
