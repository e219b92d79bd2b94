package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/probe"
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
	size   float64 // as claimed or seen if sized, and otherwise C(n, w)
	sized  bool
	search float64 // the seconds that a search is expected to take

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

func order(a, b sdk.Params) int { return cmp.Or(a.N-b.N, a.W-b.W) }

// at returns p with another length and weight.
func at(p sdk.Params, n, w int) sdk.Params {
	p.N = n
	p.W = w
	return p
}

// lightness is the weight of p or of its mirror, whichever is less.
func lightness(p sdk.Params) int { return min(p.W, p.N-p.W) }

// space returns C(n, w), near enough for planning.
func space(p sdk.Params) float64 {
	logFactorial := func(k int) float64 {
		x, _ := math.Lgamma(float64(k + 1))
		return x
	}
	return math.Round(math.Exp(logFactorial(p.N) - logFactorial(p.W) - logFactorial(p.N-p.W)))
}

// lengths returns the cases with n in first..last that keep accepts.
func lengths(base sdk.Params, first, last int, keep func(sdk.Params) bool) []sdk.Params {
	var cases []sdk.Params
	for n := max(first, 2); n <= last; n++ {
		for w := 1; w < n; w++ {
			if p := at(base, n, w); keep(p) {
				cases = append(cases, p)
			}
		}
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

// takeSurvey asks about the cases that the user named, or else about many, the most telling first.
func (s *suite) takeSurvey(ctx context.Context) error {
	s.survey.answers = map[string]*cell{}
	defer s.survey.sort()
	if s.named() {
		var cases []sdk.Params
		for _, p := range s.options.Cases {
			p.Options = s.base.Options
			cases = append(cases, p)
		}
		slices.SortFunc(cases, order)
		return s.ask(ctx, cases)
	}
	groups := [][]sdk.Params{lengths(s.base, 2, 24, anyWeight), lengths(s.base, 25, denseLength, telling)}
	groups = append(groups, lengths(s.base, denseLength-1, denseLength, anyWeight))
	for _, n := range rungs {
		groups = append(groups, lengths(s.base, n, n+rungLength-1, telling))
	}
	vital := len(groups)
	groups = append(groups, lengths(s.base, 127, 128, anyWeight))
	groups = append(groups, lengths(s.base, denseLength, 150, func(p sdk.Params) bool { return p.W <= 3 }))
	for n := denseLength; n > 24; n-- {
		groups = append(groups, lengths(s.base, n, n, anyWeight))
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
		return s.ask(ctx, lengths(s.base, 2, 128, anyWeight))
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
		c, err := s.cellAt(ctx, p)
		switch {
		case errors.Is(err, sdk.ErrNotServed):
			s.survey.declined = append(s.survey.declined, p)
			s.survey.refusal = cmp.Or(s.survey.refusal, err)
		case probe.IsAnswer(err):
			return failf("Parameters must serve or decline (%d,%d), but it says: %v", p.N, p.W, err)
		case err != nil:
			return fmt.Errorf("asked about (%d,%d): %w", p.N, p.W, err)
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
	c := &cell{p: p, claims: claims, size: space(p)}
	switch {
	case claims.Seconds > 0:
		c.search = claims.Seconds
	case s.main.Info.Search:
		c.search = c.size / 1e6
	}
	if claims.Size != nil && claims.Size.Sign() > 0 {
		c.setSize(claims.Size)
	}
	return c, nil
}
