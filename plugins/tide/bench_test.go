package tide

import (
	"fmt"
	"math/big"
	"math/rand"
	"runtime"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

var flash = within(1024, 6)

// scattered returns a family that has built its code, and some indices and words from all over it.
func scattered(b *testing.B) (f sdk.CodeFamily, indices []*big.Int, words []lrm.Word) {
	f = New()
	random := rand.New(rand.NewSource(1))
	size := shapeOf(flash).size()
	for range 256 {
		index := new(big.Int).Rand(random, size)
		word, err := sdk.Unrank(b.Context(), f, flash, index)
		must(b, err)
		indices = append(indices, index)
		words = append(words, word)
	}
	return f, indices, words
}

func must(b *testing.B, err error) {
	if err != nil {
		b.Fatal(err)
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

// The target is 200 µs.
func BenchmarkRank(b *testing.B) {
	f, _, words := scattered(b)
	for i := 0; b.Loop(); i++ {
		_, err := sdk.Rank(b.Context(), f, flash, words[i%len(words)])
		must(b, err)
	}
}

// The target is 200 µs.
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

// The target is 100 million moves a second.
func BenchmarkStream(b *testing.B) {
	const moves = 1 << 22
	f, indices, _ := scattered(b)
	for i := 0; b.Loop(); i++ {
		must(b, f.Enumerate(b.Context(), flash, sdk.Range{From: indices[i%len(indices)], Limit: moves + 1}, discard{}))
	}
	b.ReportMetric(moves/1e6*float64(b.N)/b.Elapsed().Seconds(), "Mmoves/s")
}

// The heap may double between collections, so the live share of the estimate must stay below a half.
func BenchmarkTable(b *testing.B) {
	for _, p := range []sdk.Params{flash, within(1024, 1024), within(8192, 16)} {
		b.Run(fmt.Sprintf("n=%d,L=%d", p.N, p.Height), func(b *testing.B) {
			live := 0.0
			for b.Loop() {
				before := liveBytes()
				_, c := open(b, p.N, p.Height)
				live = liveBytes() - before
				runtime.KeepAlive(c)
			}
			b.ReportMetric(live/(1<<20), "live-MiB")
			b.ReportMetric(live/shapeOf(p).tableBytes(), "live/estimate")
		})
	}
}

func liveBytes() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// best asks every family about every case, so Parameters must be quick whether it serves or refuses.
func BenchmarkParameters(b *testing.B) {
	for _, p := range []sdk.Params{flash, within(8192, 16), within(65534, 8), within(65534, lrm.MaxN)} {
		b.Run(fmt.Sprintf("n=%d,L=%d", p.N, p.Height), func(b *testing.B) {
			for b.Loop() {
				_, _ = New().Parameters(b.Context(), p)
			}
		})
	}
}
