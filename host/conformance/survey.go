package conformance

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	// A code of up to wholeWords is checked word by word, and a longer one in stretches.
	wholeWords    = 1 << 15
	smallestCases = 24
)

// Cases beyond the smallest are drawn from bands of n that end here. The edges are where a word
// outgrows a machine integer, and a move a byte.
var bands = []int{12, 16, 24, 32, 63, 64, 70, 140, 300, lrm.MaxN}

// A survey is what Parameters said about many (n, w), in order of n and then w.
type survey struct {
	served, declined []sdk.Params
	chosen           []sdk.Params // from served
	refusal          error        // the first
}

func order(a, b sdk.Params) int { return cmp.Or(a.N-b.N, a.W-b.W) }

// candidates returns every (n, w) up to a length, and some weights of some longer ones.
func (s *suite) candidates(upTo int) (cases []sdk.Params) {
	for n := 2; n <= 1025; n++ {
		for w := 1; w < n; w++ {
			long := n >= 127 && n <= 132 || n >= 255 && n <= 260 || n >= 1020
			if light := min(w, n-w); n <= upTo || (n <= 70 || long) && (light <= 6 || light >= n/2-2) {
				cases = append(cases, s.params(n, w))
			}
		}
	}
	return cases
}

func (s *suite) takeSurvey(ctx context.Context) error {
	if len(s.options.Cases) > 0 {
		var cases []sdk.Params
		for _, p := range s.options.Cases {
			cases = append(cases, s.params(p.N, p.W))
		}
		slices.SortFunc(cases, order)
		err := s.ask(ctx, cases, true)
		s.survey.chosen = s.survey.served
		return err
	}
	err := s.ask(ctx, s.candidates(24), false)
	if err == nil && len(s.survey.served) == 0 {
		err = s.ask(ctx, s.candidates(128), false)
	}
	served := s.survey.served
	chosen := slices.Clone(served[:min(len(served), smallestCases)])
	for _, top := range bands {
		end, _ := slices.BinarySearchFunc(served, sdk.Params{N: top + 1}, order)
		if band := served[:end]; len(band) > 0 {
			heaviest := slices.MaxFunc(band, func(a, b sdk.Params) int { return cmp.Or(min(a.W, a.N-a.W)-min(b.W, b.N-b.W), a.N-b.N) })
			chosen = append(chosen, band[0], heaviest, band[len(band)-1])
		}
		served = served[end:]
	}
	slices.SortFunc(chosen, order)
	s.survey.chosen = slices.CompactFunc(chosen, func(a, b sdk.Params) bool { return order(a, b) == 0 })
	return err
}

// ask fills the survey. It leaves out long searches, unless the user asked for them.
func (s *suite) ask(ctx context.Context, cases []sdk.Params, asked bool) error {
	f, err := s.main.Family(ctx)
	if err != nil {
		return err
	}
	s.survey = survey{}
	var long []sdk.Params
	for _, p := range cases {
		switch _, err := f.Parameters(ctx, p); {
		case errors.Is(err, sdk.ErrNotServed):
			s.survey.declined, s.survey.refusal = append(s.survey.declined, p), cmp.Or(s.survey.refusal, err)
		case probe.IsAnswer(err):
			return probe.Faultf("serves", nil, "Parameters must serve or decline (%d,%d), but it says: %v", p.N, p.W, err)
		case err != nil:
			return err
		case !asked && s.main.Info.Search && lrm.Words(p.N, p.W).Cmp(big.NewInt(2*wholeWords)) > 0:
			long = append(long, p)
		default:
			s.survey.served = append(s.survey.served, p)
		}
	}
	if len(s.survey.served) == 0 {
		s.survey.served = long[:min(len(long), 1)]
	}
	return nil
}
