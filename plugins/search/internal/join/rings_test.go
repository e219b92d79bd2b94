package join

import (
	"math/rand/v2"
	"testing"
)

// The rings are held against a plain array of successors.
func TestRingsFollowEverySwap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	lengths := []int64{5, 1, 1, 12, 2, 30, 1, 9}
	var next []int64
	for _, length := range lengths {
		start := int64(len(next))
		for i := range length {
			next = append(next, start+(i+1)%length)
		}
	}
	j := &joiner{rings: newRings(lengths, rng), goal: Goal{Anchor: NoAnchor}}
	for range 300 {
		var tails []int64
		for _, u := range rng.Perm(len(next))[:2+rng.IntN(4)] {
			tails = append(tails, int64(u))
		}
		want, first := len(j.cycles)-j.effect(tails).fewer, next[tails[0]]
		for i, u := range tails[1:] {
			next[tails[i]] = next[u]
		}
		next[tails[len(tails)-1]] = first
		j.exchange(tails)

		cycles := 0
		for u := range int64(len(next)) {
			root, position := j.where(u)
			if j.next(u) != next[u] || j.prev(next[u]) != u || root.at((position+1)%root.total) != next[u] {
				t.Fatalf("after exchanging %v, %d leads to %d, want %d", tails, u, j.next(u), next[u])
			}
			if position == 0 && root.total > 1 {
				cycles++
			}
		}
		if cycles != len(j.cycles) || cycles != want {
			t.Fatalf("after exchanging %v there are %d cycles; %d are listed, and %d were foreseen", tails, cycles, len(j.cycles), want)
		}
	}
}
