// Package w2construction1 is Construction 1 of the paper: a path through all the words of
// weight 2, for odd n. Its third rule is corrected; see docs/corrections.md.
package w2construction1

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// New returns the family. It serves w = 2 and w = n−2 for odd n ≥ 3.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "w2construction1",
		Version:  "1.0.0",
		Summary:  "An optimal code of weight 2 for odd n; cyclic only for n = 3 and 5",
		Citation: "M. Schwartz, Constant-Weight Gray Codes for Local Rank Modulation, arXiv:1002.1436, Construction 1 (corrected)",
	}, claims, func(_ context.Context, p sdk.Params) (code, error) { return code{p.N}, nil })
}

func claims(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	switch {
	case p.W != 2:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only w = 2 and w = n−2")
	case p.N%2 == 0:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "Construction 1 needs an odd n; try n = %d or %d", p.N-1, p.N+1)
	}
	closes := sdk.ClaimOf(p.N <= 5)
	return sdk.Claims{Size: lrm.Words(p.N, 2), Cyclic: closes, SingleTrack: closes}, nil
}

// In the paper's terms, v(k, ℓ) has its 1s at ℓ and ℓ+k, in row k ≤ (n−1)/2. The code takes the
// rows in pairs: pair t zigzags through rows 2t+1 and 2t+2 for 2n words, from column ℓ = −t. A last
// row without a partner is crossed in strides of (n+1)/2, which is half a column mod n.
type code struct{ n int }

func (c code) rows() int { return (c.n - 1) / 2 }
func (c code) size() int { return c.n * c.rows() }

func (c code) vertex(index int) (k, l int) {
	t, r := index/(2*c.n), index%(2*c.n)
	if 2*t+1 == c.rows() {
		return c.rows(), (r*(c.rows()+1) + c.n - t) % c.n
	}
	return 2*t + 1 + r%2, (r/2 + c.n - t) % c.n
}

func (c code) index(v lrm.Word) int {
	ones := v.Ones()
	k, l := ones[1]-ones[0], ones[0]
	if k > c.rows() {
		k, l = c.n-k, ones[1]
	}
	t := (k - 1) / 2
	if 2*t+1 == c.rows() {
		return 2*c.n*t + 2*(l+t)%c.n
	}
	return 2*c.n*t + 2*((l+t)%c.n) + (k-1)%2
}

// move is the construction's rule. The third case, as corrected, narrows the gap between the 1s;
// the other three widen it.
func (c code) move(k, l int) lrm.Move {
	if k%2 == 0 && l != c.n-k/2 {
		return lrm.Move(l)
	}
	return lrm.Move((l + k) % c.n)
}

func (c code) First() lrm.Word { return lrm.NewWord(c.n, 0, 1) }
func (c code) Size() *big.Int  { return big.NewInt(int64(c.size())) }

func (c code) Next(v lrm.Word) (lrm.Move, error) {
	index := c.index(v)
	if index == c.size()-1 {
		return 0, sdk.ErrEndOfCode
	}
	return c.move(c.vertex(index)), nil
}

func (c code) Rank(v lrm.Word) (*big.Int, bool) { return big.NewInt(int64(c.index(v))), true }

func (c code) Unrank(index *big.Int) lrm.Word {
	k, l := c.vertex(int(index.Int64()))
	return lrm.NewWord(c.n, l, l+k)
}

func (c code) Stream(from *big.Int) func([]lrm.Move) {
	index := int(from.Int64())
	return func(moves []lrm.Move) {
		for i := range moves {
			moves[i] = c.move(c.vertex(index + i))
		}
		index += len(moves)
	}
}
