package method_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/method"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

type situation = method.Situation

func describe(plan method.Plan) string {
	switch {
	case plan.Laps && plan.Words:
		return "both"
	case plan.Laps:
		return fmt.Sprintf("laps, %d words and %d stretches", plan.Compare.Head, plan.Compare.Stretches)
	case plan.Words:
		return "words"
	}
	return "sample: " + plan.WhyNot.Error()
}

func TestTheChoice(t *testing.T) {
	const ranked = "laps, 16777216 words and 15 stretches"
	for name, c := range map[string]struct {
		n, w   int
		change func(*situation)
		want   string
	}{
		"small":                     {101, 3, func(*situation) {}, "both"},
		"large":                     {1001, 3, func(*situation) {}, ranked},
		"without rank":              {1001, 3, func(s *situation) { s.Ranks = false }, "laps, 268435456 words and 0 stretches"},
		"stored":                    {1001, 3, func(s *situation) { s.Stored = true }, "laps, 0 words"},
		"without laps":              {1001, 3, func(s *situation) { s.HasLaps = false }, "words"},
		"every word":                {1001, 3, func(s *situation) { s.NeedWords = true }, "both"},
		"every word, far too many":  {20003, 3, func(s *situation) { s.NeedWords = true }, "sample: an exact check needs"},
		"no room to compare":        {20003, 3, func(s *situation) { s.Limit = 16 << 20 }, "sample: the laps need"},
		"no room beside the caller": {1001, 3, func(s *situation) { s.Reserved = s.Limit }, "sample: the laps need"},
		"few words":                 {40, 20, func(s *situation) { s.Size = big.NewInt(4000) }, "words"},
		"few words, laps wanted":    {40, 20, func(s *situation) { s.Size, s.PreferLaps = big.NewInt(4000), true }, "both"},
		"too long":                  {1001, 3, func(s *situation) { s.MaxWords = 1000 }, "sample: the code has more than 1000 words"},
		"few necklaces":             {1001, 3, func(s *situation) { s.MaxWords, s.MaxNecklaces = 1000, 166_500 }, ranked},
		"a necklace too many":       {1001, 3, func(s *situation) { s.MaxWords, s.MaxNecklaces = 1000, 166_499 }, "sample"},
		"past any memory":           {1024, 512, func(*situation) {}, "sample: an exact check needs"},
	} {
		s := situation{
			Case:    cases.Resolve(sdk.Params{N: c.n, W: c.w}),
			Size:    lrm.Words(c.n, c.w),
			Limit:   sdk.DefaultMemoryLimit,
			HasLaps: true,
			Ranks:   true,
		}
		c.change(&s)
		if got := describe(method.Choose(s)); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
