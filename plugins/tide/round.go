package tide

import (
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// start returns the places of the 1s of u0 110 Z(c), the word at which the round of u starts.
func (s shape) start(u walk) []int {
	return append(others(u, 2*s.w), s.placesInTail('1', "110"+s.z(s.checksum(u)))...)
}

// round appends the moves of the round of u, and returns the next walk too.
func (s shape) round(moves []lrm.Move, u walk) ([]lrm.Move, walk) {
	next, f := s.after(u)
	zc, zf, zcNext := s.z(s.checksum(u)), s.z(f), s.z(s.checksum(next))

	// Step 1, to 0u 110 Z(c): each 1 of the field steps right, last first.
	for _, place := range slices.Backward(others(u, 2*s.w)) {
		moves = append(moves, lrm.Move(place))
	}

	// Step 2, to 0u 10 Z(f) 1.
	moves = s.slideTail(moves, "110"+zc, "10"+zf+"1")

	// Step 3, to 1u 10 Z(f) 0: the last 1 crosses the ends.
	moves = append(moves, lrm.Move(s.n-1))

	// Step 4, to v 100 Z(c′), where v is 1u with its first f 0s at home.
	field := slices.Clone(u)
	shift(field, 1)
	moves = slide(moves, field[:f], next[:f])
	moves = s.slideTail(moves, "10"+zf+"0", "100"+zcNext)

	// Step 5, to v 010 Z(c′).
	moves = append(moves, lrm.Move(s.tag()))

	// Step 6, to u′0 110 Z(c′): the other 0s slide to u′, and then that of the tag enters the field.
	moves = slide(moves, field[f:], next[f:])
	return append(moves, lrm.Move(s.tag()-1)), next
}

// slide appends the moves that step some 0s left, first to last, each all the way to its new place.
func slide(moves []lrm.Move, from, to []int) []lrm.Move {
	for i, place := range from {
		for ; place > to[i]; place-- {
			moves = append(moves, lrm.Move(place-1))
		}
	}
	return moves
}

// slideTail is slide for the tail of a word: all that follows the field.
func (s shape) slideTail(moves []lrm.Move, from, to string) []lrm.Move {
	return slide(moves, s.placesInTail('0', from), s.placesInTail('0', to))
}

// placesInTail returns the places in the whole word of the 0s, or the 1s, of its tail.
func (s shape) placesInTail(bit rune, tail string) []int {
	places := make([]int, 0, len(tail))
	for j, c := range tail {
		if c == bit {
			places = append(places, s.tag()+j)
		}
	}
	return places
}
