// Package proof decides whether a code is legal, new at every word, cyclic and single-track, and
// measures its height. It takes moves and gives a verdict. Whom to ask for them, which proof to use
// and how much memory to spend are for others to decide.
//
// There are two proofs, and docs/verification.md and docs/laps.md say why they are proofs.
//
//   - [Words], in words.go, walks every word. It keeps the words in an exact set, dense.go or
//     sparse.go, and follows the single track in track.go or columns.go.
//   - [Laps], in laps.go and itinerary.go, takes five steps on the code's necklaces, which number.go numbers.
//
// Both use bitmap.go and height.go. Neither may be called again after it has returned an error.
package proof

// A Verdict is what has been proved of a code whose moves are all legal and whose words all differ.
type Verdict struct {
	Size   uint64
	Cyclic bool
	// SingleTrack is false for an open code, and for states that are not words of bits.
	SingleTrack bool
	// Height is the greatest height of a word at w = n/2, and otherwise 0.
	Height int
}
