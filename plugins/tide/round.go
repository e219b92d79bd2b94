package tide

import (
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A round lifts a walk u by two levels, and counts it on to u′.
type round struct {
	start string // u0 110 Z(c)
	moves []lrm.Move
	next  walk // u′
}

func (s shape) round(u walk) round {
	next, f := s.after(u)
	zc, zf, zcNext := s.z(s.checksum(u)), s.z(f), s.z(s.checksum(next))
	field := spell(u, 2*s.w) + "0"

	// Step 1, to 0u 110 Z(c): each 1 of the field steps right, last first.
	moves := placesOf('1', field)
	slices.Reverse(moves)
	moves = slices.Grow(moves, s.w+4*s.k+8) // room for most rounds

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

	return round{start: field + "110" + zc, moves: moves, next: next}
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
func (r round) play(made int) string {
	word := []byte(r.start)
	for _, m := range r.moves[:made] {
		to := int(m) + 1
		if to == len(word) {
			to = 0
		}
		word[m], word[to] = '0', '1'
	}
	return string(word)
}
