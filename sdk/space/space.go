// Package space says which states n cells can be in, and which moves lead between them.
//
// [OfWeight] gives the words of one weight under (1,2,n), and [OfScheme] all the states of any
// (s,t,n) scheme. In both, a state is an [lrm.Word] with a bit for each pair of cells that share a
// window, and move j pushes cell j+1 (mod n) to the top. docs/schemes.md has the model.
package space

import (
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// ErrUncounted means that counting the states would take more than seconds.
var ErrUncounted = errors.New("counting the states would take too long")

// A Space is a set of states and the moves between them. It is safe for concurrent use.
//
// Check, Format and Parse take any input. The other methods must be given states that Check accepts.
// Errors give only the cause, for the caller to put after its own account of where.
type Space interface {
	// Cells returns n, which is also the number of moves.
	Cells() int
	// Bits returns the length of a state.
	Bits() int
	// Comparisons returns how many pairs of cells a read compares.
	Comparisons() int

	// Check returns nil for a state of the space, and otherwise why v is none.
	Check(v lrm.Word) error
	// Apply makes move m in place. If that is illegal, it changes nothing and says why.
	Apply(v *lrm.Word, m lrm.Move) error
	// MoveTo returns the one legal move from v to u, or else why there is none.
	MoveTo(v, u lrm.Word) (lrm.Move, error)
	// NewPath returns the path of the one state first. A path does not check that moves are legal.
	NewPath(first lrm.Word) *lrm.Path

	// Format returns a state as one line: its bits under (1,2), and else its windows' permutations.
	Format(v lrm.Word) string
	// Parse is the inverse of Format. It returns only states that Check accepts.
	Parse(line string) (lrm.Word, error)

	// Count returns the number of states, or [ErrUncounted] at once.
	Count(ctx context.Context) (*big.Int, error)
}
