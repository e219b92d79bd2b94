//go:build long

package states_test

import "testing"

func TestLongCyclesThroughEveryState(t *testing.T) {
	checkSizes(t, map[[3]int]int{
		{1, 2, 14}: 1<<14 - 2, {1, 2, 16}: 1<<16 - 2, {1, 3, 9}: 16062, {1, 3, 10}: 50640, {1, 4, 8}: 24024, {8, 8, 8}: 40320,
		{1, 3, 12}: 486930,
	})
}
