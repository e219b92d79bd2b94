package caterpillar

import (
	"fmt"
	"math/big"
	"math/rand"
	"runtime"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

var flash = sdk.Params{N: 1024, W: 512}

// scattered returns a family that has built its code, and some indices and words from all over it.
func scattered(b *testing.B) (f sdk.CodeFamily, indices []*big.Int, words []lrm.Word) {
	f = New()
	claims, err := f.Parameters(b.Context(), flash)
	must(b, err)
	random := rand.New(rand.NewSource(1))
	for range 256 {
		index := new(big.Int).Rand(random, claims.Size)
		v, err := sdk.Unrank(b.Context(), f, flash, index)
		must(b, err)
		indices = append(indices, index)
		words = append(words, v)
	}
	return f, indices, words
}

func must(b *testing.B, err error) {
	if err != nil {
		b.Fatal(err)
	}
}

// The target is 1 s.
func BenchmarkFirstAnswer(b *testing.B) {
	for b.Loop() {
		_, err := sdk.Unrank(b.Context(), New(), flash, new(big.Int))
		must(b, err)
	}
}

// The target is 20 µs.
func BenchmarkNext(b *testing.B) {
	f, _, words := scattered(b)
	for i := 0; b.Loop(); i++ {
		_, err := f.Next(b.Context(), flash, words[i%len(words)])
		must(b, err)
	}
}

// The target is 1 ms.
func BenchmarkRank(b *testing.B) {
	f, _, words := scattered(b)
	for i := 0; b.Loop(); i++ {
		_, err := sdk.Rank(b.Context(), f, flash, words[i%len(words)])
		must(b, err)
	}
}

// The target is 1 ms.
func BenchmarkUnrank(b *testing.B) {
	f, indices, _ := scattered(b)
	for i := 0; b.Loop(); i++ {
		_, err := sdk.Unrank(b.Context(), f, flash, indices[i%len(indices)])
		must(b, err)
	}
}

type discard struct{}

func (discard) Start(lrm.Word) error   { return nil }
func (discard) Moves([]lrm.Move) error { return nil }

// The target is 200 million moves a second.
func BenchmarkStream(b *testing.B) {
	const moves = 1 << 24
	f, indices, _ := scattered(b)
	for i := 0; b.Loop(); i++ {
		must(b, f.Enumerate(b.Context(), flash, sdk.Range{From: indices[i%len(indices)], Limit: moves + 1}, discard{}))
	}
	b.ReportMetric(moves/1e6*float64(b.N)/b.Elapsed().Seconds(), "Mmoves/s")
}

// The target is 1 GiB at n = 2048. The heap may double between collections, so the live share of
// the estimate must stay below a half.
func BenchmarkMemory(b *testing.B) {
	for _, w := range []int{10, 100, 700, 1024} {
		b.Run(fmt.Sprintf("n=2048,w=%d", w), func(b *testing.B) {
			p := sdk.Params{N: 2048, W: w}
			claims, err := New().Parameters(b.Context(), p)
			must(b, err)
			live := 0.0
			for b.Loop() {
				before := liveBytes()
				code, err := build(b.Context(), p)
				must(b, err)
				live = liveBytes() - before
				runtime.KeepAlive(code)
			}
			b.ReportMetric(live/(1<<20), "live-MiB")
			b.ReportMetric(live/float64(claims.Memory), "live/estimate")
		})
	}
}

func liveBytes() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// Parameters is asked about every cell of a table, so it must be quick whether it serves or refuses.
func BenchmarkParameters(b *testing.B) {
	for _, p := range []sdk.Params{
		{N: 300, W: 100}, flash, {N: 4620, W: 2000}, {N: 30030, W: 300},
		{N: 65535, W: 4}, {N: 65535, W: 10}, {N: 65535, W: 150}, {N: 60060, W: 60}, {N: 65535, W: 32767},
	} {
		b.Run(fmt.Sprintf("n=%d,w=%d", p.N, p.W), func(b *testing.B) {
			for b.Loop() {
				_, _ = New().Parameters(b.Context(), p)
			}
		})
	}
}
