package conformance

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// A case is an (n, w) or an (s,t,n). The plan sees both kinds through the functions here.

// Every scheme is surveyed for each n up to denseSchemes.
const denseSchemes = 20

func order(a, b sdk.Params) int {
	return cmp.Or(a.N-b.N, a.Scheme.T-b.Scheme.T, a.Scheme.S-b.Scheme.S, a.W-b.W)
}

// place names a case in a sentence.
func place(p sdk.Params) string {
	if p.HasScheme() {
		return fmt.Sprintf("(%d,%d,%d)", p.Scheme.S, p.Scheme.T, p.N)
	}
	return fmt.Sprintf("(%d,%d)", p.N, p.W)
}

// at returns the case (n, w), with the options of p.
func at(p sdk.Params, n, w int) sdk.Params { return sdk.Params{N: n, W: w, Options: p.Options} }

// atScheme returns the case (s,t,n), with the options of p.
func atScheme(p sdk.Params, s, t, n int) sdk.Params {
	return sdk.Params{N: n, Scheme: sdk.Scheme{S: s, T: t}, Options: p.Options}
}

// atLength returns the case with n cells in the series of p. An s or t that is n follows it.
func atLength(p sdk.Params, n int) sdk.Params {
	if p.Scheme.S == p.N {
		p.Scheme.S = n
	}
	if p.Scheme.T == p.N {
		p.Scheme.T = n
	}
	p.N = n
	return p
}

// series is the same for the cases that differ only in length: their weight, or below 0 for a scheme.
func series(p sdk.Params) int {
	if !p.HasScheme() {
		return p.W
	}
	scheme := atLength(p, 0).Scheme
	return -1 - scheme.S*(space.MaxT+1) - scheme.T
}

// lightness is the weight of p or of its mirror, whichever is less. For a scheme it is t.
func lightness(p sdk.Params) int {
	if p.HasScheme() {
		return p.Scheme.T
	}
	return min(p.W, p.N-p.W)
}

// width is about the bits of a word.
func width(p sdk.Params) float64 {
	n := float64(p.N)
	if !p.HasScheme() {
		return n
	}
	return n * min(float64(2*p.Scheme.T-p.Scheme.S-1), n-1) / 2
}

// allWords returns C(n, w) or the number of states, near enough for planning.
func allWords(p sdk.Params) float64 {
	logFactorial := func(k int) float64 {
		x, _ := math.Lgamma(float64(k + 1))
		return x
	}
	logWords := logFactorial(p.N) - logFactorial(p.W) - logFactorial(p.N-p.W)
	if s, t := p.Scheme.S, p.Scheme.T; p.HasScheme() { // each window puts s more cells in order
		logWords = min(logFactorial(p.N), float64(p.N/s)*(logFactorial(t)-logFactorial(t-s)))
	}
	return math.Round(math.Exp(logWords))
}

// countSeconds is how long it takes to count the states of a case, as an efficiency and a bound need.
func countSeconds(p sdk.Params) float64 {
	if !p.HasScheme() {
		return 0
	}
	windows, err := p.Windows()
	if err != nil {
		return 0
	}
	return windows.CountSeconds()
}

// askable reports whether a case is possible, and of a kind that the family declares.
func (s *suite) askable(p sdk.Params) bool {
	if !s.main.Info.Covers(p) {
		return false
	}
	_, err := p.Space()
	return err == nil
}

// lengths returns the family's cases with n in first..last: the weights that keep accepts, and the
// schemes that are surveyed. They have the options of base.
func (s *suite) lengths(base sdk.Params, first, last int, keep func(sdk.Params) bool) []sdk.Params {
	var cases []sdk.Params
	for n := max(first, 2); n <= last; n++ {
		for w := 1; w < n; w++ {
			if p := at(base, n, w); keep(p) && s.main.Info.Covers(p) {
				cases = append(cases, p)
			}
		}
		cases = append(cases, s.schemes(base, n)...)
	}
	return cases
}

func anyWeight(sdk.Params) bool { return true }

// telling accepts the weights that are surveyed at any length: light ones, their mirrors and the middle.
func telling(p sdk.Params) bool {
	if p.N > longLength {
		return lightness(p) <= 4
	}
	return lightness(p) <= 6 || lightness(p) >= p.N/2-1
}

// schemes returns the declared schemes that are surveyed at one length. Some may be past the limit
// on the size of a state.
func (s *suite) schemes(base sdk.Params, n int) []sdk.Params {
	info := s.main.Info
	if len(info.Schemes) == 0 {
		return nil
	}
	var cases []sdk.Params
	for stride := 1; stride <= min(n, space.MaxT); stride++ {
		for t := max(stride, 2); n%stride == 0 && t <= min(n, space.MaxT); t++ {
			if p := atScheme(base, stride, t, n); tellingScheme(info, p) && info.Covers(p) {
				cases = append(cases, p)
			}
		}
	}
	return cases
}

// tellingScheme accepts any scheme of a few cells. Of more, it takes the narrowest windows, whole
// permutations, and whatever the family singles out.
func tellingScheme(info sdk.Info, p sdk.Params) bool {
	s, t, n := p.Scheme.S, p.Scheme.T, p.N
	switch {
	case n <= denseSchemes || s == n:
		return true
	case t <= 2 && n%3 == 0 || t <= 3 && n <= longLength || t <= 4 && n <= denseLength:
		return true
	}
	return slices.ContainsFunc(info.Schemes, func(entry string) bool {
		narrow := !strings.HasSuffix(entry, "*") || t <= s+1 && entry != sdk.AnyScheme
		return narrow && sdk.Info{Schemes: []string{entry}}.Covers(p)
	})
}

func (s *suite) smallSchemes() []sdk.Params {
	return s.lengths(s.base, 2, denseSchemes, func(sdk.Params) bool { return false })
}
