package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
)

const (
	// Every weight is surveyed for each n up to denseLength, and so on for schemes and heights.
	denseLength  = 70
	denseSchemes = 20
	denseHeights = 24
	// Past longLength only light weights are surveyed, since even counting the others is slow.
	longLength = 2100
	// A family may serve only some n, so longer words are surveyed in runs of this many lengths.
	runLength = 6
)

// The runs start where a length, its square or its cube outgrows a machine integer, and where light
// codes reach a million words.
var runStarts = []int{90, 127, 181, 200, 255, 362, 510, 724, 1020, 1448, 2046, 4094, 32766, 46340, 65530}

// A survey is what Parameters said about many cases, in their order.
type survey struct {
	served   []*code
	declined []sdk.Params
	refusal  error            // the first
	answers  map[string]*code // by Params, and nil for a refusal
	cut      bool             // time ran out
}

// takeSurvey asks about the cases that the user named, or else about many. A slow family is asked
// about the vital ones alone.
func (s *suite) takeSurvey(ctx context.Context) error {
	s.survey.answers = map[string]*code{}
	if s.named() {
		return s.ask(ctx, slices.SortedFunc(slices.Values(s.options.Cases), order))
	}
	groups := [][]sdk.Params{s.lengths(2, 24, anyWeight), s.lengths(25, denseLength, lightOrMiddle)}
	groups = append(groups, s.lengths(denseLength-1, denseLength, anyWeight))
	for _, n := range runStarts {
		groups = append(groups, s.lengths(n, n+runLength-1, lightOrMiddle))
	}
	vital := len(groups)
	groups = append(groups, s.lengths(127, 128, anyWeight))
	groups = append(groups, s.lengths(denseLength, 150, func(_, w int) bool { return w <= 3 }))
	for n := denseLength; n > 24; n-- {
		groups = append(groups, s.lengths(n, n, anyWeight))
	}
	for i, group := range groups {
		end := s.options.Budget / 8
		if i < vital {
			end *= 2
		}
		if len(s.survey.served) > 0 && s.past(end) {
			s.survey.cut = true
			break
		}
		if err := s.ask(ctx, group); err != nil {
			return err
		}
	}
	if len(s.survey.served) == 0 {
		return s.ask(ctx, s.lengths(2, 128, anyWeight))
	}
	return nil
}

// ask adds the cases to the survey, under the user's options.
func (s *suite) ask(ctx context.Context, cases []sdk.Params) error {
	for _, p := range cases {
		p.Options = s.given
		key := p.String()
		if _, known := s.survey.answers[key]; known || !s.main.Info.Covers(p) {
			continue
		}
		c := newCode(p)
		if !s.named() && (c.logWords == 0 || c.countSeconds > quickSearch*s.options.Effort) { // Parameters may count too
			continue
		}
		s.survey.answers[key] = nil
		switch err := s.askClaims(ctx, c); {
		case errors.Is(err, sdk.ErrNotServed):
			s.survey.declined = append(s.survey.declined, p)
			s.survey.refusal = cmp.Or(s.survey.refusal, err)
		case spotcheck.IsAnswer(err):
			return failf("Parameters must serve or decline %s, but it says: %v", c.Label(), err)
		case err != nil:
			return fmt.Errorf("asked about %s: %w", c.Label(), err)
		default:
			s.survey.served = append(s.survey.served, c)
			s.survey.answers[key] = c
		}
	}
	return nil
}

func (s *suite) askClaims(ctx context.Context, c *code) error {
	f, err := s.main.Family(ctx)
	if err != nil {
		return err
	}
	c.claims, err = f.Parameters(ctx, c.Params)
	search := max(c.claims.Seconds, 0)
	if search == 0 && s.main.Info.Search {
		search = c.allWords / 1e6
	}
	c.seconds = search + c.countSeconds
	c.setSize(c.claims.Size)
	return err
}

// lookUp asks Parameters about one case, for callers that are not under guard.
func (s *suite) lookUp(ctx context.Context, p sdk.Params) (*code, error) {
	c := newCode(p)
	if err := s.guard(ctx, never, func(ctx context.Context) error { return s.askClaims(ctx, c) }); err != nil {
		return nil, err
	}
	return c, nil
}

// lengths returns the declared cases with n in first..last: the weights that keep accepts, and the
// heights and schemes that are surveyed. A scheme may be past the limit on the size of a state.
func (s *suite) lengths(first, last int, keep func(n, w int) bool) []sdk.Params {
	info := s.main.Info
	var cases []sdk.Params
	for n := max(first, 2); n <= last; n++ {
		for w := 1; w < n; w++ {
			if keep(n, w) {
				cases = append(cases, sdk.Params{N: n, W: w, Options: s.given})
			}
		}
		if n%2 == 0 && keep(n, n/2) {
			for _, height := range s.heights(n) {
				cases = append(cases, sdk.Params{N: n, W: n / 2, Height: height, Options: s.given})
			}
		}
		for stride := 1; stride <= min(n, space.MaxT) && len(info.Schemes) > 0; stride++ {
			for t := max(stride, 2); n%stride == 0 && t <= min(n, space.MaxT); t++ {
				p := sdk.Params{N: n, Scheme: sdk.Scheme{S: stride, T: t}, Options: s.given}
				if surveyedScheme(info, p) {
					cases = append(cases, p)
				}
			}
		}
	}
	return slices.DeleteFunc(cases, func(p sdk.Params) bool {
		return !info.Covers(p) || len(s.options.Heights) > 0 && p.Height == 0
	})
}

// heights returns those that are surveyed at a length: all of a short word's, with one to spare, and
// otherwise the least ones and that of cells with 16 levels.
func (s *suite) heights(n int) []int {
	switch {
	case len(s.options.Heights) > 0:
		return s.options.Heights
	case n <= denseHeights:
		return upwards(n/2 + 3)[sdk.MinHeight:]
	}
	return []int{3, 4, 5, 6, 7, 8, 16}
}

func anyWeight(_, _ int) bool { return true }

// lightOrMiddle accepts the weights that are surveyed at any length, and their mirrors.
func lightOrMiddle(n, w int) bool {
	w = min(w, n-w)
	if n > longLength {
		return w <= 4
	}
	return w <= 6 || w >= n/2-1
}

// surveyedScheme accepts any scheme of a few cells. Of more, it takes the narrowest windows, whole
// permutations, and whatever the family singles out.
func surveyedScheme(info sdk.Info, p sdk.Params) bool {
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
