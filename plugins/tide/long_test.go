//go:build long

package tide

import "testing"

func TestLongEveryWordOfEverySmallTide(t *testing.T) {
	t.Parallel()
	for _, n := range []int{20, 22} {
		for _, height := range heightsOf(n) {
			checkWhole(t, n, height, 1)
		}
	}
	for _, height := range []int{4, 5, 6, 7} {
		checkWhole(t, 26, height, 101)
		checkRefusals(t, 20, height)
	}
}

func TestLongStretchesOfLargeTides(t *testing.T) {
	t.Parallel()
	for _, n := range []int{128, 256, 2048} {
		for _, height := range []int{4, 5, 6, 8, 12} {
			checkCarries(t, n, height, n/64|1)
		}
	}
}
