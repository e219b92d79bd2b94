package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
)

const (
	// Every weight is surveyed for each n up to denseLength.
	denseLength = 70
	// Past longLength only light weights are surveyed, since even counting the others is slow.
	longLength = 2100
	rungLength = 6
)

// Longer words are surveyed in rungs of a few lengths, which start here. They lie where a length,
// its square or its cube outgrows a machine integer, and where light codes reach a million words.
var rungs = []int{90, 127, 181, 200, 255, 362, 510, 724, 1020, 1448, 2046, 4094, 32766, 46340, 65530}

// A cell is a case that the family serves, and what is known of its code.
type cell struct {
	p      sdk.Params
	tried  string // NAME=VALUE, if the suite chose the value of an option
	claims sdk.Claims
	size   float64 // as claimed or seen if sized, and otherwise all the words that there are
	sized  bool
	search float64 // the seconds that a search, and counting the states, are expected to take

	done      [depths]bool
	read      int // the most words that were read in one go
	whole     bool
	everyWord bool // was put to next-state
}

func (c *cell) setSize(size *big.Int) {
	c.size, _ = size.Float64()
	c.sized = true
}

// A survey is what Parameters said about many cases, in their order.
type survey struct {
	served   []*cell
	declined []sdk.Params
	refusal  error            // the first
	answers  map[string]*cell // by Params, and nil for a refusal
	cut      bool             // time ran out
}

// takeSurvey asks about the cases that the user named, or else about many, the most telling first.
func (s *suite) takeSurvey(ctx context.Context) error {
	s.survey.answers = map[string]*cell{}
	defer s.survey.sort()
	if s.named() {
		var cases []sdk.Params
		for _, p := range s.options.Cases {
			p.Options = s.base.Options
			if s.main.Info.Covers(p) {
				cases = append(cases, p)
			}
		}
		slices.SortFunc(cases, order)
		return s.ask(ctx, cases)
	}
	groups := [][]sdk.Params{s.lengths(s.base, 2, 24, anyWeight), s.lengths(s.base, 25, denseLength, telling)}
	groups = append(groups, s.lengths(s.base, denseLength-1, denseLength, anyWeight))
	for _, n := range rungs {
		groups = append(groups, s.lengths(s.base, n, n+rungLength-1, telling))
	}
	vital := len(groups)
	groups = append(groups, s.lengths(s.base, 127, 128, anyWeight))
	groups = append(groups, s.lengths(s.base, denseLength, 150, func(p sdk.Params) bool { return p.W <= 3 }))
	for n := denseLength; n > 24; n-- {
		groups = append(groups, s.lengths(s.base, n, n, anyWeight))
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
		return s.ask(ctx, s.lengths(s.base, 2, 128, anyWeight))
	}
	return nil
}

func (v *survey) sort() {
	slices.SortFunc(v.served, func(a, b *cell) int { return order(a.p, b.p) })
	slices.SortFunc(v.declined, order)
}

// ask adds the cases to the survey.
func (s *suite) ask(ctx context.Context, cases []sdk.Params) error {
	for _, p := range cases {
		if _, known := s.survey.answers[p.String()]; known {
			continue
		}
		if !s.named() && (!s.askable(p) || countSeconds(p) > quickSearch*s.options.Effort) { // Parameters may count too
			continue
		}
		c, err := s.cellAt(ctx, p)
		switch {
		case errors.Is(err, sdk.ErrNotServed):
			s.survey.declined = append(s.survey.declined, p)
			s.survey.refusal = cmp.Or(s.survey.refusal, err)
		case spotcheck.IsAnswer(err):
			return failf("Parameters must serve or decline %s, but it says: %v", place(p), err)
		case err != nil:
			return fmt.Errorf("asked about %s: %w", place(p), err)
		default:
			s.survey.served = append(s.survey.served, c)
		}
		s.survey.answers[p.String()] = c
	}
	return nil
}

// cellAt asks Parameters about one case.
func (s *suite) cellAt(ctx context.Context, p sdk.Params) (*cell, error) {
	f, err := s.main.Family(ctx)
	if err != nil {
		return nil, err
	}
	claims, err := f.Parameters(ctx, p)
	if err != nil {
		return nil, err
	}
	c := &cell{p: p, claims: claims, size: allWords(p)}
	switch {
	case claims.Seconds > 0:
		c.search = claims.Seconds
	case s.main.Info.Search:
		c.search = c.size / 1e6
	}
	c.search += countSeconds(p)
	if claims.Size != nil && claims.Size.Sign() > 0 {
		c.setSize(claims.Size)
	}
	return c, nil
}
