package proof

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// naive is the definition of a code, on strings. It shares nothing with the verifier.
func naive(first string, moves []lrm.Move, anyWeight bool) string {
	push := func(s string, j int) string {
		if j >= len(s) || !anyWeight && (s[j] != '1' || s[(j+1)%len(s)] != '0') {
			return ""
		}
		b := []byte(s)
		b[j], b[(j+1)%len(b)] = '0', '1'
		return string(b)
	}
	words := []string{first}
	seen := map[string]int{first: 0}
	for i, m := range moves {
		next := push(words[i], int(m))
		if _, again := seen[next]; again {
			return fmt.Sprint("distinct ", i+1, " ", next)
		} else if next == "" {
			return fmt.Sprint("moves ", i+1, " ", words[i])
		}
		words = append(words, next)
		seen[next] = i + 1
	}
	cyclic := false
	columns := make([][]byte, len(first))
	for j := range columns {
		cyclic = cyclic || len(words) > 1 && push(words[len(words)-1], j) == first
	}
	track := cyclic
	for j := 0; j < len(columns) && track; j++ {
		for _, word := range words {
			columns[j] = append(columns[j], word[j])
		}
		track = strings.Contains(strings.Repeat(string(columns[0]), 2), string(columns[j]))
	}
	return fmt.Sprint("sound ", len(words), " ", cyclic, " ", track, " ", naiveHeight(words, anyWeight))
}

func naiveHeight(words []string, anyWeight bool) (height int) {
	if anyWeight || 2*strings.Count(words[0], "1") != len(words[0]) {
		return 0
	}
	for _, word := range words {
		level, low, high := 0, 0, 0
		for _, bit := range word {
			level += 1 - 2*int(bit-'0')
			low, high = min(low, level), max(high, level)
		}
		height = max(height, high-low+1)
	}
	return height
}

// prove walks the moves in batches, and words its verdict as naive does.
func prove(c cases.Case, set Set, first lrm.Word, moves []lrm.Move, batch int) string {
	w, err := NewWords(c, first, uint64(len(moves)+1), set)
	if err != nil {
		return err.Error()
	}
	defer w.Free()
	for part := range slices.Chunk(moves, batch) {
		if f, wrong := errors.AsType[*fault.Fault](w.Moves(part)); wrong {
			return fmt.Sprint(f.Check, " ", f.Step, " ", f.Words[0])
		}
	}
	v := w.Finish()
	return fmt.Sprint("sound ", v.Size, " ", v.Cyclic, " ", v.SingleTrack, " ", v.Height)
}

// agree holds every way of checking against the naive one, and returns the kind of verdict.
func agree(t *testing.T, rng *rand.Rand, first lrm.Word, moves []lrm.Move) string {
	t.Helper()
	want := naive(first.String(), moves, false)
	mirrored := slices.Clone(moves)
	for i, m := range moves {
		mirrored[i] = m.Mirror(first.Len())
	}
	for k, set := range []Set{Sparse, Dense, Dense} {
		if k == 2 {
			first, moves = first.Mirror(), mirrored
			want = naive(first.String(), moves, false)
		}
		batch := []int{7, 100, 5000, 1 << 20}[rng.IntN(4)]
		if got := prove(cases.Resolve(sdk.Params{N: first.Len(), W: first.Weight()}), set, first, moves, batch); got != want {
			t.Fatalf("%s with %d moves, set %d, batches of %d:\n got %s\nwant %s", first, len(moves), set, batch, got, want)
		}
	}
	return strings.Fields(want)[0]
}

func wantEveryKind(t *testing.T, kinds map[string]int) {
	t.Helper()
	if kinds["sound"] < 10 || kinds["moves"] < 10 || kinds["distinct"] < 10 {
		t.Errorf("the trials were too much alike: %v", kinds)
	}
}

// wander makes legal moves in runs of one or two 1s, which repeat a word sooner or later.
func wander(rng *rand.Rand, v lrm.Word, count, longest int) (moves []lrm.Move) {
	v = v.Clone()
	for len(moves) < count {
		ones := v.Ones()
		walkers := []int{ones[rng.IntN(len(ones))], ones[rng.IntN(len(ones))]}
		if walkers[0] == walkers[1] {
			walkers = walkers[:1]
		}
		for i := range 1 + rng.IntN(longest) {
			at := &walkers[i%len(walkers)]
			if !v.Apply(lrm.Move(*at)) {
				break
			}
			moves = append(moves, lrm.Move(*at))
			*at = (*at + 1) % v.Len()
		}
	}
	return moves
}

// damage changes one move, or makes a stretch carry on through whatever is in its way.
func damage(rng *rand.Rand, n int, moves []lrm.Move) []lrm.Move {
	moves = slices.Clone(moves)
	i := rng.IntN(len(moves))
	switch lag := 1 + rng.IntN(2); rng.IntN(3) {
	case 0:
		moves[i] = lrm.Move(rng.IntN(n + 2))
	case 1:
		moves = slices.Delete(moves, i, i+1)
	default:
		for k := max(i, lag); k < min(len(moves), i+2*n); k++ {
			moves[k] = moves[k-lag] + 1
		}
	}
	return moves
}

