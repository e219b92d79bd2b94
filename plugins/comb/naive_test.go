package comb

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// An entry is a word of a naive lap.
type entry struct {
	g     gaps
	plane []int // μ, and then the digits
	step  int   // 0 inside a tooth
	mover int
}

// naivePlanes lists μ and the digits of each plane, in lexicographic order.
func naivePlanes(n, w int) (planes [][]int) {
	var list func(prefix []int, slack int)
	list = func(prefix []int, slack int) {
		if len(prefix) == w-3 {
			planes = append(planes, prefix)
			return
		}
		for digit := range slack + 1 {
			list(append(slices.Clone(prefix), digit), slack-digit)
		}
	}
	for mu := 1; n >= w*(mu+5); mu++ {
		list([]int{mu}, n-w*(mu+5))
	}
	return planes
}

// naiveLap follows the seven steps to the letter, one move at a time.
func naiveLap(n, w, trim int) (words []entry) {
	g := gaps(slices.Concat([]int{n - 4*w + 6, 2}, slices.Repeat([]int{3}, w-3), []int{1}))
	var now entry
	move := func(i int) {
		now.g = slices.Clone(g)
		now.mover = i
		words = append(words, now)
		g[i]--
		g[(i+1)%w]++
	}
	send := func(p, q int) {
		for i := (q + w - 1) % w; i >= p; i-- {
			move(i)
		}
	}
	planes := naivePlanes(n, w)
	for at, p := range planes {
		mu := p[0]
		last := at == len(planes)-1
		now = entry{plane: p, step: 1}
		for g.a() != 1 {
			move(0)
		}
		for last && g.h() != 1 || !last && (g.h() > w+2 || (g.checksum()+g[1])%w != 0) {
			now.step = 2
			t := g.h() - w - 5
			if g.d() < 6 || (g.checksum()+g[2])%w != 0 || t <= 0 {
				move(1)
				continue
			}
			t -= trim
			trim = 0
			base := len(words)
			now.step = 0
			for range t {
				send(1, 0)
			}
			move(1)
			for range t {
				move(0)
			}
			words[base].step = 2
		}
		if last {
			now.step = 7
			for range mu - 1 {
				move(w - 1)
				move(1)
			}
			for i := w - 2; i >= 2; i-- {
				for g[i] != 3 {
					send(i, 0)
				}
			}
			break
		}
		k := 2
		for planes[at+1][k-2] == p[k-2] {
			k++
		}
		now.step = 3
		for g.d() != 3 {
			send(2, 0)
		}
		now.step = 4
		send(2, max(k, 3))
		now.step = 5
		for g[1] != mu+w+3+k {
			move(0)
		}
		move(1)
		now.step = 6
		for k > 2 && g[k+1] > mu+2 {
			send(k+1, 0)
		}
		for k == 2 && g[3] > mu+w-1 {
			send(3, 0)
		}
		for i := 3; k == 2 && i <= w-2; i++ {
			for g[i] != mu+3 {
				move(i)
			}
		}
	}
	return words
}

// trimmedLap returns the naive lap with the least trim that lets it lift.
func trimmedLap(n, w int) []entry {
	for trim := 0; ; trim++ {
		if words := naiveLap(n, w, trim); lrm.GCD(len(words)/w, n) == 1 {
			return words
		}
	}
}

// positions returns where the 1s are, with 1 number w−1 at bit 0.
func positions(g gaps) []int {
	ones := make([]int, len(g))
	for i := len(g) - 2; i >= 0; i-- {
		ones[i] = ones[i+1] + g[i+1] + 1
	}
	return ones
}

// checkNaively holds moves to the definition of a cyclic single-track code, with words as bit masks.
func checkNaively(t *testing.T, n int, ones []int, moves []lrm.Move) {
	t.Helper()
	var v uint64
	for _, one := range ones {
		v |= 1 << one
	}
	words := make([]uint64, len(moves))
	for i, m := range moves {
		words[i] = v
		from := uint64(1) << m
		to := uint64(1) << ((int(m) + 1) % n)
		if v&from == 0 || v&to != 0 {
			t.Fatalf("move %d is illegal", i)
		}
		v ^= from | to
	}
	if v != words[0] {
		t.Fatal("the code does not close")
	}
	// If every word comes again one cell further on, after one fixed delay, the columns are one track.
	rotate := func(v uint64) uint64 { return (v<<1 | v>>(n-1)) & (1<<n - 1) }
	delay := slices.Index(words, rotate(words[0]))
	for i, v := range words {
		if delay < 0 || words[(i+delay)%len(words)] != rotate(v) {
			t.Fatalf("the columns part at word %d", i)
		}
	}
	slices.Sort(words)
	if len(slices.Compact(words)) != len(moves) {
		t.Fatal("a word is repeated")
	}
}

func mustBuild(t testing.TB, n, w int) sdk.RankedCode {
	t.Helper()
	code, err := build(t.Context(), sdk.Params{N: n, W: w})
	if err != nil {
		t.Fatal(err)
	}
	return code
}

