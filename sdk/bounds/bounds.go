// Package bounds gives proven upper bounds on the size of a Gray code, each with
// its reason. The proofs are in docs/bounds.md; theorems are numbered as in M. Schwartz,
// "Constant-Weight Gray Codes for Local Rank Modulation", arXiv:1002.1436.
package bounds

import (
	"context"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Bounds is what is proven about the codes for one (n, w), perhaps within a height, or for one (s,t,n).
type Bounds struct {
	N, W int
	// Scheme is zero at constant weight. With a scheme, W is 0 and Colours is nil.
	Scheme space.Scheme
	// Height, unless 0, confines Colours, Cover, Cyclic and Path to the words of at most that height.
	Height int
	// Words is C(n, w), whatever the height, or the number of states of a scheme.
	Words *big.Int
	// Within is the number of words within the height, or nil if there is none.
	Within *big.Int
	// Colours is the number of words of each colour; do not change the counts. Within a height they
	// do not follow the rule of [lrm.Colours], and are nil where counting them would take too long.
	Colours []*big.Int
	// ByColour is n times the rarest colour, and Rise is n/2 times the number of words below the height.
	// Both bound the cyclic codes, and each is nil if it was not computed.
	ByColour, Rise *big.Int
	// Cover is the most states that disjoint cycles can cover, or nil if it was not computed.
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
	// "uncounted", "cover", "cover-passed" and "cover-untested". A height has those of the cover,
	// and "height", "rise", "colour-untested" and "any-height". More may be added.
	ID string
	// Text states the argument in one sentence, with the figures of this case.
	Text string
}

// Of returns the bounds that counting gives for any Params; at constant weight without a height,
// those of [For]. For a scheme or a height, [Bounds.Tighten] adds the cover bound. Where the states of
// a scheme cannot be counted in seconds, Words and both sizes are nil, and the reasons say so.
func Of(ctx context.Context, p sdk.Params) (Bounds, error) {
	states, err := p.Space()
	switch {
	case err != nil:
		return Bounds{}, err
	case p.HasScheme():
		return ofScheme(ctx, p, states)
	case p.Height != 0:
		return ofHeight(p.N, p.Height)
	}
	return For(p.N, p.W)
}

// For returns the bounds for (n, w). It fails only where [lrm.CheckParams] does.
func For(n, w int) (Bounds, error) {
	if err := lrm.CheckParams(n, w); err != nil {
		return Bounds{}, err
	}
	b := Bounds{N: n, W: w, Words: lrm.Words(n, w), Colours: lrm.Colours(n, w)}
	b.boundCyclesByColours()
	switch k := min(w, n-w); {
	case k == 2:
		b.Cyclic.lower(big.NewInt(2*int64(n)), b.note("two-laps",
			"at weight 2 a cycle winds at most twice round a Möbius band, so it has at most 2n = %d words "+
				"(Horovitz and Etzion, arXiv:1404.5021)", 2*n))
	case k == 3 && n%3 != 0:
		b.testParity()
	}
	b.boundPathsByColours()
	b.noteTheorems(b.rarest())
	return b, nil
}

// lower takes another bound if it is less, or the first.
func (b *Bound) lower(size *big.Int, why Reason) {
	if b.Size == nil || size.Cmp(b.Size) < 0 {
		*b = Bound{Size: size, Reason: why}
	}
}

// rarest returns the number of words of the rarest colour.
func (b *Bounds) rarest() *big.Int { return slices.MinFunc(b.Colours, (*big.Int).Cmp) }

func (b *Bounds) boundCyclesByColours() {
	least := b.rarest()
	b.ByColour = times(b.N, least)
	b.Cyclic.lower(b.ByColour, b.note("colour",
		"a cycle holds equally many words of each of the %d colours, and the rarest colour has %s", b.N, text.Count(least)))
}

func (b *Bounds) boundPathsByColours() {
	least := b.rarest()
	run := surplusRun(b.Colours, least)
	size := times(b.N, least)
	size.Add(size, big.NewInt(int64(run)))
	b.Path.lower(size, b.note("path",
		"a path takes the colours in turn: at most %s full rounds, and then the longest run of commoner colours, which has %d",
		text.Count(least), run))
}

func times(k int, x *big.Int) *big.Int { return new(big.Int).Mul(big.NewInt(int64(k)), x) }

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
