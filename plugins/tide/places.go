package tide

import (
	"bytes"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A place counts the bits to its left. It names a move too: the place that a 1 leaves, as it steps
// right, and that a 0 reaches, as it steps left.
type place = lrm.Move

// placesOf returns the places of the 0s, or of the 1s, in some bits.
func placesOf(bit byte, bits string) []place { return appendPlaces(nil, bit, bits) }

func appendPlaces[Bits string | []byte](places []place, bit byte, bits Bits) []place {
	count := len(places)
	places = slices.Grow(places, len(bits))[:count+len(bits)]
	for j := range len(bits) { // with no branch, since the bits of a walk are as good as random
		places[count] = place(j)
		count += int(bits[j]^bit)&1 ^ 1
	}
	return places[:count]
}

// spell returns the bits that have 0s at the given places, and 1s elsewhere.
func spell(zeros []place, length int) []byte {
	bits := bytes.Repeat([]byte{'1'}, length)
	for _, at := range zeros {
		bits[at] = '0'
	}
	return bits
}

func sum(places []place) int {
	total := 0
	for _, at := range places {
		total += int(at)
	}
	return total
}

// shift adds to each of the places, and returns them. Left of 0 is a place that no walk has.
func shift(places []place, by int) []place {
	for i := range places {
		places[i] += place(by)
	}
	return places
}
