package wordlist_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// lineOf spells the state of some charge levels, without the bits that the reader uses.
func lineOf(s sdk.Scheme, levels []int) string {
	perms, _ := space.Demodulate(s, levels)
	list := fmt.Sprint(perms)
	return list[1 : len(list)-1]
}

// pushed returns the levels with one cell far above the rest.
func pushed(levels []int, cell int) []int {
	after := slices.Clone(levels)
	after[cell] = slices.Max(levels) + 1
	return after
}

func TestRandomPushesAreACodeUntilAStateRepeats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := rapid.IntRange(1, 3).Draw(t, "s")
		n := s * rapid.IntRange(2, 4-s/2-s/3).Draw(t, "windows")
		scheme := sdk.Scheme{S: s, T: rapid.IntRange(max(s, 2), n).Draw(t, "t")}
		levels := rapid.Permutation([]int{0, 1, 2, 3, 4, 5, 6, 7}[:n]).Draw(t, "levels")
		rows := []string{lineOf(scheme, levels)}
		want := ""
		for _, cell := range rapid.SliceOfN(rapid.IntRange(0, n-1), 0, 12).Draw(t, "pushes") {
			levels = pushed(levels, cell)
			row := lineOf(scheme, levels)
			earlier := slices.Index(rows, row)
			if earlier == 0 && len(rows) > 1 { // it would only close the cycle
				break
			}
			rows = append(rows, row)
			if earlier >= 0 {
				want = fmt.Sprintf("line %d repeats line %d", len(rows), earlier+1)
				break
			}
		}
		r, _, err := wordlist.Verify(t.Context(), strings.NewReader(strings.Join(rows, "\n")), wordlist.Options{Scheme: scheme})
		sound := r.Status == verify.Verified && r.Size.Int64() == int64(len(rows))
		if err != nil || sound != (want == "") || !strings.HasPrefix(r.Reason, want) || r.Params.N != n || r.Params.Scheme != scheme {
			t.Fatalf("%q gives %+v and %v, want %q", rows, r, err, want)
		}
	})
}

func FuzzStates(f *testing.F) {
	f.Add("[1,2,3]\n[3,1,2]\n", 3, 3)
	f.Add("f0,f1\n\"[2,1,3]\",\"[3,1,2]\"\n", 2, 3)
	f.Add("0110\n0000\n", 1, 2)
	f.Add("1423\n3142\n", wordlist.FollowsN, wordlist.FollowsN)
	f.Fuzz(func(t *testing.T, file string, s, window int) {
		scheme := sdk.Scheme{S: s % 5, T: window % 5}
		r, path, err := wordlist.Verify(t.Context(), strings.NewReader(file), wordlist.Options{Scheme: scheme})
		if err != nil && !errors.Is(err, sdk.ErrBadInput) || (path != nil) != (r.Status == verify.Verified) {
			t.Errorf("%+v, %v", r, err)
		}
	})
}
