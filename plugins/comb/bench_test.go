package comb

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

var target = sdk.Params{N: 1000, W: 10}

// scattered returns a family that has built its code, and some indices and words from all over it.
func scattered(b *testing.B) (f sdk.CodeFamily, indices []*big.Int, words []lrm.Word) {
	f = New()
	claims, err := f.Parameters(b.Context(), target)
	must(b, err)
	random := rand.New(rand.NewSource(1))
	for range 256 {
		index := new(big.Int).Rand(random, claims.Size)
		v, err := sdk.Unrank(b.Context(), f, target, index)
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

// The target is 100 ms.
func BenchmarkFirstAnswer(b *testing.B) {
	for b.Loop() {
		_, err := sdk.Unrank(b.Context(), New(), target, new(big.Int))
		must(b, err)
	}
}

// The target is 100 µs.
func BenchmarkNext(b *testing.B) {
	f, _, words := scattered(b)
	for i := 0; b.Loop(); i++ {
		_, err := f.Next(b.Context(), target, words[i%len(words)])
		must(b, err)
	}
}

// The target is 100 µs.
func BenchmarkRank(b *testing.B) {
	f, _, words := scattered(b)
	for i := 0; b.Loop(); i++ {
		_, err := sdk.Rank(b.Context(), f, target, words[i%len(words)])
		must(b, err)
	}
}

// The target is 100 µs.
func BenchmarkUnrank(b *testing.B) {
	f, indices, _ := scattered(b)
	for i := 0; b.Loop(); i++ {
		_, err := sdk.Unrank(b.Context(), f, target, indices[i%len(indices)])
		must(b, err)
	}
}

// The target is 100 µs. This word is refused late: it names the plane that has the most runs, and
// lies in the gap between its teeth and step 3.
func BenchmarkRefusal(b *testing.B) {
	f, _, _ := scattered(b)
	g := zeroPlane(target.N, target.W, 1).entry()
	g.apply(run{from: 0, to: 2, times: 500})
	g.apply(run{from: 0, to: 1, times: target.W + 3})
	for (g.checksum()+g[2])%target.W != 0 {
		g.apply(run{from: 0, to: 2, times: 1})
	}
	v := lrm.NewWord(target.N, positions(g)...)
	for b.Loop() {
		if _, err := f.Next(b.Context(), target, v); !errors.Is(err, sdk.ErrNotInCode) {
			b.Fatalf("%v: %v", g, err)
		}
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
		must(b, f.Enumerate(b.Context(), target, sdk.Range{From: indices[i%len(indices)], Limit: moves + 1}, discard{}))
	}
	b.ReportMetric(moves/1e6*float64(b.N)/b.Elapsed().Seconds(), "Mmoves/s")
}

// Parameters is asked about every case of a table, so it must be quick whether it serves or refuses.
func BenchmarkParameters(b *testing.B) {
	for _, p := range []sdk.Params{
		target, {N: 1024, W: 84}, {N: 2048, W: 120}, {N: 65535, W: 4}, {N: 65535, W: 30}, {N: 65535, W: 8000},
	} {
		b.Run(fmt.Sprintf("n=%d,w=%d", p.N, p.W), func(b *testing.B) {
			for b.Loop() {
				_, _ = New().Parameters(b.Context(), p)
			}
		})
	}
}
