// Package bounds gives proven upper bounds on the size of a Gray code, each with
// its reason. The proofs are in docs/bounds.md; theorems are numbered as in M. Schwartz,
// "Constant-Weight Gray Codes for Local Rank Modulation", arXiv:1002.1436.
package bounds

import (
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Bounds is what is proven about the codes for one (n, w), or one (s,t,n).
type Bounds struct {
	N, W int
	// Scheme is zero at constant weight. With a scheme, W is 0 and Colours is nil.
	Scheme space.Scheme
	// Words is C(n, w), or the number of states of a scheme.
	Words *big.Int
	// Colours is the number of words of each colour, as [lrm.Colours] gives it.
	Colours []*big.Int
	// Cover is the most states of a scheme that disjoint cycles can cover, or nil if it was not computed.
	Cover *big.Int
	// Cyclic bounds the cyclic codes, and Path all codes, open or cyclic.
	Cyclic, Path Bound
	// Reasons lists every argument that applies, those of Cyclic and Path among them.
	Reasons []Reason
}

// A Bound is a size that no code exceeds.
type Bound struct {
	Size   *big.Int
	Reason Reason
}

// A Reason is one argument about (n, w).
type Reason struct {
	// ID is one of "colour", "two-laps", "parity", "parity-passed", "parity-untested", "path",
	// "theorem-4", "theorem-5", "theorem-6", "theorem-8" and "theorem-10"; or for a scheme "states",
	// "uncounted", "cover", "cover-passed" and "cover-untested". More may be added.
	ID string
	// Text states the argument in one sentence, with the figures of this case.
	Text string
}

// For returns the bounds for (n, w). It fails only where [lrm.CheckParams] does.
func For(n, w int) (Bounds, error) {
	if err := lrm.CheckParams(n, w); err != nil {
		return Bounds{}, err
	}
	b := Bounds{N: n, W: w, Words: lrm.Words(n, w), Colours: lrm.Colours(n, w)}
	least := slices.MinFunc(b.Colours, (*big.Int).Cmp)
	rounds := new(big.Int).Mul(big.NewInt(int64(n)), least)
	b.Cyclic = Bound{Size: rounds, Reason: b.note("colour",
		"a cycle holds equally many words of each of the %d colours, and the rarest colour has %s", n, text.Count(least))}

	switch k := min(w, n-w); {
	case k == 2:
		laps := Bound{Size: big.NewInt(2 * int64(n)), Reason: b.note("two-laps",
			"at weight 2 a cycle winds at most twice round a Möbius band, so it has at most 2n = %d words "+
				"(Horovitz and Etzion, arXiv:1404.5021)", 2*n)}
		if laps.Size.Cmp(rounds) < 0 {
			b.Cyclic = laps
		}
	case k == 3 && n%3 != 0:
		b.testParity()
	}

	run := surplusRun(b.Colours, least)
	b.Path = Bound{Size: new(big.Int).Add(rounds, big.NewInt(int64(run))), Reason: b.note("path",
		"a path takes the colours in turn: at most %s full rounds, and %d more words from the longest run of commoner colours",
		text.Count(least), run)}
	b.noteTheorems(least)
	return b, nil
}

// surplusRun returns the longest cyclic run of colours that have more than least words.
func surplusRun(colours []*big.Int, least *big.Int) int {
	longest, run := 0, 0
	for a := range 2 * len(colours) {
		if c := colours[a%len(colours)]; c == least || c.Cmp(least) == 0 {
			run = 0
		} else {
			run++
		}
		longest = max(longest, run)
	}
	return longest
}