// checkWholeCode compares all the moves of n laps with the naive ones, and holds them to the definition.
func checkWholeCode(t *testing.T, n, w int) {
	words := trimmedLap(n, w)
	ones := positions(words[0].g)
	want := make([]lrm.Move, 0, n*len(words))
	for range n {
		for _, e := range words {
			want = append(want, lrm.Move(ones[e.mover]%n))
			ones[e.mover]++
		}
	}
	code := mustBuild(t, n, w)
	got := make([]lrm.Move, code.Size().Int64())
	code.(sdk.Streamer).Stream(new(big.Int))(got)
	if !slices.Equal(got, want) {
		t.Fatalf("the stream's %d moves are not the naive %d", len(got), len(want))
	}
	checkNaively(t, n, positions(words[0].g), got)
}

// checkLap asks about one rotation of every word of the naive lap, or of every few words.
func checkLap(t *testing.T, n, w, every int) {
	words := trimmedLap(n, w)
	code := mustBuild(t, n, w)
	if code.Size().Cmp(integer(n*len(words))) != 0 {
		t.Fatalf("the size is %v, for a lap of %d words", code.Size(), len(words))
	}
	path, _ := newLap(t.Context(), newShape(n, w))
	streamed := make([]lrm.Move, len(words))
	fill := path.Stream(new(big.Int))
	for part := range slices.Chunk(streamed, 7) {
		fill(part)
	}
	ones := positions(words[0].g)
	for i, e := range words {
		if int(streamed[i]) != ones[e.mover]%n {
			t.Fatalf("the stream's move %d is %d", i, streamed[i])
		}
		if i%every == 0 {
			lap := i % n
			shift := lap * len(words) / w
			index := integer(lap*len(words) + i)
			v := lrm.NewWord(n, ones...).Rotate(shift)
			move, err := code.Next(v)
			rank, in := code.Rank(v)
			unranked := code.Unrank(index)
			if err != nil || int(move) != (ones[e.mover]+shift)%n || !in || rank.Cmp(index) != 0 || !unranked.Equal(v) {
				t.Fatalf("word %v, %+v: move %d, %v; rank %v; unranked %s", index, e, move, err, rank, unranked)
			}
		}
		ones[e.mover]++
	}
}

// eachGaps visits every way to share out zeros among w gaps with the last a smallest, and so every necklace.
func eachGaps(w, zeros int, visit func(gaps)) {
	g := make(gaps, w)
	var share func(i, left int)
	share = func(i, left int) {
		if i == w-2 {
			g[i] = g.marker() + left
			visit(g)
			return
		}
		for extra := range left + 1 {
			g[i] = g.marker() + extra
			share(i+1, left-extra)
		}
	}
	for m := 0; w*m <= zeros; m++ {
		g[w-1] = m
		share(0, zeros-w*m)
	}
}

// key packs up to eight small gaps.
func key(g gaps) (packed uint64) {
	for _, gap := range g {
		packed = packed<<8 | uint64(gap)
	}
	return packed
}

func keys(words []entry) map[uint64]bool {
	set := make(map[uint64]bool, len(words))
	for _, e := range words {
		set[key(e.g)] = true
	}
	return set
}

// checkOutsiders asks about every necklace that the naive lap leaves out.
func checkOutsiders(t *testing.T, n, w int) {
	inLap := keys(trimmedLap(n, w))
	code := mustBuild(t, n, w)
	eachGaps(w, n-w, func(g gaps) {
		if inLap[key(g)] {
			return
		}
		v := lrm.NewWord(n, positions(g)...).Rotate(g[1])
		_, err := code.Next(v)
		if _, ranked := code.Rank(v); ranked || !errors.Is(err, sdk.ErrNotInCode) {
			t.Fatalf("%v is not in the code, but ranked is %v, and Next says %v", g, ranked, err)
		}
	})
}

// eachCase runs a check on each (n, w), in parallel.
func eachCase(t *testing.T, cases [][2]int, check func(t *testing.T, n, w int)) {
	t.Parallel()
	for _, c := range cases {
		t.Run(fmt.Sprintf("n=%d,w=%d", c[0], c[1]), func(t *testing.T) {
			t.Parallel()
			check(t, c[0], c[1])
		})
	}
}

// upTo lists the cases of weight w from n = 8w to last.
func upTo(last, w int) (cases [][2]int) {
	for n := 8 * w; n <= last; n++ {
		cases = append(cases, [2]int{n, w})
	}
	return cases
}

func TestSmallCombsAreCyclicSingleTrackCodes(t *testing.T) {
	eachCase(t, append(upTo(34, 4), [][2]int{{40, 5}, {48, 6}, {56, 7}}...), checkWholeCode)
}

func TestNextRankAndUnrankFollowTheSteps(t *testing.T) {
	eachCase(t, slices.Concat(upTo(43, 4), upTo(44, 5), [][2]int{{48, 6}, {51, 6}, {56, 7}}), func(t *testing.T, n, w int) {
		checkLap(t, n, w, []int{4: 1, 5: 1, 6: 5, 7: 11}[w])
	})
}

func TestEveryOtherNecklaceIsRefused(t *testing.T) {
	eachCase(t, append(upTo(36, 4), [2]int{42, 5}), checkOutsiders)
}
