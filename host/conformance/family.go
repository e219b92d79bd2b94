package conformance

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const noCases = skip("the family serves no case")

func failf(format string, args ...any) error { return fault.Newf("", nil, format, args...) }

func checkMetadata(ctx context.Context, s *suite, _ sdk.CodeFamily) error {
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
		return err
	}
	if !reflect.DeepEqual(info, s.fresh.Info) {
		return failf("Info differs from one run to the next: %+v, and then %+v", info, s.fresh.Info)
	}
	return nil
}

func checkServes(_ context.Context, s *suite, _ sdk.CodeFamily) error {
	switch undeclared := s.options.undeclared(s.main.Info); {
	case len(s.survey.served) > 0:
		return nil
	case undeclared != nil:
		return skip("the family " + undeclared.Error())
	case s.named() || len(s.options.Heights) > 0:
		return failf("it serves none of the cases given: %v", s.survey.refusal)
	case len(s.main.Info.Schemes) > 0:
		return failf("it serves none of the %d cases tried, which include each that it declares with n ≤ %d; "+
			"if it serves others, name them with -s, -t and -n", len(s.survey.declined), denseSchemes)
	}
	return failf("it serves none of the %d (n, w) tried, which include all with n ≤ 128; if it serves others, name them with -n and -w", len(s.survey.declined))
}

func checkOptions(ctx context.Context, s *suite, f sdk.CodeFamily) error {
	if len(s.survey.served) == 0 {
		return noCases
	}
	// The smallest codes may be the same under any options.
	codes := s.codes(quickSearch, func(*code) bool { return true })
	p := codes[min(len(codes), smallestCases)-1].Params
	if err := refusedByAll(ctx, f, with(p, "no-such-option", "1"), sdk.ErrBadInput); err != nil {
		return err
	}
	for _, o := range s.main.Info.Options {
		if _, given := s.given[o.Name]; given {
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
		case err != nil && !spotcheck.IsAnswer(err):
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
	if spotcheck.IsAnswer(err) {
		return failf("at %s, --opt %s=%s is not the default that Info says it is: %v", label(p), o.Name, o.Default, err)
	}
	return err
}

func checkBadInput(ctx context.Context, s *suite, f sdk.CodeFamily) error {
	for _, p := range s.impossibleCases() {
		if err := refusedByAll(ctx, f, p, sdk.ErrBadInput); err != nil {
			return err
		}
	}
	if len(s.survey.served) == 0 {
		return nil
	}
	p := s.survey.served[0].Params
	for _, v := range wrongWords(p) {
		for _, c := range callsOn(ctx, f, p, v, big.NewInt(-1)) {
			if err := want(c.do(), sdk.ErrBadInput, "%s at %s, given the word %s or the index -1,", c.name, label(p), v); err != nil {
				return err
			}
		}
	}
	return nil
}

// impossibleCases returns some that break each rule. A family gets only the kinds that it declares.
func (s *suite) impossibleCases() []sdk.Params {
	var cases []sdk.Params
	for _, c := range [][2]int{{0, 0}, {1, 1}, {5, 0}, {5, 5}, {5, 6}, {5, -1}, {-5, 2}, {lrm.MaxN + 1, 1}, {1<<31 - 1, 3}} {
		cases = append(cases, sdk.Params{N: c[0], W: c[1], Options: s.given})
	}
	for _, c := range [][3]int{{1, 1, 1}, {0, 2, 4}, {3, 2, 6}, {2, 3, 5}, {1, 3, 2}, {363, 363, 363}, {1, 3, lrm.MaxN}} {
		p := sdk.Params{N: c[2], Scheme: sdk.Scheme{S: c[0], T: c[1]}, Options: s.given}
		if s.main.Info.Covers(p) {
			cases = append(cases, p)
		}
	}
	for _, c := range [][3]int{{8, 4, 2}, {8, 4, -1}, {9, 4, 4}, {8, 3, 4}} {
		if s.main.Info.Height {
			cases = append(cases, sdk.Params{N: c[0], W: c[1], Height: c[2], Options: s.given})
		}
	}
	return cases
}

func checkRefusals(ctx context.Context, s *suite, f sdk.CodeFamily) error {
	declined := s.survey.declined
	if len(declined) == 0 {
		return skip("the family serves every case that was tried")
	}
	for i := 0; i < len(declined); i += 1 + i/4 {
		p := declined[i]
		if _, err := f.Parameters(ctx, p); err != nil && (strings.TrimSpace(err.Error()) == "" || err.Error() == sdk.ErrNotServed.Error()) {
			return failf("Parameters declines %s without saying why; use sdk.Errorf(sdk.ErrNotServed, …)", label(p))
		}
		if err := refusedByAll(ctx, f, p, sdk.ErrNotServed); err != nil {
			return err
		}
	}
	return nil
}

// checkWarnings stops the family, since only then has all its output been read.
func checkWarnings(ctx context.Context, s *suite, f sdk.CodeFamily) error {
	if s.main.Source.Warnings == nil {
		return nil
	}
	// A family may warn only once it builds a code, and --run may have left out every other check.
	if len(s.survey.served) > 0 && s.unanswered == "" && s.survey.served[0].read == 0 {
		_, _ = read(ctx, f, s.survey.served[0].Params, new(big.Int), 1) // its faults are for other checks
	}
	s.processes().Stop()
	if warnings := s.main.Source.Warnings(); len(warnings) > 0 {
		return failf("the plugin warns: %s", strings.Join(warnings, "; and "))
	}
	return nil
}

type call struct {
	name string
	do   func() error
}

// calls returns each call that takes Params, with v and the index 0 as any other arguments.
func calls(ctx context.Context, f sdk.CodeFamily, p sdk.Params, v lrm.Word) []call {
	parameters := call{"Parameters", func() error { return second(f.Parameters(ctx, p)) }}
	efficiency := call{"Efficiency", func() error { return second(f.Efficiency(ctx, p)) }}
	return slices.Concat([]call{parameters}, callsOn(ctx, f, p, v, new(big.Int)), []call{efficiency})
}

// callsOn returns each call that takes a word or an index.
func callsOn(ctx context.Context, f sdk.CodeFamily, p sdk.Params, v lrm.Word, index *big.Int) []call {
	all := []call{
		{"Enumerate", func() error {
			return sdk.Walk(ctx, f, p, sdk.Range{From: index, Limit: 1}, func(lrm.Word) bool { return false })
		}},
		{"Next", func() error { return second(f.Next(ctx, p, v)) }},
	}
	if r, ok := f.(sdk.Ranker); ok {
		all = append(all,
			call{"Rank", func() error { return second(r.Rank(ctx, p, v)) }},
			call{"Unrank", func() error { return second(r.Unrank(ctx, p, index)) }})
	}
	return all
}

func second[T any](_ T, err error) error { return err }

func refusedByAll(ctx context.Context, f sdk.CodeFamily, p sdk.Params, kind error) error {
	for _, c := range calls(ctx, f, p, someWord(p)) {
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
	case spotcheck.IsAnswer(got):
		return failf(format+" must say %q, but it says: %v", append(args, kind, got)...)
	}
	return got
}
