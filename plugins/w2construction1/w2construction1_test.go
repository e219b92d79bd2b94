package w2construction1_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestConformance(t *testing.T) { conformance.Options{Effort: 0.04}.Test(t, w2construction1.New) }

// This is Table I of the paper.
func ExampleNew() {
	_ = sdk.Walk(context.Background(), w2construction1.New(), sdk.Params{N: 5, W: 2}, sdk.Range{}, func(v lrm.Word) bool {
		fmt.Print(v, " ")
		return true
	})
	// Output: 11000 10100 01100 01010 00110 00101 00011 10010 10001 01001
}

func TestFollowsTheCorrectedRulesThroughEveryWord(t *testing.T) {
	for n := 3; n < 100; n += 2 {
		p := sdk.Params{N: n, W: 2}
		k, l := 1, 0
		err := sdk.Walk(t.Context(), w2construction1.New(), p, sdk.Range{}, func(v lrm.Word) bool {
			if !v.Equal(lrm.NewWord(n, l, l+k)) {
				t.Fatalf("n = %d: %s is not v(%d,%d)", n, v, k, l)
			}
			switch {
			case k%2 == 1 && k == (n-1)/2:
				l = (l + (n+1)/2) % n
			case k%2 == 0 && l != n-k/2:
				k, l = k-1, (l+1)%n
			default:
				k++
			}
			return true
		})
		if r, _ := verify.Family(t.Context(), w2construction1.New(), p, verify.Options{}); err != nil || r.Efficiency != 1 || r.Cyclic != (n <= 5) {
			t.Errorf("n = %d: %+v, %v", n, r, err)
		}
	}
}
