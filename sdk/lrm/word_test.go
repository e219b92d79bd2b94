package lrm_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// The properties are seeded, so that a run can be repeated; -rapid.seed overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

func bitsOf(t *rapid.T) string {
	n := rapid.SampledFrom([]int{2, 3, 4, 6, 12, 63, 64, 65, 130}).Draw(t, "n")
	return rapid.StringOfN(rapid.RuneFrom([]rune("01")), n, n, -1).Draw(t, "bits")
}

func parse(s string) lrm.Word {
	v, _ := lrm.ParseWord(s)
	return v
}

func push(s string, j int) string {
	b := []byte(s)
	b[j], b[(j+1)%len(b)] = '0', '1'
	return string(b)
}

func TestWordsAgreeWithStrings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := bitsOf(t)
		n, v := len(s), parse(s)
		colour, mirror := 0, []byte(s)
		for j := range n {
			colour += j * int(s[j]-'0')
			mirror[n-1-j] = s[j] ^ 1
		}
		if v.String() != s || v.Weight() != strings.Count(s, "1") || v.Colour() != colour%n || v.Mirror().String() != string(mirror) {
			t.Fatalf("%s: weight %d, colour %d, mirror %s", v, v.Weight(), v.Colour(), v.Mirror())
		}
		var rotations []string
		for k := range n {
			rotations = append(rotations, s[n-k:]+s[:n-k])
			if v.Rotate(k).String() != rotations[k] || !v.Rotate(k-n).Equal(v.Rotate(k)) {
				t.Fatalf("rotation %d is %s", k, v.Rotate(k))
			}
		}
		rep, k := v.Necklace()
		if rep.String() != slices.Max(rotations) || !rep.Rotate(k).Equal(v) || k >= v.Period() {
			t.Fatalf("necklace %s, %d", rep, k)
		}
		if want := strings.Index((s + s)[1:], s) + 1; v.Period() != want {
			t.Fatalf("period %d, want %d", v.Period(), want)
		}
	})
}

func TestEveryMoveOfEveryShortWord(t *testing.T) {
	for n := 2; n <= 6; n++ {
		var all []string
		for x := range 1 << n {
			var ones []int
			for j := range n {
				if x>>j&1 == 1 {
					ones = append(ones, j)
				}
			}
			all = append(all, lrm.NewWord(n, ones...).String())
		}
		for _, s := range all {
			reached := map[string]lrm.Move{}
			for j := range n {
				m, v, legal := lrm.Move(j), parse(s), (s + s)[j:j+2] == "10"
				reached[push(s, j)] = m
				if v.Apply(m) != legal || legal && v.String() != push(s, j) || !legal && v.String() != s {
					t.Fatalf("move %d on %s gives %s", j, s, v)
				}
				if u := parse(s).Mirror(); u.Apply(m.Mirror(n)) != legal || !u.Equal(v.Mirror()) {
					t.Fatalf("the mirror of move %d on %s gives %s", j, s, u)
				}
				if legal && v.Colour() != (parse(s).Colour()+1)%n {
					t.Fatalf("move %d on %s does not add 1 to the colour", j, s)
				}
			}
			for _, u := range all {
				want, wantOK := reached[u]
				if m, ok := parse(s).MoveTo(parse(u)); ok != (wantOK && u != s) || ok && m != want {
					t.Fatalf("MoveTo(%s, %s) = %d, %v", s, u, m, ok)
				}
			}
			if v := parse(s); v.Apply(lrm.Move(n)) || v.Push(lrm.Move(n)) {
				t.Fatalf("move %d is out of range for %s", n, s)
			}
		}
	}
}

func TestRotateMoves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.SampledFrom([]int{2, 11, 32767, 32768, 32769, lrm.MaxN}).Draw(t, "n")
		k := rapid.IntRange(-n, 2*n).Draw(t, "k")
		var moves, want []lrm.Move
		for _, j := range rapid.SliceOfN(rapid.IntRange(0, n-1), 30, 70).Draw(t, "moves") {
			moves, want = append(moves, lrm.Move(j)), append(want, lrm.Move((j+k+n)%n))
		}
		lrm.RotateMoves(moves, k, n)
		if !slices.Equal(moves, want) {
			t.Fatalf("got %v, want %v", moves, want)
		}
	})
}

func TestEqualMovesSeesEveryDifference(t *testing.T) {
	moves := make([]lrm.Move, 600)
	for i := range moves {
		other := slices.Clone(moves)
		other[i]++
		if !lrm.EqualMoves(moves[:i], other[:i]) || lrm.EqualMoves(moves, other) ||
			lrm.EqualMoves(moves, moves[:i]) || lrm.EqualMoves(moves[:i], moves) {
			t.Fatal("wrong about a difference at", i)
		}
	}
}

func TestPathAgreesWithAList(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		words := []string{bitsOf(t)}
		path, n := lrm.NewPath(parse(words[0])), len(words[0])
		for range 4 { // the index must keep up with appends
			var moves []lrm.Move
			for _, j := range rapid.SliceOfN(rapid.IntRange(0, n-1), 0, 200).Draw(t, "moves") {
				moves, words = append(moves, lrm.Move(j)), append(words, push(words[len(words)-1], j))
			}
			if err := path.Append(moves...); err != nil || path.Len() != len(words) {
				t.Fatal(err, path.Len())
			}
			var want [2]int
			for i, s := range words {
				first := slices.Index(words, s)
				if got, ok := path.Index(parse(s)); !ok || got != first || path.Word(i).String() != s {
					t.Fatalf("word %d is %s, at %d", i, path.Word(i), got)
				}
				if first < i && want[1] == 0 {
					want = [2]int{first, i}
				}
			}
			if a, b, found := path.FirstRepeat(); [2]int{a, b} != want || found != (want[1] > 0) {
				t.Fatalf("first repeat %d, %d; want %v", a, b, want)
			}
		}
		other := parse(words[0]).Mirror()
		if _, ok := path.Index(other); ok != slices.Contains(words, other.String()) || path.Append(lrm.Move(n)) == nil {
			t.Fatalf("the path takes %s, or move %d", other, n)
		}
	})
}

func FuzzParseWord(f *testing.F) {
	f.Add("11000")
	f.Add("1é0")
	f.Add("")
	f.Fuzz(func(t *testing.T, s string) {
		v, err := lrm.ParseWord(s)
		if valid := s != "" && len(s) <= lrm.MaxN && strings.Trim(s, "01") == ""; valid != (err == nil) || valid && v.String() != s {
			t.Fatalf("%q gives %s, %v", s, v, err)
		}
	})
}
