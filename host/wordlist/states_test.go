package wordlist_test

import (
	"cmp"
	"context"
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
	t.Parallel()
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
	t.Parallel()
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
		{file: "[1,3,2]\n[2,3,1]\n", want: "too few windows for s = 2 and t = 3; put each state whole on one line, or give -s n -t n"},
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

// ring is an open code of 5 cells. It is no code in any of the mistaken spellings.
var ring = [][]int{{1, 2, 3, 4, 5}, {3, 1, 2, 4, 5}, {5, 3, 1, 2, 4}, {1, 5, 3, 2, 4}, {4, 1, 5, 3, 2}, {3, 4, 1, 5, 2}}

// table writes each row by a format, in which %[1]s is its cells and %[2]d its number from 1.
func table(rows [][]int, format, between string) (s string) {
	for i, row := range rows {
		cells := strings.ReplaceAll(strings.Trim(fmt.Sprint(row), "[]"), " ", between)
		s += fmt.Sprintf(format+"%.0[3]s", cells, i+1, "")
	}
	return s
}

// respelt returns the ring with cell(row, i) in place i of each row.
func respelt(cell func(row []int, i int) int) (rows [][]int) {
	for _, row := range ring {
		rows = append(rows, []int{cell(row, 0), cell(row, 1), cell(row, 2), cell(row, 3), cell(row, 4)})
	}
	return rows
}

func outcome(file string, o wordlist.Options) string {
	o.Scheme = cmp.Or(o.Scheme, sdk.Scheme{S: wordlist.FollowsN, T: wordlist.FollowsN})
	r, _, err := wordlist.Verify(context.Background(), strings.NewReader(file), o)
	if err != nil {
		return "refused: " + err.Error()
	}
	return fmt.Sprintf("%s: %s%s", r.Status, r.Reason, r.Note)
}

func TestStatesFollowTheRulesOfEveryTable(t *testing.T) {
	t.Parallel()
	const whole = "verified: read as 6 states of 5 cells, starting with [1,2,3,4,5]"
	var columns [][]int
	for j := range 5 {
		columns = append(columns, []int{ring[0][j], ring[1][j], ring[2][j], ring[3][j], ring[4][j], ring[5][j]})
	}
	fromZero := respelt(func(row []int, i int) int { return row[i] - 1 })
	for _, c := range []struct {
		file    string
		without string // what is said without the options
		options wordlist.Options
	}{
		{file: "A = [" + table(ring, "%s; ", " ") + "]", without: whole},
		{file: "[" + table(ring, "%s;\n", ", ") + "]", without: whole},
		{file: table(ring, "%[2]d: [%[1]s]\n", ","), without: whole},
		{file: "step,a,b,c,d,e\n" + table(ring, "%[2]d,%[1]s\n", ","), without: whole},
		{file: ",0,1,2,3,4\n" + table(ring, "%[2]d,%[1]s\n", ","), without: whole},
		{file: table(fromZero, "(%s)\n", ", "), without: whole + "; the cells are numbered from 0"},
		{file: table(fromZero, "%s\n", ""), without: whole + "; the cells are numbered from 0"},
		{"a,b,c,d,e\n" + table(ring, "%s\n", ","), whole, wordlist.Options{Header: sdk.Yes}},
		{"a b c d e\n" + table(ring, "%s\n", " "), whole, wordlist.Options{Header: sdk.Yes}},
		{table(ring, "%s\n", ","), "was read as data; if it is a header, give --header yes", wordlist.Options{Header: sdk.No}},
		{"1,2,3,4,5\n" + table(ring, "%s\n", ","), "give --header yes", wordlist.Options{Header: sdk.Yes}},
		{"0,1,2,3,4\n" + table(ring, "%s\n", ","), "give --header yes", wordlist.Options{Header: sdk.Yes}},
		{table(ring, "%[2]d %[1]s\n", " "), "give --index-column yes", wordlist.Options{IndexColumn: sdk.Yes}},
		{"[" + table(ring, "[%[2]d, %[1]s], ", ", ") + "]", "give --index-column yes", wordlist.Options{IndexColumn: sdk.Yes}},
		{table(columns, "%s\n", " "), "give --transpose", wordlist.Options{Transpose: true}},
		{"[" + table(columns, "[%s],", ",") + "]", "give --transpose", wordlist.Options{Transpose: true}},
		{table(ring, "%s,7\n", ","), "it is a code with --column 1..5", wordlist.Options{Column: "1..5", Header: sdk.No}},
	} {
		if got := outcome(c.file, wordlist.Options{}); !strings.Contains(got, c.without) {
			t.Errorf("%q: got %s, want %s", c.file, got, c.without)
		}
		if got := outcome(c.file, c.options); !strings.HasPrefix(got, whole) || strings.Contains(got, "--") {
			t.Errorf("%q with %+v: %s", c.file, c.options, got)
		}
	}
}

func TestAHintIsGivenJustWhenItMakesACode(t *testing.T) {
	t.Parallel()
	reversed := slices.Clone(ring)
	slices.Reverse(reversed)
	for hint, rows := range map[string][][]int{
		"rows run from the lowest cell up":   respelt(func(row []int, i int) int { return row[4-i] }),
		"ranks, with 1 for the highest cell": respelt(func(row []int, i int) int { return 1 + slices.Index(row, i+1) }),
		"ranks, with 1 for the lowest cell":  respelt(func(row []int, i int) int { return 5 - slices.Index(row, i+1) }),
		"the list is reversed":               reversed,
	} {
		file := table(rows, "[%s]\n", ",")
		if got := outcome(file, wordlist.Options{}); !strings.Contains(got, hint) || strings.Count(got, "it is a code") != 1 {
			t.Errorf("got %s, want only %q", got, hint)
		}
		withRepeat := file + table(rows[2:3], "[%s]\n", ",")
		if got := outcome(withRepeat, wordlist.Options{}); !strings.HasPrefix(got, "invalid") || strings.Contains(got, "code") || strings.Contains(got, "reversed") {
			t.Errorf("with a repeat: %s", got)
		}
	}
}

func TestAFormThatIsNotReadIsNamedAndGetsNoFlag(t *testing.T) {
	t.Parallel()
	for file, want := range map[string]string{
		"()\n(1,2)(3,4)\n(1,3,2)\n":    `"(1,2)(3,4)" is cycle notation`,
		"(1,2)\n(1,2,3)\n":             `"(1,2,3)" is cycle notation`,
		"# 1 2 3\n# 3 1 2\n":           `only comments, such as "# 3 1 2"`,
		"NaN,2,3\n3,1,2\n2,3,1\n":      "line 1: \"NaN,2,3\" looks like a damaged row",
		"\n\n":                         "it is empty",
		"a b c\nc a b\n":               `"c" is not the number of a cell`,
		"0 1 2\n2 0 1\n1 2 3\n":        "line 3: window 1",
		"2 1 3\n1 2 4 3\n4 1 2 3\n":    "line 2: window 1",
		"1 2 2\n3 1 2\n2 3 1\n1 2 3\n": "line 1: window 1",
	} {
		if got := outcome(file, wordlist.Options{}); !strings.HasPrefix(got, "refused") || !strings.Contains(got, want) || strings.Contains(got, "--") {
			t.Errorf("%q: got %s, want %s", file, got, want)
		}
	}
}

func TestStatesWithoutTheirSchemeAreToldIt(t *testing.T) {
	t.Parallel()
	for file, want := range map[string]string{
		table(ring, "%s\n", " "):             "-s n -t n",
		"[1,3,2] [2,3,1]\n[3,1,2] [1,2,3]\n": "-s 2 -t 3",
	} {
		if _, err := check(file); !strings.HasSuffix(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %s", file, err, want)
		}
	}
}

func TestWindowsFromZeroAreNotTakenForBits(t *testing.T) {
	t.Parallel()
	got := outcome("[[0, 1], [1, 0], [1, 0]]\n[[1, 0], [0, 1], [1, 0]]\n", wordlist.Options{Scheme: sdk.Scheme{S: 1, T: 2}})
	if !strings.HasPrefix(got, "verified: read as 2 words of 3 bits, starting with 100") {
		t.Error(got)
	}
}

func FuzzStates(f *testing.F) {
	f.Add("[1,2,3]\n[3,1,2]\n", 3, 3)
	f.Add("f0,f1\n\"[2,1,3]\",\"[3,1,2]\"\n", 2, 3)
	f.Add("f1\n[1] [3,1,2]", 2, -2)
	f.Add("0110\n0000\n", 1, 2)
	f.Add("P = [0 1 2; 2 0 1]", 3, 3)
	f.Add("1 3\n2 1\n3 2\n", 3, 3)
	f.Add("g1 [1,2] [2,1]", 13, 4)
	f.Add("1423\n3142\n", wordlist.FollowsN, wordlist.FollowsN)
	f.Fuzz(func(t *testing.T, file string, s, window int) {
		scheme := sdk.Scheme{S: s % 5, T: window % 5}
		r, path, err := wordlist.Verify(t.Context(), strings.NewReader(file), wordlist.Options{Scheme: scheme, Transpose: s > 9})
		if err != nil && !errors.Is(err, sdk.ErrBadInput) || (path != nil) != (r.Status == verify.Verified) {
			t.Errorf("%+v, %v", r, err)
		}
	})
}
