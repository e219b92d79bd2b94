package lrm_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestHeight(t *testing.T) {
	for text, want := range map[string]int{
		"10": 2, "1010": 2, "1100": 3, "0110": 3, "0000000011111111": 9, "000000000111111111": 10,
		"0": 0, "110": 0, "1000": 0, "11111111": 0,
	} {
		v, _ := lrm.ParseWord(text)
		if got := v.Height(); got != want {
			t.Errorf("%s has height %d, not %d", text, got, want)
		}
	}
	if got := (lrm.Word{}).Height(); got != 0 {
		t.Errorf("the zero Word has height %d", got)
	}
}

func TestHeightIsTheSpanOfTheLevels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		steps := slices.Repeat([]int{1, -1}, rapid.IntRange(1, 100).Draw(t, "w"))
		levels := []int{0}
		var ones []int
		for j, step := range rapid.Permutation(steps).Draw(t, "steps") {
			levels = append(levels, levels[j]+step)
			if step < 0 {
				ones = append(ones, j)
			}
		}
		v := lrm.NewWord(len(steps), ones...)
		if want := slices.Max(levels) - slices.Min(levels) + 1; v.Height() != want || v.Mirror().Height() != want {
			t.Fatalf("%s has height %d, and its mirror %d, not %d", v, v.Height(), v.Mirror().Height(), want)
		}
	})
}
