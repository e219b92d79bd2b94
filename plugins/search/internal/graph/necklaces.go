package graph

import (
	"context"
	"math/bits"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

// Bits does arithmetic on words of at most 64 bits, held with bit j of the word in bit j of an integer.
type Bits struct{ N int }

// Rotate returns E^k x, for 0 ≤ k ≤ n.
func (b Bits) Rotate(x uint64, k int) uint64 { return (x<<(k&63) | x>>((b.N-k)&63)) & b.all() }

func (b Bits) all() uint64 { return ^uint64(0) >> ((64 - b.N) & 63) }

// Movable returns the 1s of x that have a 0 after them.
func (b Bits) Movable(x uint64) uint64 { return x &^ b.Rotate(x, b.N-1) }

// Move returns x after move j. It also undoes that move.
func (b Bits) Move(x uint64, j int) uint64 { return x ^ b.Rotate(3, j) }

// Colour returns the colour of x.
func (b Bits) Colour(x uint64) (sum int) {
	for ; x != 0; x &= x - 1 {
		sum += bits.TrailingZeros64(x)
	}
	return sum % b.N
}

// Least returns the least rotation of x, and a k with x = E^k rep. That rotation starts at the foot
// of a run of 1s, so only those are tried.
func (b Bits) Least(x uint64) (rep uint64, k int) {
	rep = ^uint64(0)
	for feet := x &^ b.Rotate(x, 1); feet != 0; feet &= feet - 1 {
		j := bits.TrailingZeros64(feet)
		if y := b.Rotate(x, b.N-j); y < rep {
			rep, k = y, j
		}
	}
	return rep, k
}

// Necklaces numbers the necklaces of full period by their least rotations, in ascending order.
// So the first has all its 1s together, and the last has them spread most evenly.
type Necklaces struct {
	Bits
	Reps   []uint64
	shift  int
	bucket []int32 // where the Reps with each value of rep>>shift begin
}

// NewNecklaces lists the necklaces of length n ≤ 64 and weight w, but for those of the words in without.
func NewNecklaces(ctx context.Context, n, w int, without []uint64) (*Necklaces, error) {
	g := &Necklaces{Bits: Bits{n}, Reps: make([]uint64, 0, lrm.AperiodicNecklaces(n, w).Int64())}
	return g, g.list(ctx, w, n+1, without)
}

// NecklacesWithin lists the necklaces of length n ≤ 64 and weight n/2 within a height that has so many words.
func NecklacesWithin(ctx context.Context, n, height int, words int64) (*Necklaces, error) {
	g := &Necklaces{Bits: Bits{n}, Reps: make([]uint64, 0, words/int64(n))}
	return g, g.list(ctx, n/2, height, nil)
}

func (g *Necklaces) list(ctx context.Context, w, height int, without []uint64) error {
	n := g.N
	skip := make([]uint64, len(without))
	for i, x := range without {
		skip[i], _ = g.Least(x)
	}
	slices.Sort(skip)
	skip = slices.Compact(skip)
	var err error
	// The Lyndon words of weight w (Fredricksen, Kessler and Maiorana): x is a prefix of t bits whose
	// longest Lyndon prefix has p. A Lyndon word ends in a 1, so one is saved for the end.
	// The prefix has passed the levels from low to high.
	var extend func(x uint64, t, p, ones, low, high int)
	extend = func(x uint64, t, p, ones, low, high int) {
		low, high = min(low, t-2*ones), max(high, t-2*ones)
		switch {
		case err != nil || w-ones > n-t || ones == w && t < n || ones > w:
		case high-low >= height:
		case t < n && x>>(p-1)&1 == 1:
			extend(x<<1|1, t+1, p, ones+1, low, high)
		case t < n:
			extend(x<<1, t+1, p, ones, low, high)
			extend(x<<1|1, t+1, t+1, ones+1, low, high)
		case p < n:
		case len(skip) > 0 && skip[0] == x:
			skip = skip[1:]
		default:
			err = Pulse(ctx, "listing necklaces", len(g.Reps), cap(g.Reps))
			g.Reps = append(g.Reps, x)
		}
	}
	extend(0, 1, 1, 0, 0, 0)
	g.index()
	return err
}

func (g *Necklaces) index() {
	var top uint64
	if len(g.Reps) > 0 {
		top = g.Reps[len(g.Reps)-1]
	}
	g.shift = max(0, bits.Len64(top)-bits.Len(uint(len(g.Reps)))+1)
	g.bucket = make([]int32, top>>g.shift+2)
	for _, x := range g.Reps {
		g.bucket[x>>g.shift+1]++
	}
	for i := 1; i < len(g.bucket); i++ {
		g.bucket[i] += g.bucket[i-1]
	}
}

// Locate returns the u and k with x = E^k Reps[u], or u = −1 if x is in none of the necklaces.
func (g *Necklaces) Locate(x uint64) (u int32, k int) {
	rep, k := g.Least(x)
	if b := rep >> g.shift; b+1 < uint64(len(g.bucket)) {
		if i, found := slices.BinarySearch(g.Reps[g.bucket[b]:g.bucket[b+1]], rep); found {
			return g.bucket[b] + int32(i), k
		}
	}
	return -1, 0
}

// Graph returns the moves between the necklaces. With loops false, it leaves out the move by which
// a necklace leads to itself.
func (g *Necklaces) Graph(ctx context.Context, loops bool) (matching.Graph, error) {
	out := matching.Graph{Start: make([]uint32, len(g.Reps)+1)}
	for u, x := range g.Reps {
		out.Start[u+1] = out.Start[u] + uint32(bits.OnesCount64(g.Movable(x)))
	}
	out.Heads = make([]int32, out.Start[len(g.Reps)])
	err := g.Parallel(ctx, "listing moves", func(u int32) {
		heads := out.From(u)
		for x, ones, i := g.Reps[u], g.Movable(g.Reps[u]), 0; ones != 0; ones, i = ones&(ones-1), i+1 {
			heads[i], _ = g.Locate(g.Move(x, bits.TrailingZeros64(ones)))
		}
	})
	kept := out.Heads[:0]
	for u := range int32(len(g.Reps)) {
		heads := out.From(u)
		out.Start[u] = uint32(len(kept))
		for _, v := range heads {
			if v >= 0 && (loops || v != u) {
				kept = append(kept, v)
			}
		}
	}
	out.Heads = kept
	out.Start[len(g.Reps)] = uint32(len(kept))
	return out, err
}

// Parallel calls do for every necklace, on all processors.
func (g *Necklaces) Parallel(ctx context.Context, stage string, do func(u int32)) error {
	const block = 1 << 14
	var workers errgroup.Group
	var taken atomic.Int64
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() error {
			for ctx.Err() == nil {
				from := int(taken.Add(block) - block)
				if from >= len(g.Reps) {
					break
				}
				sdk.Report(ctx, sdk.Progress{Stage: stage, Done: uint64(from), Total: uint64(len(g.Reps))})
				for u := from; u < min(from+block, len(g.Reps)); u++ {
					do(int32(u))
				}
			}
			return ctx.Err()
		})
	}
	return workers.Wait()
}
