package cover

import "github.com/lrmhost/lrmhost/sdk/lrm"

// valleys is the row of a longest cycle of height 3, where the bound is n and no search is needed.
// From 1010… each 1 steps right in turn, and then each does so again.
type valleys struct{ w int }

func (r valleys) Word(place int64) lrm.Word {
	ones := make([]int, r.w)
	for i := range ones {
		steps := (int(place) + r.w - 1 - i) / r.w
		ones[i] = 2*i + steps
	}
	return lrm.NewWord(2*r.w, ones...)
}

func (r valleys) Place(v lrm.Word) (int64, bool) {
	place := int64(v.Colour()-r.Word(0).Colour()+v.Len()) % int64(v.Len())
	return place, v.Equal(r.Word(place))
}

func (r valleys) Moves(place int64, moves []lrm.Move) {
	for i := range moves {
		at := int(place) + i
		moves[i] = lrm.Move(2*(at%r.w) + at/r.w)
	}
}
