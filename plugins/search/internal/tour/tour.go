// Package tour presents what a search found as a code, with rank, unrank and fast enumeration.
package tour

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/plugins/search/internal/join"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Row is the words of a cycle cover, laid out one cycle after another.
type Row interface {
	Word(place int64) lrm.Word
	Place(v lrm.Word) (int64, bool)
	// Moves fills moves with those from a place on. They stay within its cycle.
	Moves(place int64, moves []lrm.Move)
}

// A lappedRow can give a code that runs through its spans as laps.
type lappedRow interface {
	Laps(ctx context.Context, spans []join.Span, sink sdk.LapSink) error
}

// A Tour is a code that runs through spans of a Row. It is an sdk.RankedCode, an sdk.Streamer and
// an sdk.LappedCode.
type Tour struct {
	row           Row
	legs, byPlace []leg
	size          int64
}

type leg struct {
	join.Span
	index int64 // of its first word in the code
}

// New returns the code that takes the spans in turn.
func New(row Row, spans []join.Span) *Tour {
	t := &Tour{row: row}
	for _, span := range spans {
		if span.Len > 0 {
			t.legs = append(t.legs, leg{Span: span, index: t.size})
			t.size += span.Len
		}
	}
	t.byPlace = slices.SortedFunc(slices.Values(t.legs), func(a, b leg) int { return cmp.Compare(a.Start, b.Start) })
	return t
}

// locate returns the place of the word at an index, and how many more words its span has.
func (t *Tour) locate(index int64) (place, more int64) {
	i, _ := slices.BinarySearchFunc(t.legs, index+1, func(l leg, index int64) int { return cmp.Compare(l.index, index) })
	l := t.legs[i-1]
	return l.Start + index - l.index, l.index + l.Len - 1 - index
}

func (t *Tour) word(index int64) lrm.Word {
	place, _ := t.locate(index)
	return t.row.Word(place)
}

// First returns word 0.
func (t *Tour) First() lrm.Word { return t.word(0) }

// Size returns the number of words.
func (t *Tour) Size() *big.Int { return big.NewInt(t.size) }

// Unrank returns the word at an index.
func (t *Tour) Unrank(index *big.Int) lrm.Word { return t.word(index.Int64()) }

// Rank returns the index of a word.
func (t *Tour) Rank(v lrm.Word) (*big.Int, bool) {
	place, ok := t.row.Place(v)
	i, _ := slices.BinarySearchFunc(t.byPlace, place+1, func(l leg, place int64) int { return cmp.Compare(l.Start, place) })
	if !ok || i == 0 || place >= t.byPlace[i-1].Start+t.byPlace[i-1].Len {
		return nil, false
	}
	return big.NewInt(t.byPlace[i-1].index + place - t.byPlace[i-1].Start), true
}

// Next returns the move from a word of the code.
func (t *Tour) Next(v lrm.Word) (lrm.Move, error) {
	index, _ := t.Rank(v)
	if index.Int64() == t.size-1 {
		return 0, sdk.ErrEndOfCode
	}
	m, _ := v.MoveTo(t.word(index.Int64() + 1))
	return m, nil
}

// Stream lists the moves from an index on.
func (t *Tour) Stream(from *big.Int) func([]lrm.Move) {
	index := from.Int64()
	return func(moves []lrm.Move) {
		for len(moves) > 0 {
			place, more := t.locate(index)
			count := min(max(more, 1), int64(len(moves)))
			if more > 0 {
				t.row.Moves(place, moves[:count])
			} else {
				moves[0], _ = t.row.Word(place).MoveTo(t.word(index + 1))
			}
			moves = moves[count:]
			index += count
		}
	}
}

// Laps gives the code as laps, if its row is lifted from necklaces.
func (t *Tour) Laps(ctx context.Context, sink sdk.LapSink) error {
	row, ok := t.row.(lappedRow)
	if !ok {
		return errors.ErrUnsupported
	}
	spans := make([]join.Span, len(t.legs))
	for i, l := range t.legs {
		spans[i] = l.Span
	}
	return row.Laps(ctx, spans, sink)
}
