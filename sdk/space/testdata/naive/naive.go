// Package naive works on real charge levels in the plainest way, as a truth for tests that owes
// nothing to the bits of package space.
package naive

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/space"
)

// Schemes returns every scheme of n cells that has a move.
func Schemes(n int) []space.Scheme {
	var schemes []space.Scheme
	for s := 1; s <= n; s++ {
		for t := max(s, 2); n%s == 0 && t <= n; t++ {
			schemes = append(schemes, space.Scheme{S: s, T: t})
		}
	}
	return schemes
}

// Rising returns 0, 1, …, n−1.
func Rising(n int) []int {
	levels := make([]int, n)
	for j := range levels {
		levels[j] = j
	}
	return levels
}

// Share reports whether two different cells lie in one window.
func Share(s space.Scheme, n, a, b int) bool {
	for start := 0; start < n; start += s.S {
		if a != b && (a-start+n)%n < s.T && (b-start+n)%n < s.T {
			return true
		}
	}
	return false
}

// Push raises a cell to 1 above all that share a window with it, and returns by how much.
func Push(s space.Scheme, levels []int, cell int) (jump int) {
	before := levels[cell]
	n := len(levels)
	for start := 0; start < n; start += s.S {
		for i := 0; (cell-start+n)%n < s.T && i < s.T; i++ {
			if other := (start + i) % n; other != cell {
				levels[cell] = max(levels[cell], levels[other]+1)
			}
		}
	}
	return levels[cell] - before
}

// Read returns the state of the levels as a line of text.
func Read(s space.Scheme, levels []int) string {
	var windows []string
	for start := 0; start < len(levels); start += s.S {
		level := func(i int) int { return levels[(start+i-1)%len(levels)] }
		order := Rising(s.T + 1)[1:]
		slices.SortFunc(order, func(a, b int) int { return level(b) - level(a) })
		windows = append(windows, strings.ReplaceAll(fmt.Sprint(order), " ", ","))
	}
	line := strings.Join(windows, " ")
	if s.S == 1 && s.T == 2 {
		return strings.NewReplacer("[1,2]", "1", "[2,1]", "0", " ", "").Replace(line)
	}
	return line
}
