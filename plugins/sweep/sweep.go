// Package sweep is a cyclic code for any (s,t,n) with s < t, whose rate tends to that of the scheme.
//
// The ring is cut into K blocks. All but the last hold the digits of a counter, and the last their sum.
// A sweep rewrites one block after another with the next value. docs/schemes.md has the proof.
package sweep

import (
	"context"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
)

// New returns the family.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:     "sweep",
		Version:  "1.0.0",
		Summary:  "A counter rewritten block by block, for any (s,t,n) with s < t and large n",
		Citation: "lrmhost, docs/schemes.md",
		Schemes:  []string{sdk.AnyScheme},
	}, claims, build)
}

const minBlocks = 3

func claims(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	r := ring{Scheme: p.Scheme, n: p.N}
	if r.S == r.T {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "needs windows that overlap; use s < t")
	}
	if r.maxBlocks() < minBlocks {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "needs %d blocks, each of whole strides and at least 2 cells; use n ≥ %d",
			minBlocks, minBlocks*max(r.S, 2))
	}
	return sdk.Claims{Size: r.size(r.bestBlocks()), Cyclic: sdk.Yes}, nil
}

func build(_ context.Context, p sdk.Params) (*code, error) {
	windows, err := p.Windows()
	if err != nil {
		return nil, err
	}
	r := ring{Scheme: p.Scheme, n: p.N}
	k := r.bestBlocks()
	c := &code{windows: windows, size: r.size(k), period: 2*r.n - k}
	for j := range k {
		start := r.cut(j, k)
		length := r.cut(j+1, k) - start
		c.blocks = append(c.blocks, block{ring: r, start: start, length: length, symbols: r.symbols(length)})
	}
	return c, nil
}

// ring chooses the blocks.
type ring struct {
	sdk.Scheme
	n int
}

func (r ring) maxBlocks() int { return r.n / max(r.S, 2) }

// cut returns the first cell of block j of k.
func (r ring) cut(j, k int) int { return r.S * int(int64(j)*int64(r.n/r.S)/int64(k)) }

// earlier returns how many cells before cell c of a block, its first aside, share a window with it.
func (r ring) earlier(c int) int {
	windowStart := max(c-r.T+r.S, 0) / r.S * r.S
	return c - max(windowStart, 1)
}

// symbols returns A for a block of a length.
func (r ring) symbols(length int) *big.Int {
	product := big.NewInt(1)
	for c := 1; c < length; c++ {
		product.Mul(product, big.NewInt(int64(r.earlier(c)+1)))
	}
	return product
}

// digitBlocks returns the length of the short ones of k blocks, and how many of all but the last are
// short and how many a stride longer. The last is never shorter than another.
func (r ring) digitBlocks(k int) (length, short, long int) {
	strides := r.n / r.S
	long = max(strides%k-1, 0)
	return strides / k * r.S, k - 1 - long, long
}

// size is (2n − K)·A(0)···A(K−2).
func (r ring) size(k int) *big.Int {
	length, short, long := r.digitBlocks(k)
	size := big.NewInt(int64(2*r.n - k))
	size.Mul(size, new(big.Int).Exp(r.symbols(length), big.NewInt(int64(short)), nil))
	return size.Mul(size, new(big.Int).Exp(r.symbols(length+r.S), big.NewInt(int64(long)), nil))
}

// bestBlocks returns the least K that gives the most states. Logarithms only narrow the choice, so
// that rounding cannot change the code.
func (r ring) bestBlocks() int {
	logSymbols := make([]float64, r.n+1) // by length
	for c := 1; c < r.n; c++ {
		logSymbols[c+1] = logSymbols[c] + math.Log(float64(r.earlier(c)+1))
	}
	logSizes := make([]float64, r.maxBlocks()+1) // by K
	most := 0.0
	for k := minBlocks; k < len(logSizes); k++ {
		length, short, long := r.digitBlocks(k)
		logSizes[k] = math.Log(float64(2*r.n-k)) + float64(short)*logSymbols[length] + float64(long)*logSymbols[length+r.S]
		most = max(most, logSizes[k])
	}
	const slack = 1e-3
	best := 0
	for k := minBlocks; k < len(logSizes); k++ {
		if logSizes[k] > most-slack && (best == 0 || r.size(k).Cmp(r.size(best)) > 0) {
			best = k
		}
	}
	return best
}
