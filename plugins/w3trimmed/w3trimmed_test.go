package w3trimmed

import (
	"math/big"
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/internal/construction2"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestConformance(t *testing.T) { conformance.Options{Effort: 0.04}.Test(t, New) }

func TestVerifiedForEveryN(t *testing.T) {
	sizes := map[int]int64{9: 54, 10: 90, 11: 165, 14: 210, 27: 2754, 30: 3330, 210: 1492470}
	for n := 9; n <= 210; n++ {
		r, err := verify.Family(t.Context(), New(), sdk.Params{N: n, W: 3}, verify.Options{})
		if err != nil || r.Status != verify.Verified || r.SingleTrack != sdk.Yes {
			t.Fatalf("n = %d: %+v, %v", n, r, err)
		}
		if want, known := sizes[n]; known && r.Size.Int64() != want {
			t.Errorf("n = %d: %v words, want %d", n, r.Size, want)
		}
	}
}

// Lift walks the last move and finds the shift for itself, so it fails if the band is cut too short.
func TestEveryNLiftsWithAtMost12ZigzagsLeftOut(t *testing.T) {
	most := 0
	for n := 9; n <= lrm.MaxN; n++ {
		path := trimmed(n)
		trim := construction2.New(n, 0).Shift() - path.Shift()
		most = max(most, trim)
		zigzags := n - n/3 - 6 // in a last band that is entered from above
		if n < 18 {
			zigzags += 2
		}
		if trim >= zigzags {
			t.Fatalf("n = %d: %d of %d zigzags are left out", n, trim, zigzags)
		}
		if trim < 4 && n > 2000 {
			continue
		}
		if _, err := sdk.Lift(path); err != nil {
			t.Fatalf("n = %d: %v", n, err)
		}
	}
	if most != 12 {
		t.Errorf("up to %d zigzags are left out", most)
	}
}

func TestRankKnowsTheWordsThatWereTrimmed(t *testing.T) {
	for _, n := range []int{9, 10, 14, 18, 20, 30} {
		code, err := sdk.Lift(trimmed(n))
		if err != nil {
			t.Fatal(err)
		}
		index := map[string]int64{}
		for i := range code.Size().Int64() {
			index[code.Unrank(big.NewInt(i)).String()] = i
		}
		for x := range n * n * n {
			v := lrm.NewWord(n, x, x/n, x/n/n)
			if v.Weight() != 3 {
				continue
			}
			want, wantIn := index[v.String()]
			if got, in := code.Rank(v); in != wantIn || in && got.Int64() != want {
				t.Fatalf("%s is ranked %v, %v; want %d, %v", v, got, in, want, wantIn)
			}
		}
	}
}
