package sdk

import (
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Code is one Gray code, given by its first word and a rule for the next move. [New] turns
// codes into a family. Its methods may be called from several goroutines at once, and must not
// keep or change the words that they are given.
//
// A Code may also be a [LappedCode], a [Stepper], or a [RankedCode] and, on top of that, a [Streamer].
type Code interface {
	// First returns word 0.
	First() lrm.Word

	// Next returns the move from v, which is always a word of the code. The code ends when a move
	// leads back to the first word, or when Next returns [ErrEndOfCode].
	Next(v lrm.Word) (lrm.Move, error)
}

// A RankedCode knows its size and the index of each word. Without these the SDK learns both by
// walking the code, which limits next-state to codes that fit in memory.
type RankedCode interface {
	Code

	// Size returns the number of words.
	Size() *big.Int

	// Rank returns the index of v, which may be any state of the code's space, and
	// false if v is not in the code.
	Rank(v lrm.Word) (*big.Int, bool)

	// Unrank returns the word at an index in 0..Size()−1.
	Unrank(index *big.Int) lrm.Word
}

// A Streamer is a [RankedCode] or a [NecklacePath] with a faster way to list its moves than one
// call for each.
type Streamer interface {
	// Stream returns a function that fills each slice that it is given with the following moves,
	// starting with the move from the word at index from. It is never asked for more than exist.
	Stream(from *big.Int) (fill func(moves []lrm.Move))
}

// A Stepper is a cyclic [Code] or a [NecklacePath] that finds the next move, and refuses a word
// that is not its own, without finding the word's index.
type Stepper interface {
	// Step returns the move from v, which may be any state of the space. It returns false if v is
	// not in the code, or its necklace is not on the path.
	Step(v lrm.Word) (m lrm.Move, ok bool)
}
