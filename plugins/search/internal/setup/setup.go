// Package setup reads the options that the search strategies share, and decides what they serve.
package setup

import (
	"context"
	"math"
	"runtime/debug"
	"slices"
	"strconv"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Citation is the source of the problem that the strategies solve.
const Citation = "The open problem of M. Schwartz, Constant-Weight Gray Codes for Local Rank Modulation, arXiv:1002.1436, Section V"

// Cyclic is the option of the strategies that can look for open paths.
var Cyclic = sdk.Option{Name: "cyclic", Default: "true", Help: "false asks for the longest open path"}

// Options returns the options seed and budget, and then more.
func Options(budget uint64, step string, more ...sdk.Option) []sdk.Option {
	return slices.Concat([]sdk.Option{
		{Name: "seed", Default: "0", Help: "chooses among the codes; the same seed gives the same code"},
		{Name: "budget", Default: strconv.FormatUint(budget, 10), Help: "the most steps to take before settling for the best code so far; a step is " + step},
	}, more)
}

// A Task is one search.
type Task struct {
	N, W int
	// Height is 0 unless one is asked for that leaves out some words.
	Height       int
	Seed, Budget uint64
	Cyclic       bool
}

// Read returns the task that p sets. It declines w > n/2, which the SDK then serves by the mirror.
func Read(p sdk.Params, budget uint64) (Task, error) {
	t := Task{N: p.N, W: p.W}
	if p.Height <= p.N/2 {
		t.Height = p.Height
	}
	var err error
	t.Seed, err = p.Uint("seed", 0)
	if err != nil {
		return t, err
	}
	t.Budget, err = p.Uint("budget", budget)
	if err != nil {
		return t, err
	}
	t.Cyclic, err = p.Bool("cyclic", true)
	if err == nil && 2*p.W > p.N {
		err = sdk.ErrNotServed
	}
	return t, err
}

// Words returns C(n, w), near enough for estimates.
func (t Task) Words() float64 {
	words, _ := lrm.Words(t.N, t.W).Float64()
	return words
}

// Within returns the number of words within the height, for n ≤ 64.
func (t Task) Within(ctx context.Context) (int64, error) {
	b, err := bounds.Of(ctx, sdk.Params{N: t.N, W: t.W, Height: t.Height})
	if err != nil {
		return 0, err
	}
	return b.Within.Int64(), nil
}

// Degree returns the mean number of moves from a word.
func (t Task) Degree() float64 { return float64(t.W) * float64(t.N-t.W) / float64(t.N-1) }

// Claims returns the claims of a search that builds a graph of so many vertices, and needs so many
// bytes for each beside its edges. It refuses one that will not fit.
func (t Task) Claims(ctx context.Context, vertices, bytesEach float64) (sdk.Claims, error) {
	need := vertices * (bytesEach + 4*(t.Degree()+1))
	shortage := CheckMemory(ctx, need)
	switch {
	case vertices >= 1<<31-2 || vertices*(t.Degree()+2) >= 1<<32:
		return sdk.Claims{}, Refuse("the graph is past the limit of 2^32 edges; it would need %s", text.Bytes(need))
	case shortage != nil:
		return sdk.Claims{}, Refuse("%v", shortage)
	case t.Cyclic:
		return sdk.Claims{Cyclic: sdk.Yes, Memory: uint64(need)}, nil
	}
	return sdk.Claims{Memory: uint64(need)}, nil
}

// CheckMemory returns [sdk.ErrNotServed], with the estimate, if a search needs more bytes than it may use.
func CheckMemory(ctx context.Context, need float64) error {
	if limit := float64(sdk.MemoryLimit(ctx)); need > limit {
		return sdk.Errorf(sdk.ErrNotServed, "the search needs about %s, more than the %s that --memory allows", text.Bytes(need), text.Bytes(limit))
	}
	return nil
}

// Seconds estimates the time of a search on a graph of so many vertices. An edge takes perEdge
// seconds in a graph of a million, and that grows as a power of the size, as the caches hold less.
func (t Task) Seconds(vertices, perEdge, growth float64) float64 {
	return vertices * t.Degree() * perEdge * math.Pow(max(vertices/1e6, 1), growth)
}

// Refuse returns [sdk.ErrNotServed] for a case that is too large. It points to no other strategy,
// for which the case may be too large as well.
func Refuse(format string, args ...any) error {
	return sdk.Errorf(sdk.ErrNotServed, format+"; the family `best` gives the longest cyclic code within reach", args...)
}

// Bound returns the size at which a search without a height can stop.
func (t Task) Bound() int64 {
	b, _ := bounds.For(t.N, t.W) // the SDK has checked n and w
	if t.Cyclic {
		return b.Cyclic.Size.Int64()
	}
	return b.Path.Size.Int64()
}

// Hard reports whether the bound needs periodic words too, as it does for 4 | n and w ≡ 2 (mod 4).
func (t Task) Hard() bool { return t.N%4 == 0 && t.W%4 == 2 }

// ParityBlocks reports whether no exchanges can join a cover of all the words into one cycle. At
// weight 3 with 3 ∤ n, all such covers agree on whether their number of cycles is even.
func (t Task) ParityBlocks(cycles int) bool {
	return t.Cyclic && t.W == 3 && t.N%3 != 0 && cycles%2 == 0
}

// Release returns the tables of the last stage to the system before the next allocates its own,
// so that the memory estimate holds. For a small graph that is not worth the time.
func Release(vertices int) {
	if vertices > 1<<18 {
		debug.FreeOSMemory()
	}
}

// Instant is the estimate of a search that takes next to no time, since 0 would give none.
const Instant = 1e-3

// SecondsWithin is [Task.Seconds] for a search within a height.
func (t Task) SecondsWithin(vertices, perEdge float64) float64 {
	if t.Height == 4 { // no cover holds all of the rarest colour, and the greatest is slower to find
		return vertices * t.Degree() * 3.5e-6 * math.Pow(vertices/3e5, 0.3)
	}
	return t.Seconds(vertices, perEdge, 0.3)
}
