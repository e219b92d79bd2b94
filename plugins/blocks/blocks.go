// Package blocks is the block construction: a cyclic code with w near n/2 whose rate tends to 1.
// It needs no table, so it reaches lengths at which sizes have hundreds of bits.
//
// A word has k+2 slots of b = m+2 bits. One is empty, and the others hold k+1 consecutive symbols
// of a de Bruijn sequence of order k over t blocks, each a 1, then m bits of weight u, then a 1. In
// each round the oldest block walks into the empty slot and becomes the newest.
package blocks

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// New returns the family. It serves n = (k+2)(m+2) with w or n−w equal to (k+1)(u+2), for k ≥ 1 and
// 0 ≤ u ≤ m, and picks the k, t and side of the mirror that give the most words.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:    "blocks",
		Version: "1.0.0",
		Summary: "Cyclic codes of rate near 1 for large n, from a de Bruijn sequence of blocks",
		Citation: "After E. En Gad, M. Langberg, M. Schwartz and J. Bruck, " +
			"IEEE Transactions on Information Theory 57(11), 2011; details reconstructed",
	}, claims, func(_ context.Context, p sdk.Params) (*code, error) { return newCode(*best(p.N, p.W)), nil })
}

func claims(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	direct, mirrored := best(p.N, p.W), best(p.N, p.N-p.W)
	switch {
	case direct == nil && mirrored == nil:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed,
			"needs n = (k+2)(m+2) and w or n−w = (k+1)(u+2), with a sequence small enough to decode; nearby it serves %s", nearby(p.N, p.W))
	case direct == nil || mirrored != nil && mirrored.size.Cmp(direct.size) > 0:
		return sdk.Claims{}, sdk.ErrNotServed // the SDK then takes the mirror
	}
	return sdk.Claims{Size: direct.size, Cyclic: sdk.Yes}, nil
}

// A shape is a choice of the construction's parameters.
type shape struct {
	k, m, u      int
	t            *big.Int
	rounds, size *big.Int
}

// best returns the shape with the most words for (n, w), or nil.
func best(n, w int) (found *shape) {
	for b := 2; 3*b <= n; b++ {
		slots := n / b
		if n%b != 0 || w%(slots-1) != 0 {
			continue
		}
		s := shape{k: slots - 2, m: b - 2, u: w/(slots-1) - 2}
		blocks := lrm.Words(s.m, s.u)
		if blocks.Sign() == 0 || !decodable(s.k, blocks) {
			continue
		}
		// There are lcm(t^k, k+2) rounds, so fewer blocks can give more: go down to a t coprime to k+2.
		for t := blocks; ; t = new(big.Int).Sub(t, one) {
			period := new(big.Int).Exp(t, integer(s.k), nil)
			shared := new(big.Int).GCD(nil, nil, period, integer(slots))
			s.t = t
			s.rounds = period.Mul(period, integer(slots/int(shared.Int64())))
			s.size = new(big.Int).Mul(s.rounds, integer(s.roundMoves()))
			if found == nil || s.size.Cmp(found.size) > 0 {
				found = new(s)
			}
			if shared.Cmp(one) == 0 {
				break
			}
		}
	}
	return found
}

// roundMoves is the mean length of a round, in which u+2 ones each move a slot further.
func (s shape) roundMoves() int { return (s.m + 2) * (s.u + 2) }

func served(n, w int) bool {
	return lrm.CheckParams(n, w) == nil && (best(n, w) != nil || best(n, n-w) != nil)
}

// nearby lists the served pairs that are closest to (n, w).
func nearby(n, w int) string {
	var pairs []string
	for d := 1; len(pairs) == 0; d++ {
		for dn := -d; dn <= d; dn++ {
			rest := d - max(dn, -dn)
			for dw := -rest; dw <= rest; dw += max(2*rest, 1) {
				if len(pairs) < 4 && served(n+dn, w+dw) {
					pairs = append(pairs, fmt.Sprintf("(%d,%d)", n+dn, w+dw))
				}
			}
		}
	}
	return strings.Join(pairs, ", ")
}

var one = big.NewInt(1)

func integer(x int) *big.Int { return big.NewInt(int64(x)) }
