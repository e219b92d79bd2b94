package conformance

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/big"
	"reflect"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const noCases = skip("the family serves no case")

func failf(format string, args ...any) error { return probe.Faultf("", nil, format, args...) }

func checkMetadata(ctx context.Context, s *suite) error {
	info := s.main.Info
	if err := info.Check(); err != nil {
		return failf("%v", err)
	}
	for _, field := range [][2]string{{"version", info.Version}, {"summary", info.Summary}, {"citation", info.Citation}} {
		if strings.TrimSpace(field[1]) == "" {
			return failf("the %s is empty", field[0])
		}
	}
	if _, err := s.fresh.Family(ctx); err != nil {
		return freshError{err}
	}
	if !reflect.DeepEqual(info, s.fresh.Info) {
		return failf("Info differs from one run to the next: %+v, and then %+v", info, s.fresh.Info)
	}
	return nil
}

func checkServes(_ context.Context, s *suite) error {
	switch {
	case len(s.survey.served) > 0:
		return nil
	case len(s.options.Cases) > 0:
		return failf("it serves none of the (n, w) given: %v", s.survey.refusal)
	}
	return failf("it serves none of the %d (n, w) tried, which include all with n ≤ 128; if it serves others, name them with -n and -w", len(s.survey.declined))
}

func checkOptions(ctx context.Context, s *suite) error {
	f, err := s.main.Family(ctx)
	if err != nil || len(s.survey.chosen) == 0 {
		return cmp.Or(err, error(noCases))
	}
	// The smallest codes may be the same under any options.
	p := s.survey.chosen[min(len(s.survey.chosen)-1, smallestCases-1)]
	with := func(name, value string) sdk.Params {
		q := sdk.Params{N: p.N, W: p.W, Options: map[string]string{name: value}}
		maps.Copy(q.Options, p.Options)
		return q
	}
	if err := refusedByAll(ctx, f, with("no-such-option", "1"), sdk.ErrBadInput); err != nil {
		return err
	}
	for _, o := range s.main.Info.Options {
		if o.Default == "" {
			continue
		}
		plain, err := probe.Stretch(ctx, f, p, sdk.Range{Limit: wholeWords})
		if err != nil {
			return skip("the code itself is at fault")
		}
		if err := sameStretch(ctx, f, with(o.Name, o.Default), stretch{new(big.Int), plain}, wholeWords); probe.IsAnswer(err) {
			return failf("at (%d,%d), --opt %s=%s is not the default that Info says it is: %v", p.N, p.W, o.Name, o.Default, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func checkBadInput(ctx context.Context, s *suite) error {
	f, err := s.main.Family(ctx)
	if err != nil {
		return err
	}
	for _, c := range [][2]int{{0, 0}, {1, 1}, {5, 0}, {5, 5}, {5, 6}, {5, -1}, {-5, 2}, {lrm.MaxN + 1, 1}, {1<<31 - 1, 3}} {
		if err := refusedByAll(ctx, f, s.params(c[0], c[1]), sdk.ErrBadInput); err != nil {
			return err
		}
	}
	if len(s.survey.chosen) == 0 {
		return nil
	}
	p := s.survey.chosen[0]
	for _, v := range []lrm.Word{packed(p.N+1, p.W), packed(p.N, p.W+1)} {
		for _, c := range calls(ctx, f, p, v, big.NewInt(-1)) {
			if c.hasArgument {
				if err := want(c.do(), sdk.ErrBadInput, "%s at (%d,%d), given the word %s or the index -1,", c.name, p.N, p.W, v); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func checkRefusals(ctx context.Context, s *suite) error {
	f, err := s.main.Family(ctx)
	if err != nil {
		return err
	}
	declined := s.survey.declined
	if len(declined) == 0 {
		return skip("the family serves every (n, w) that was tried")
	}
	for i := 0; i < len(declined); i += 1 + i/4 {
		p := declined[i]
		if _, err := f.Parameters(ctx, p); err != nil && (strings.TrimSpace(err.Error()) == "" || err.Error() == sdk.ErrNotServed.Error()) {
			return failf("Parameters declines (%d,%d) without saying why; use sdk.Errorf(sdk.ErrNotServed, …)", p.N, p.W)
		}
		if err := refusedByAll(ctx, f, p, sdk.ErrNotServed); err != nil {
			return err
		}
	}
	return nil
}

// packed returns the word with its 1s at the front, or some word if (n, w) is impossible.
func packed(n, w int) lrm.Word {
	if n < 1 || n > lrm.MaxN {
		return lrm.NewWord(5, 0)
	}
	ones := make([]int, max(w, 0))
	for i := range ones {
		ones[i] = i
	}
	return lrm.NewWord(n, ones...)
}

type call struct {
	name        string
	hasArgument bool
	do          func() error
}

// calls returns each call that takes Params, with v and index as the arguments.
func calls(ctx context.Context, f sdk.CodeFamily, p sdk.Params, v lrm.Word, index *big.Int) []call {
	all := []call{
		{"Parameters", false, func() error { return second(f.Parameters(ctx, p)) }},
		{"Enumerate", true, func() error {
			return sdk.Walk(ctx, f, p, sdk.Range{From: index, Limit: 1}, func(lrm.Word) bool { return false })
		}},
		{"Next", true, func() error { return second(f.Next(ctx, p, v)) }},
		{"Efficiency", false, func() error { return second(f.Efficiency(ctx, p)) }},
	}
	if r, ok := f.(sdk.Ranker); ok {
		all = append(all,
			call{"Rank", true, func() error { return second(r.Rank(ctx, p, v)) }},
			call{"Unrank", true, func() error { return second(r.Unrank(ctx, p, index)) }})
	}
	return all
}

func second[T any](_ T, err error) error { return err }

func refusedByAll(ctx context.Context, f sdk.CodeFamily, p sdk.Params, kind error) error {
	for _, c := range calls(ctx, f, p, packed(p.N, p.W), new(big.Int)) {
		if err := want(c.do(), kind, "%s with %v", c.name, p); err != nil {
			return err
		}
	}
	return nil
}

// want returns a fault unless a call, which the format describes, ended with an error of a kind.
func want(got, kind error, format string, args ...any) error {
	switch {
	case errors.Is(got, kind):
		return nil
	case got == nil:
		return failf(format+" must say %q, but it gives an answer", append(args, kind)...)
	case probe.IsAnswer(got):
		return failf(format+" must say %q, but it says: %v", append(args, kind, got)...)
	}
	return got
}
