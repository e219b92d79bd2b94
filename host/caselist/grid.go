package caselist

import (
	"fmt"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// A grid is the lists of a [Query], read. Not every combination of them is a possible case.
type grid struct {
	lengths []int // the numbers of cells, in order

	w, s, t, heights list
	hasScheme        bool
	upToHalf         bool // no weight is named, so they stop at n/2
}

// weights returns those that are possible on n cells, in order. The caller must not change them.
func (g grid) weights(n int) []int {
	if g.upToHalf {
		return g.w.between(1, n/2, n)
	}
	return g.w.between(1, n-1, n)
}

// at returns the possible cases on n cells, by s, t, w and height. The weights are for (1,2) alone.
func (g grid) at(n int) []sdk.Params {
	if len(g.heights.numbers) > 0 {
		return g.withinHeights(n)
	}
	var cases []sdk.Params
	for _, scheme := range g.schemes(n) {
		binary := scheme.IsBinary()
		if binary {
			for _, w := range g.weights(n) {
				cases = append(cases, sdk.Params{N: n, W: w})
			}
		}
		if !binary || g.w.has(wordAny) {
			cases = append(cases, sdk.Params{N: n, Scheme: scheme})
		}
	}
	return cases
}

// withinHeights returns a case for each height, if the other lists allow w = n/2.
func (g grid) withinHeights(n int) []sdk.Params {
	if n%2 != 0 || len(g.w.between(n/2, n/2, n)) == 0 {
		return nil
	}
	var cases []sdk.Params
	for _, height := range g.heights.between(sdk.MinHeight, lrm.MaxN, n) {
		cases = append(cases, sdk.Params{N: n, W: n / 2, Height: height})
	}
	return cases
}

// schemes returns those that have moves on n cells.
func (g grid) schemes(n int) []sdk.Scheme {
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

// whyNot says why n cells have no case, by the first value of each list.
func (g grid) whyNot(n int) error {
	p := sdk.Params{N: n, W: g.w.first(n / 2), Height: g.heights.first(0)}
	if g.hasScheme {
		scheme := sdk.Scheme{S: g.s.first(n), T: g.t.first(n)}
		if _, err := space.OfScheme(scheme, n); err != nil {
			return err
		}
		if g.w.has(wordAny) {
			p.Scheme, p.W = scheme, 0
		}
	}
	if len(g.heights.numbers) > 0 && p.Height == 0 { // which Params would take for none
		return fmt.Errorf("no code has height 0; give a --height of at least %d", sdk.MinHeight)
	}
	if _, err := p.Space(); err != nil {
		return err
	}
	return fmt.Errorf("-w n/2 needs an even n; for n = %d, give -w %d", n, n/2)
}
