package tide

import (
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A round lifts a walk u by two levels, and counts it on to u′.
type round struct {
	start []byte // u0 110 Z(c)
	moves []lrm.Move
	next  walk // u′
}

// round lists the six steps from u. It overwrites spare, which may be nil.
func (s shape) round(u walk, spare []lrm.Move) round {
	next, f := s.after(u)
	zc, zf, zcNext := s.z(s.checksum(u)), s.z(f), s.z(s.checksum(next))
	start := spell(u, s.n)
	copy(start[2*s.w:], "0110"+zc)
	moves := slices.Grow(spare[:0], s.n+s.n/8) // room for most rounds

	// Step 1, to 0u 110 Z(c): each 1 of the field steps right, last first.
	moves = appendPlaces(moves, '1', start[:s.tag()])
	slices.Reverse(moves)

	// Step 2, to 0u 10 Z(f) 1.
	moves = slide(moves, s.inTail('0', "110"+zc), s.inTail('0', "10"+zf+"1"))

	// Step 3, to 1u 10 Z(f) 0: the last 1 crosses the ends.
	moves = append(moves, place(s.n-1))

	// Step 4, to v 100 Z(c′), where v is 1u with its first f 0s at home, as they are in u′.
	moves = slide(moves, shift(slices.Clone(u[:f]), 1), next[:f])
	moves = slide(moves, s.inTail('0', "10"+zf+"0"), s.inTail('0', "100"+zcNext))

	// Step 5, to v 010 Z(c′).
	moves = append(moves, place(s.tag()))

	// Step 6, to u′0 110 Z(c′): each 0 after the first f+1 steps left, and then that of the tag.
	moves = append(moves, next[min(f+1, s.w):]...)
	moves = append(moves, place(s.tag()-1))

	return round{start: start, moves: moves, next: next}
}

// slide appends the moves that step some 0s left, first to last, each all the way to its new place.
func slide(moves []lrm.Move, from, to []place) []lrm.Move {
	for i, at := range from {
		for ; at > to[i]; at-- {
			moves = append(moves, at-1)
		}
	}
	return moves
}

// inTail returns the places in the whole word of the 0s, or the 1s, of all that follows the field.
func (s shape) inTail(bit byte, tail string) []place { return shift(placesOf(bit, tail), s.tag()) }

// startSum returns the sum of the places of the 1s in the word that starts the round of u.
func (s shape) startSum(u walk) int {
	field := s.sumOfOnes(u)
	return field + sum(s.inTail('1', "110"+s.z(s.reduce(field))))
}

// play returns the word that the first moves of a round lead to.
func (r round) play(made int) []byte {
	word := slices.Clone(r.start)
	for _, m := range r.moves[:made] {
		to := int(m) + 1
		if to == len(word) {
			to = 0
		}
		word[m], word[to] = '0', '1'
	}
	return word
}
