package bounds

import "testing"

// The parity bound rests on this, which docs/bounds.md proves.
func TestEveryMatchingHasTheSameSign(t *testing.T) {
	for _, n := range []int{7, 8, 10, 11, 13, 14} {
		g, bySign := necklaceGraph(n), map[bool]int{}
		var extend func(u int32, taken uint64, odd bool)
		extend = func(u int32, taken uint64, odd bool) {
			if int(u) == g.Len() {
				bySign[odd]++
				return
			}
			for _, v := range g.From(u) {
				if taken>>v&1 == 0 {
					inverted := odd
					for above := taken >> v; above != 0; above &= above - 1 {
						inverted = !inverted
					}
					extend(u+1, taken|1<<v, inverted)
				}
			}
		}
		extend(0, 0, false)
		if odd, _ := matchingsAreOdd(n); g.Len() != (n-1)*(n-2)/6 || bySign[odd] == 0 || bySign[!odd] != 0 {
			t.Errorf("n = %d: %d necklaces, matchings by oddness %v, computed odd = %v", n, g.Len(), bySign, odd)
		}
	}
}
