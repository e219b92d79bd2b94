package cases

import (
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// A Grid is the lists of a [Query], read. Not every combination of them is a possible case.
type Grid struct {
	// Lengths are the numbers of cells, in order.
	Lengths []int

	w, s, t   list
	hasScheme bool
	upToHalf  bool // no weight is named, so they stop at n/2
}

// Weights returns those that are possible on n cells, in order. The caller must not change them.
func (g Grid) Weights(n int) []int {
	if g.upToHalf {
		return g.w.between(1, n/2, n)
	}
	return g.w.between(1, n-1, n)
}

// at returns the possible cases on n cells, by s, t and w. The weights are for (1,2) alone.
func (g Grid) at(n int) []sdk.Params {
	var cases []sdk.Params
	for _, scheme := range g.schemes(n) {
		if scheme == binary() {
			for _, w := range g.Weights(n) {
				cases = append(cases, sdk.Params{N: n, W: w})
			}
		}
		if scheme != binary() || g.w.has(wordAny) {
			cases = append(cases, sdk.Params{N: n, Scheme: scheme})
		}
	}
	return cases
}

// schemes returns those that have moves on n cells.
func (g Grid) schemes(n int) []sdk.Scheme {
	var schemes []sdk.Scheme
	windows := g.t.between(2, n, n)
	if len(windows) == 0 {
		return nil
	}
	for _, s := range g.s.between(1, windows[len(windows)-1], n) {
		if n%s != 0 {
			continue
		}
		from, _ := slices.BinarySearch(windows, s)
		for _, t := range windows[from:] {
			schemes = append(schemes, sdk.Scheme{S: s, T: t})
		}
	}
	return schemes
}

// whyNot says why n cells have no case.
func (g Grid) whyNot(n int) error {
	if g.hasScheme {
		if _, err := space.OfScheme(sdk.Scheme{S: g.s.first(n), T: g.t.first(n)}, n); err != nil {
			return err
		}
	}
	return lrm.CheckParams(n, g.w.first(n))
}
