package join

import (
	"math/rand/v2"
	"testing"
)

func TestTheIndexFindsPiecesAcrossBlocks(t *testing.T) {
	var x index
	x.add(&piece{})
	for _, i := range rand.New(rand.NewPCG(1, 2)).Perm(5 * maxBlock) {
		x.add(&piece{Span: Span{Start: 3 * int64(i+1)}})
	}
	for place := range int64(15 * maxBlock) {
		if got := x.at(place).Start; got != place-place%3 {
			t.Fatalf("place %d is in the piece from %d", place, got)
		}
	}
}
