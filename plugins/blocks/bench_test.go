package blocks

import (
	"fmt"
	"math/big"
	"math/rand"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// Parameters is asked about every case of a table, so it must be quick whether it serves or refuses.
func BenchmarkParameters(b *testing.B) {
	for _, p := range []sdk.Params{
		{N: 1024, W: 511}, {N: 65535, W: 32767}, {N: 65535, W: 8000}, {N: 65521, W: 32760}, {N: 65534, W: 5}, {N: 55440, W: 27720},
	} {
		b.Run(fmt.Sprintf("n=%d,w=%d", p.N, p.W), func(b *testing.B) {
			for b.Loop() {
				_, _ = New().Parameters(b.Context(), p)
			}
		})
	}
}

// A sample asks for some hundred words, so each must take a small part of a second. The long cases
// are near the limit of decodable, each with another k.
func BenchmarkUnrankAndRank(b *testing.B) {
	for _, p := range []sdk.Params{
		{N: 1024, W: 495}, {N: 2048, W: 1008}, {N: 4800, W: 2340}, {N: 8000, W: 3800}, {N: 20000, W: 9000},
		{N: 65535, W: 32768}, {N: 65532, W: 21846}, {N: 65532, W: 24576},
	} {
		s := best(p.N, p.W)
		c := newCode(*s)
		for _, place := range []string{"anywhere", "near the end"} {
			b.Run(fmt.Sprintf("n=%d,w=%d,k=%d/%s", p.N, p.W, s.k, place), func(b *testing.B) {
				random := rand.New(rand.NewSource(1))
				for b.Loop() {
					back := new(big.Int).Rand(random, c.size)
					if place != "anywhere" {
						back.Rsh(back, uint(random.Intn(back.BitLen())))
					}
					index := new(big.Int).Sub(c.size, back.Add(back, one))
					if rank, in := c.Rank(c.Unrank(index)); !in || rank.Cmp(index) != 0 {
						b.Fatalf("word %v has rank %v", index, rank)
					}
				}
			})
		}
	}
}

// The target is a few seconds.
func BenchmarkSampleOfTheLongestWords(b *testing.B) {
	for b.Loop() {
		r, err := verify.Family(b.Context(), New(), sdk.Params{N: 65535, W: 32767}, verify.Options{})
		if err != nil || r.Status != verify.Sampled {
			b.Fatal(r.Status, r.Reason, err)
		}
	}
}
