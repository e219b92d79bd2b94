package faulty

import (
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// LongLaps have faults that need a lap of more than a batch of moves, or than 16 bits can count.
// Each is w3singletrack with one slip.
var LongLaps = []WrongFamily{
	{Name: "skips-after-a-batch", Long: true, Case: "moves/n=459,w=3", New: streaming(func(l lap, from int64) func([]lrm.Move) {
		return func(moves []lrm.Move) {
			l.fill(moves, from)
			from += int64(len(moves)) + 1
		}
	})},
	{Name: "stream-uint16", Long: true, InProcess: true, Case: "moves/n=633,w=3", New: streaming(func(l lap, from int64) func([]lrm.Move) {
		var sent uint16
		return func(moves []lrm.Move) {
			l.fill(moves, from+int64(sent))
			sent += uint16(len(moves))
		}
	})},
	{Name: "stale-buffer", Long: true, InProcess: true, Case: "laps/n=459,w=3", New: func() sdk.CodeFamily {
		return editedLaps{CodeFamily: w3(), edit: func(_ par, sink sdk.LapSink) sdk.LapSink { return &staleSink{LapSink: sink} }}
	}},
	{Name: "itinerary-uint16", Long: true, Case: "laps/n=633,w=3", New: func() sdk.CodeFamily {
		return editedPieces(w3(), func(_ par, piece *sdk.Piece) { piece.To = uint64(uint16(piece.To)) })
	}},
}

// A lap is the path of necklaces of a lifted code, with a stream of its own.
type lap struct {
	code   borrowed
	length int64
	shift  int
	stream func(l lap, from int64) func([]lrm.Move)
}

// streaming returns w3singletrack, lifted from a path with another stream.
func streaming(stream func(lap, int64) func([]lrm.Move)) func() sdk.CodeFamily {
	return func() sdk.CodeFamily {
		sound := w3()
		return sdk.New(printedInfo("streaming"), sound.Parameters, func(c ctx, p par) (sdk.RankedCode, error) {
			e, err := sound.Efficiency(c, p)
			if err != nil {
				return nil, err
			}
			l := lap{code: borrowed{sound: sound, p: p}, length: e.Size.Int64() / int64(p.N), stream: stream}
			first, _ := l.At(new(big.Int))
			next, _ := l.At(big.NewInt(l.length))
			for !first.Rotate(l.shift).Equal(next) {
				l.shift++
			}
			return sdk.Lift(l)
		})
	}
}

func (l lap) Len() *big.Int { return big.NewInt(l.length) }

func (l lap) At(i *big.Int) (lrm.Word, lrm.Move) {
	v := l.code.Unrank(i)
	m, _ := l.code.Next(v)
	return v, m
}

func (l lap) Locate(v lrm.Word) (*big.Int, int, bool) {
	index, in := l.code.Rank(v)
	if !in {
		return nil, 0, false
	}
	return big.NewInt(index.Int64() % l.length), int(index.Int64()/l.length) * l.shift % v.Len(), true
}

func (l lap) Stream(from *big.Int) func([]lrm.Move) { return l.stream(l, from.Int64()) }

// fill writes the sound moves from a place on.
func (l lap) fill(moves []lrm.Move, from int64) { l.code.Stream(big.NewInt(from))(moves) }

// editedLaps is a family with a sound enumeration, whose laps go through another sink.
type editedLaps struct {
	sdk.CodeFamily
	edit func(par, sdk.LapSink) sdk.LapSink
}

func (f editedLaps) Laps(c ctx, p par, sink sdk.LapSink) error {
	return sdk.Laps(c, f.CodeFamily, p, f.edit(p, sink))
}

// staleSink fills its buffer once, and sends that for every batch.
type staleSink struct {
	sdk.LapSink
	buffer []lrm.Move
}

func (s *staleSink) Moves(moves []lrm.Move) error {
	if s.buffer == nil {
		s.buffer = slices.Clone(moves)
	}
	return s.LapSink.Moves(s.buffer[:len(moves)])
}

func editedPieces(sound sdk.CodeFamily, edit func(par, *sdk.Piece)) sdk.CodeFamily {
	return editedLaps{CodeFamily: sound, edit: func(p par, sink sdk.LapSink) sdk.LapSink {
		return pieceSink{LapSink: sink, edit: func(piece *sdk.Piece) { edit(p, piece) }}
	}}
}

type pieceSink struct {
	sdk.LapSink
	edit func(*sdk.Piece)
}

func (s pieceSink) Pieces(pieces []sdk.Piece) error {
	pieces = slices.Clone(pieces)
	for i := range pieces {
		s.edit(&pieces[i])
	}
	return s.LapSink.Pieces(pieces)
}
