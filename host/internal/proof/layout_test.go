package proof

import "testing"

// A shared number would call a sound code invalid, and one out of range would panic.
func TestALayoutGivesEachWordItsOwnBit(t *testing.T) {
	t.Parallel()
	tiled := map[int]bool{}
	for _, c := range []struct{ n, w int }{{2, 1}, {4, 2}, {7, 3}, {16, 2}, {17, 2}, {999, 2}, {24, 3}, {25, 3}, {150, 3}, {263, 3}, {30, 4}, {18, 9}} {
		l := newLayout(c.n, c.w)
		tiled[c.w] = tiled[c.w] || l.shift > 0
		terms := l.terms()
		taken := make([]bool, int(l.bits))
		var place func(i, from int, number uint64)
		place = func(i, from int, number uint64) {
			if i == c.w {
				if taken[number] {
					t.Fatalf("%+v: two words have number %d", c, number)
				}
				taken[number] = true
				return
			}
			for p := from; p < c.n; p++ {
				place(i+1, p+1, number+terms[i*c.n+p])
			}
		}
		place(0, 0, 0)
	}
	if !tiled[2] || !tiled[3] {
		t.Errorf("tiles were tried at these weights: %v", tiled)
	}
}
