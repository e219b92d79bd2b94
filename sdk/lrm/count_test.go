package lrm_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"testing"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestLemma7AgainstBruteForce(t *testing.T) {
	for n := 2; n <= 16; n++ {
		var counts [17][16]int64
		for x := range uint(1) << n {
			sum := 0
			for j := range n {
				sum += j * int(x>>j&1)
			}
			counts[bits.OnesCount(x)][sum%n]++
		}
		for w := 1; w < n; w++ {
			if got, want := fmt.Sprint(lrm.Colours(n, w)), fmt.Sprint(counts[w][:n]); got != want {
				t.Errorf("(%d,%d): colours %s, want %s", n, w, got, want)
			}
		}
	}
}

func TestLargeCountsOfWords(t *testing.T) {
	for _, c := range [][2]int{{2000, 1000}, {2048, 1024}, {4099, 1331}, {8192, 7000}, {lrm.MaxN, 1000}} {
		if lrm.Words(c[0], c[1]).Cmp(new(big.Int).Binomial(int64(c[0]), int64(c[1]))) != 0 {
			t.Errorf("C(%d,%d) is wrong", c[0], c[1])
		}
	}
}

func TestCountsAgainstOEIS(t *testing.T) {
	var colourZero, aperiodic []*big.Int
	for w := 1; w < 12; w++ {
		colourZero, aperiodic = append(colourZero, lrm.Colours(12, w)[0]), append(aperiodic, lrm.AperiodicNecklaces(12, w))
	}
	if got := fmt.Sprint(colourZero); got != "[1 5 19 42 66 76 66 43 19 5 1]" {
		t.Errorf("row 12 of A267632: %s", got)
	}
	if got := fmt.Sprint(aperiodic); got != "[1 5 18 40 66 75 66 40 18 5 1]" {
		t.Errorf("row 12 of A051168: %s", got)
	}
}

func TestColoursSumToAllWordsPast64Bits(t *testing.T) {
	sum := new(big.Int)
	for _, count := range lrm.Colours(1000, 500) {
		sum.Add(sum, count)
	}
	if sum.Cmp(lrm.Words(1000, 500)) != 0 || len(sum.String()) != 300 {
		t.Errorf("the colours sum to %v", sum)
	}
}
