package laps

import (
	"cmp"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A place is a word of a lap, before any rotation.
type place struct {
	lap      int
	position uint64
}

func (a place) compare(b place) int {
	return cmp.Or(cmp.Compare(a.lap, b.lap), cmp.Compare(a.position, b.position))
}

// An itinerary is the pieces of a code. A single word is held with From = To = 0.
type itinerary struct {
	n      int
	pieces []sdk.Piece
	starts []uint64 // the index in the code of each piece's first word
	size   uint64
}

func single(piece sdk.Piece) bool { return piece.Word.Len() > 0 }

func length(piece sdk.Piece) uint64 { return piece.To - piece.From + 1 }

func (it *itinerary) add(piece sdk.Piece) {
	it.pieces = append(it.pieces, piece)
	it.starts = append(it.starts, it.size)
	it.size += length(piece)
}

// rest returns which piece holds the word at an index, and the part of it from that word on.
func (it *itinerary) rest(index uint64) (int, sdk.Piece) {
	i, found := slices.BinarySearch(it.starts, index)
	if !found {
		i--
	}
	piece := it.pieces[i]
	piece.From += index - it.starts[i]
	return i, piece
}

// ends returns the places at which spans begin or end, in the order of the walk.
func (it *itinerary) ends() []place {
	var ends []place
	for _, piece := range it.pieces {
		if !single(piece) {
			ends = append(ends, place{piece.Lap, piece.From}, place{piece.Lap, piece.To})
		}
	}
	slices.SortFunc(ends, place.compare)
	return slices.Compact(ends)
}

// checkSpans is step 2: no two spans of one lap and rotation overlap.
func (it *itinerary) checkSpans() error {
	var spans []int
	for i, piece := range it.pieces {
		if !single(piece) {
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
func (it *itinerary) singleTrack() bool {
	if it.size%uint64(it.n) != 0 {
		return false
	}
	period := it.size / uint64(it.n)
	var shift int
	for index := uint64(0); index+period < it.size; {
		_, a := it.rest(index)
		_, b := it.rest(index + period)
		k, ok := it.rotation(a, b)
		if !ok || index > 0 && k != shift {
			return false
		}
		shift = k
		index += min(length(a), length(b))
	}
	return true
}

// rotation returns a k that rotates the first word of a into that of b, if there is one.
func (it *itinerary) rotation(a, b sdk.Piece) (k int, ok bool) {
	if single(a) && single(b) {
		return rotation(a.Word, b.Word)
	}
	ok = !single(a) && !single(b) && a.Lap == b.Lap && a.From == b.From
	return (b.Rotation - a.Rotation + it.n) % it.n, ok
}

// rotation returns a k in 0..n−1 with v.Rotate(k) = u, if there is one.
func rotation(v, u lrm.Word) (k int, ok bool) {
	vNecklace, vTurn := v.Necklace()
	uNecklace, uTurn := u.Necklace()
	return (uTurn - vTurn + v.Len()) % v.Len(), vNecklace.Equal(uNecklace)
}
