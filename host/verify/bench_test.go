package verify_test

import (
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
)

func BenchmarkWordByWord(b *testing.B) {
	f := withoutLaps(w3singletrack.New())
	for b.Loop() {
		if r, _ := verify.Family(b.Context(), f, sdk.Params{N: 1001, W: 3}, verify.Options{}); r.Method != verify.ByWords {
			b.Fatal(r)
		}
	}
}
