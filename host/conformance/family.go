package conformance

import (
	"context"
	"errors"
	"fmt"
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
	case !s.named() && !s.main.Info.Covers(at(s.base, 2, 1)):
		return skip("the family serves only (s,t,n) schemes, which the suite does not check")
	case s.named():
		return failf("it serves none of the (n, w) given: %v", s.survey.refusal)
	}
	return failf("it serves none of the %d (n, w) tried, which include all with n ≤ 128; if it serves others, name them with -n and -w", len(s.survey.declined))
}

func checkOptions(ctx context.Context, s *suite) error {
	f, err := s.main.Family(ctx)
	if err != nil {
		return err
	}
	if len(s.survey.served) == 0 {
		return noCases
	}
	// The smallest codes may be the same under any options.
	cells := s.cells(func(*cell) bool { return true })
	p := cells[min(len(cells), smallestCases)-1].p
	if err := refusedByAll(ctx, f, with(p, "no-such-option", "1"), sdk.ErrBadInput); err != nil {
		return err
	}
	for _, o := range s.main.Info.Options {
		if _, given := s.base.Options[o.Name]; given {
			continue
		}
		if err := s.checkTakesTries(ctx, f, o); err != nil {
			return err
		}
		if err := checkDefault(ctx, f, p, o); err != nil {
			return err
		}
	}
	return nil
}

// checkTakesTries refuses a declared value that could never be tried, as a misspelt one.
func (s *suite) checkTakesTries(ctx context.Context, f sdk.CodeFamily, o sdk.Option) error {
	if s.named() { // a value may suit other cases only
		return nil
	}
	for value := range strings.FieldsSeq(o.Try) {
		var err error
		for _, p := range s.optionCases() {
			_, err = f.Parameters(ctx, with(p, o.Name, value))
			if !errors.Is(err, sdk.ErrBadInput) {
				break
			}
		}
		switch {
		case errors.Is(err, sdk.ErrBadInput):
			return failf("Info offers --opt %s=%s to try, but Parameters says: %v", o.Name, value, err)
		case err != nil && !probe.IsAnswer(err):
			return fmt.Errorf("with --opt %s=%s: %w", o.Name, value, err)
		}
	}
	return nil
}

func checkDefault(ctx context.Context, f sdk.CodeFamily, p sdk.Params, o sdk.Option) error {
	if o.Default == "" {
		return nil
	}
	plain, err := read(ctx, f, p, new(big.Int), wholeWords)
	if err != nil {
		return unreached("the code itself is at fault")
	}
	err = sameStretch(ctx, f, with(p, o.Name, o.Default), plain, wholeWords)
	if probe.IsAnswer(err) {
		return failf("at (%d,%d), --opt %s=%s is not the default that Info says it is: %v", p.N, p.W, o.Name, o.Default, err)
	}
	return err
}

func checkBadInput(ctx context.Context, s *suite) error {
	f, err := s.main.Family(ctx)
	if err != nil {
		return err
	}
	for _, c := range [][2]int{{0, 0}, {1, 1}, {5, 0}, {5, 5}, {5, 6}, {5, -1}, {-5, 2}, {lrm.MaxN + 1, 1}, {1<<31 - 1, 3}} {
		if err := refusedByAll(ctx, f, at(s.base, c[0], c[1]), sdk.ErrBadInput); err != nil {
			return err
		}
	}
	if len(s.survey.served) == 0 {
		return nil
	}
	p := s.survey.served[0].p
	for _, v := range []lrm.Word{packed(p.N+1, p.W), packed(p.N, p.W+1)} {
		for _, c := range calls(ctx, f, p, v, big.NewInt(-1)) {
			if !c.hasArgument {
				continue
			}
			if err := want(c.do(), sdk.ErrBadInput, "%s at (%d,%d), given the word %s or the index -1,", c.name, p.N, p.W, v); err != nil {
				return err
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
		{name: "Parameters", do: func() error { return second(f.Parameters(ctx, p)) }},
		{name: "Enumerate", hasArgument: true, do: func() error {
			return sdk.Walk(ctx, f, p, sdk.Range{From: index, Limit: 1}, func(lrm.Word) bool { return false })
		}},
		{name: "Next", hasArgument: true, do: func() error { return second(f.Next(ctx, p, v)) }},
		{name: "Efficiency", do: func() error { return second(f.Efficiency(ctx, p)) }},
	}
	if r, ok := f.(sdk.Ranker); ok {
		all = append(all,
			call{name: "Rank", hasArgument: true, do: func() error { return second(r.Rank(ctx, p, v)) }},
			call{name: "Unrank", hasArgument: true, do: func() error { return second(r.Unrank(ctx, p, index)) }})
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