func TestAgainstNaiveOnRandomWalks(t *testing.T) {
	t.Parallel()
	rng, kinds := rand.New(rand.NewPCG(1, 1)), map[string]int{}
	for range 1500 {
		n, w, longest := 2+rng.IntN(14), 0, 3
		w = 1 + rng.IntN(n-1)
		if rng.IntN(3) == 0 { // long enough for several batches
			n, w, longest = 30+rng.IntN(110), 2+rng.IntN(2), 300
		}
		first := lrm.NewWord(n, rng.Perm(n)[:w]...)
		moves := wander(rng, first, 1+rng.IntN(n*n/(4-min(w, 3))), longest)
		if rng.IntN(2) == 0 {
			moves = damage(rng, n, moves[:1+rng.IntN(min(len(moves), 4*n))])
		}
		kinds[agree(t, rng, first, moves)]++
	}
	wantEveryKind(t, kinds)
}

func TestAgainstNaiveOnRealCodes(t *testing.T) {
	t.Parallel()
	rng, kinds := rand.New(rand.NewPCG(2, 2)), map[string]int{}
	for _, c := range []struct {
		f    sdk.CodeFamily
		n, w int
	}{
		{w3singletrack.New(), 11, 3}, {w3singletrack.New(), 12, 3}, {w3singletrack.New(), 61, 3},
		{w2construction1.New(), 5, 2}, {w2construction1.New(), 151, 2},
		{cover.New(), 2, 1}, {cover.New(), 4, 2}, {cover.New(), 8, 2}, {cover.New(), 9, 2}, {cover.New(), 12, 6}, {cover.New(), 20, 3},
	} {
		code, err := sdk.Stretch(t.Context(), c.f, sdk.Params{N: c.n, W: c.w}, sdk.Range{})
		if err != nil {
			t.Fatal(err)
		}
		kinds[agree(t, rng, code.Word(0), code.Moves())]++
		for range 3 {
			cut := 1 + rng.IntN(code.Len()-1)
			kinds[agree(t, rng, code.Word(0), damage(rng, c.n, code.Moves()))]++
			kinds[agree(t, rng, code.Word(0), slices.Concat(code.Moves()[:cut], wander(rng, code.Word(cut), 3*c.n, 100)))]++
		}
	}
	wantEveryKind(t, kinds)
}

// The rule on moves must agree with the definition on columns, for every cycle of a small graph.
func TestSingleTrackOnEveryShortCycle(t *testing.T) {
	t.Parallel()
	rng, tracks := rand.New(rand.NewPCG(3, 3)), 0
	for _, first := range []lrm.Word{lrm.NewWord(4, 0, 1), lrm.NewWord(5, 0, 1), lrm.NewWord(6, 0, 2), lrm.NewWord(6, 0, 1, 3)} {
		used := map[string]bool{}
		var extend func(v lrm.Word, moves []lrm.Move)
		extend = func(v lrm.Word, moves []lrm.Move) {
			used[v.String()] = true
			for m := range lrm.Move(v.Len()) {
				if u := v.Clone(); u.Apply(m) && u.Equal(first) {
					agree(t, rng, first, moves)
					tracks += strings.Count(naive(first.String(), moves, false), "true true")
				} else if !used[u.String()] {
					extend(u, append(moves, m))
				}
			}
			delete(used, v.String())
		}
		extend(first, nil)
	}
	if tracks < 3 {
		t.Errorf("only %d cycles were single-track", tracks)
	}
}

func TestListsOfAnyWeightAgainstNaive(t *testing.T) {
	t.Parallel()
	rng, seen := rand.New(rand.NewPCG(4, 4)), map[string]bool{}
	for trial := range 5000 {
		n := 3 + rng.IntN(2)
		path := lrm.NewPath(lrm.NewWord(n, rng.Perm(n)[:1+rng.IntN(n-1)]...))
		if trial == 0 { // single-track lists are too rare to meet by chance
			path = lrm.NewPath(lrm.NewWord(5, 0))
			_ = path.Append(1, 0, 1, 3, 2, 3, 0, 4, 0, 2, 1, 2, 4, 3)
		}
		for range min(trial, 1+rng.IntN(12)) {
			last, m := path.Word(path.Len()-1), lrm.Move(rng.IntN(n))
			if next := last.Clone(); next.Push(m) && !next.Equal(last) {
				_ = path.Append(m)
			}
		}
		got := prove(cases.OfAnyWeight(path.Word(0).Len()), Sparse, path.Word(0), path.Moves(), 3)
		if want := naive(path.Word(0).String(), path.Moves(), true); got != want {
			t.Fatalf("%s %v: got %s, want %s", path.Word(0), path.Moves(), got, want)
		}
		for _, kind := range []string{"true true", "true false", "distinct"} {
			seen[kind] = seen[kind] || strings.Contains(got, kind) && !KeepsWeight(path)
		}
	}
	if !seen["true true"] || !seen["true false"] || !seen["distinct"] {
		t.Errorf("the trials were too much alike: %v", seen)
	}
}

func TestOneOddMoveAnywhereBreaksTheTrack(t *testing.T) {
	t.Parallel()
	code, _ := sdk.Stretch(t.Context(), w3singletrack.New(), sdk.Params{N: 61, W: 3}, sdk.Range{})
	closing, _ := code.Word(code.Len() - 1).MoveTo(code.Word(0))
	for odd := -1; odd < code.Len(); odd += 97 {
		moves, track := append(code.Moves(), closing), newTrack(cases.Resolve(sdk.Params{N: 61, W: 3}), uint64(code.Len()))
		if odd >= 0 {
			moves[odd] = (moves[odd] + 1) % 61
		}
		track.add(moves)
		if track.isSingle(lrm.Word{}) != (odd < 0) {
			t.Errorf("with move %d changed, the verdict is %v", odd, track.isSingle(lrm.Word{}))
		}
	}
}
