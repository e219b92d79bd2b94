package wordlist_test

import (
	"cmp"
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
		r, _, err := wordlist.Verify(t.Context(), strings.NewReader(strings.Join(rows, "\n")), wordlist.Options{Scheme: scheme, N: n})
		sound := r.Status == verify.Verified && r.Size.Int64() == int64(len(rows))
		if err != nil || sound != (want == "") || !strings.HasPrefix(r.Reason, want) || r.Params.N != n || r.Params.Scheme != scheme {
			t.Fatalf("%q gives %+v and %v, want %q", rows, r, err, want)
		}
	})
}

func TestNoStateIsMergedOrDropped(t *testing.T) {
	const a, b = "[1,3,2] [2,3,1]", "[3,1,2] [1,2,3]"
	const sound = a + "\n" + b + "\n"
	nested := func(state string) string { return "[" + strings.ReplaceAll(state, " ", ", ") + "]" }
	braces := strings.NewReplacer("[", "{ ", "]", " }")
	for _, c := range []struct {
		file, want string
		s, n       int
	}{
		{file: sound, want: "verified: read as 2 states of 4 cells"},
		{file: `["` + a + `","` + b + `"]`, want: "verified: read as 2 states of 4 cells"},
		{file: `[1] "` + a + `" "` + b + `"`, want: "verified: read as 2 states of 4 cells"},
		{file: "[1,3,2]\n[2,3,1]\n", want: "put each state whole on one line"},
		{file: "['" + a + "', '" + b + "']", want: "verified: read as 2 states of 4 cells"},
		{file: "[" + nested(a) + ", " + nested(b) + "]", want: "verified: read as 2 states of 4 cells"},
		{file: braces.Replace("[" + nested(a) + "," + nested(b) + "]"), want: "verified: read as 2 states of 4 cells"},
		{file: "[" + nested(a) + "," + nested(b) + "," + nested(b) + "]", want: "state 3 (line 1) repeats state 2 (line 1)"},
		{file: a + " " + b, want: "one state or many"},
		{file: a + " " + b, n: 4, want: "put each state on a line of its own"},
		{file: a, n: 4, want: "verified: read as 1 state of 4 cells"},
		{file: `["[1,2,3]","[3,1,2]"]`, s: 3, want: "one state or many"},
		{file: `["[1,2,3]","[3,1,2]"]`, s: 3, n: 3, want: "verified: read as 2 states of 3 cells"},
		{file: "[[1, 2, 3], [3, 1, 2]]", s: wordlist.FollowsN, want: "verified: read as 2 states of 3 cells"},
		{file: sound + "[1,2,3] [1,2,3] is the last one", want: "line 3: \"[1,2,3] [1,2,3] is the last one\" looks like a damaged row"},
		{file: "starts with 123 213\n" + sound, want: "looks like a damaged row"},
		{file: "[1,2,about] [2,1,3]\n" + sound, want: "looks like a damaged row"},
		{file: "A code for (2,3,4), of 2 states\n" + sound, want: "taken as titles: line 1"},
		{file: sound + "NA NA", want: "line 3: the row has only missing values"},
		{file: sound + "[1,2,3]", want: "line 3: the rows differ in length"},
		{file: "f0,f1,f2\n\"[1,2,3]\",\"[2,1,3]\",\n\"[2,1,3]\",\"[3,2,1]\",\n", want: "a cell is empty, in column 3"},
		{file: "v0,v1,v2,v3\n1,0,0,\n0,1,0,\n", s: 1, want: "a cell is empty, in column 4"},
	} {
		scheme := sdk.Scheme{S: cmp.Or(c.s, 2), T: 3}
		if c.s == 1 {
			scheme = sdk.Scheme{}
		}
		r, _, err := wordlist.Verify(t.Context(), strings.NewReader(c.file), wordlist.Options{Scheme: scheme, N: c.n})
		if got := fmt.Sprintf("%s: %s %s %v", r.Status, r.Note, r.Reason, err); !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.file, got, c.want)
		}
	}
}

func FuzzStates(f *testing.F) {
	f.Add("[1,2,3]\n[3,1,2]\n", 3, 3)
	f.Add("f0,f1\n\"[2,1,3]\",\"[3,1,2]\"\n", 2, 3)
	f.Add("f1\n[1] [3,1,2]", 2, -2)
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
