package proof

import (
	"cmp"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Place is a word of a lap, before any rotation.
type Place struct {
	Lap      int
	Position uint64
}

// Compare orders places as the laps pass them.
func (a Place) Compare(b Place) int {
	return cmp.Or(cmp.Compare(a.Lap, b.Lap), cmp.Compare(a.Position, b.Position))
}

// An Itinerary is the pieces of a code. A single word is held with From = To = 0.
type Itinerary struct {
	n      int
	pieces []sdk.Piece
	starts []uint64 // the index in the code of each piece's first word
	size   uint64
}

// Single reports whether a piece is a single word, and not a span.
func Single(piece sdk.Piece) bool { return piece.Word.Len() > 0 }

// Length returns the number of words in a piece.
func Length(piece sdk.Piece) uint64 { return piece.To - piece.From + 1 }

func (it *Itinerary) add(piece sdk.Piece) {
	it.pieces = append(it.pieces, piece)
	it.starts = append(it.starts, it.size)
	it.size += Length(piece)
}

// Pieces returns the pieces, the index at which each begins, and the number of words in all.
func (it *Itinerary) Pieces() (pieces []sdk.Piece, starts []uint64, size uint64) {
	return it.pieces, it.starts, it.size
}

// Rest returns which piece holds the word at an index, and the part of it from that word on.
func (it *Itinerary) Rest(index uint64) (int, sdk.Piece) {
	i, found := slices.BinarySearch(it.starts, index)
	if !found {
		i--
	}
	piece := it.pieces[i]
	piece.From += index - it.starts[i]
	return i, piece
}

// An End is a place at which a span begins or ends.
type End struct {
	Place
	reach uint64 // the last position of the longest span from here
}

// Ends returns each end once, in the order of the walk.
func (it *Itinerary) Ends() []End {
	var ends []End
	for _, piece := range it.pieces {
		if !Single(piece) {
			ends = append(ends, End{Place{piece.Lap, piece.From}, piece.To}, End{Place{piece.Lap, piece.To}, piece.To})
		}
	}
	slices.SortFunc(ends, func(a, b End) int { return cmp.Or(a.Compare(b.Place), cmp.Compare(b.reach, a.reach)) })
	return slices.CompactFunc(ends, func(a, b End) bool { return a.Place == b.Place })
}

// checkSpans is step 2: no two spans of one lap and rotation overlap.
func (it *Itinerary) checkSpans() error {
	var spans []int
	for i, piece := range it.pieces {
		if !Single(piece) {
			spans = append(spans, i)
		}
	}
	slices.SortFunc(spans, func(i, j int) int {
		a, b := &it.pieces[i], &it.pieces[j]
		return cmp.Or(cmp.Compare(a.Lap, b.Lap), cmp.Compare(a.Rotation, b.Rotation), cmp.Compare(a.From, b.From))
	})
	for k := 1; k < len(spans); k++ {
		a, b := it.pieces[spans[k-1]], it.pieces[spans[k]]
		if a.Lap == b.Lap && a.Rotation == b.Rotation && b.From <= a.To {
			return faultf("pieces %d and %d overlap: both hold word %d of lap %d in rotation %d",
				spans[k-1], spans[k], b.From, b.Lap, b.Rotation)
		}
	}
	return nil
}

// singleTrack reports whether size/n steps always rotate the word by one amount. It relies on
// steps 1 to 3, by which a word has only one name.
func (it *Itinerary) singleTrack() bool {
	if it.size%uint64(it.n) != 0 {
		return false
	}
	period := it.size / uint64(it.n)
	var shift int
	for index := uint64(0); index+period < it.size; {
		_, a := it.Rest(index)
		_, b := it.Rest(index + period)
		k, ok := it.rotation(a, b)
		if !ok || index > 0 && k != shift {
			return false
		}
		shift = k
		index += min(Length(a), Length(b))
	}
	return true
}

// rotation returns a k that rotates the first word of a into that of b, if there is one.
func (it *Itinerary) rotation(a, b sdk.Piece) (k int, ok bool) {
	if Single(a) && Single(b) {
		return Rotation(a.Word, b.Word)
	}
	ok = !Single(a) && !Single(b) && a.Lap == b.Lap && a.From == b.From
	return (b.Rotation - a.Rotation + it.n) % it.n, ok
}

// Rotation returns a k in 0..n−1 with v.Rotate(k) = u, if there is one.
func Rotation(v, u lrm.Word) (k int, ok bool) {
	vNecklace, vTurn := v.Necklace()
	uNecklace, uTurn := u.Necklace()
	return (uTurn - vTurn + v.Len()) % v.Len(), vNecklace.Equal(uNecklace)
}
