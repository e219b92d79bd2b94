package search_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/search/compact"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// findAndVerify returns how long it takes to find a longest code and to check it.
func findAndVerify(b *testing.B, f sdk.CodeFamily, n, w int) time.Duration {
	b.Helper()
	r, err := verify.Family(b.Context(), f, params(n, w), verify.Options{})
	if err != nil || !r.Longest() {
		b.Fatalf("(%d,%d): %+v, %v", n, w, r, err)
	}
	return r.Elapsed
}

// The target is at most 0.5 of the time of search-necklace.
func BenchmarkCompactAgainstNecklace(b *testing.B) {
	for _, c := range [][2]int{{31, 15}, {32, 16}} {
		b.Run(fmt.Sprintf("n=%d,w=%d", c[0], c[1]), func(b *testing.B) {
			var ours, theirs time.Duration
			for b.Loop() {
				ours += findAndVerify(b, compact.New(), c[0], c[1])
				theirs += findAndVerify(b, necklace.New(), c[0], c[1])
			}
			b.ReportMetric(ours.Seconds()/theirs.Seconds(), "×necklace")
		})
	}
}

func BenchmarkCompactPast64Cells(b *testing.B) {
	for _, c := range [][2]int{{101, 6}, {201, 5}, {401, 4}} {
		b.Run(fmt.Sprintf("n=%d,w=%d", c[0], c[1]), func(b *testing.B) {
			for b.Loop() {
				findAndVerify(b, compact.New(), c[0], c[1])
			}
			necklaces := lrm.AperiodicNecklaces(c[0], c[1]).Int64()
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(necklaces), "ns/necklace")
		})
	}
}
