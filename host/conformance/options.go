package conformance

import (
	"context"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
)

// with returns p with one more option.
func with(p sdk.Params, name, value string) sdk.Params {
	options := map[string]string{}
	maps.Copy(options, p.Options)
	options[name] = value
	p.Options = options
	return p
}

// optionValues finds a mistake that only some value of an option brings out. It varies one option
// at a time, and takes the values in turn, so that each gets its part of the effort.
func (s *suite) optionValues(ctx context.Context) []job {
	var lists [][]job
	for _, o := range s.main.Info.Options {
		if _, given := s.given[o.Name]; given {
			continue
		}
		for _, value := range s.valuesOf(ctx, o) {
			lists = append(lists, s.jobsWith(ctx, o.Name, value))
		}
	}
	var jobs []job
	for turn := 0; len(lists) > 0; turn++ {
		lists = slices.DeleteFunc(lists, func(list []job) bool { return len(list) <= turn })
		for _, list := range lists {
			jobs = append(jobs, list[turn])
		}
	}
	return jobs
}

// optionCases returns the cases at which to try a value: a spread of the shortest codes.
func (s *suite) optionCases() []sdk.Params {
	codes := s.codes(quickSearch, func(c *code) bool { return c.size <= headWords && c.Params.N <= denseLength })
	if len(codes) == 0 {
		codes = s.survey.served[:1]
	}
	count := max(4, int(8*s.options.Effort))
	small := slices.DeleteFunc(slices.Clone(codes), func(c *code) bool { return c.Params.N >= smallLength })
	var cases []sdk.Params
	for _, c := range slices.Concat(spread(small, count), spread(codes[len(small):], count/2)) {
		cases = append(cases, c.Params)
	}
	return cases
}

// jobsWith returns the jobs for one value of an option, or none if the family refuses it.
func (s *suite) jobsWith(ctx context.Context, name, value string) []job {
	codes, declines := s.codesWith(ctx, s.optionCases(), name, value)
	if len(codes) == 0 && declines && !s.named() { // the value may move the family to other cases
		codes, _ = s.codesWith(ctx, s.lengths(2, smallLength-1, anyWeight), name, value)
		codes = spread(codes, 8)
	}
	if len(codes) == 0 {
		return nil
	}
	s.variants = append(s.variants, codes...)
	middle := codes[len(codes)/2:][:1] // the smallest codes may be the same under any options
	return slices.Concat(s.jobs(everyWord, middle), s.jobs(thorough, middle), s.jobs(everyWord, codes))
}

func (s *suite) codesWith(ctx context.Context, cases []sdk.Params, name, value string) (codes []*code, declines bool) {
	for _, p := range cases {
		c, err := s.lookUp(ctx, with(p, name, value))
		declines = declines || errors.Is(err, sdk.ErrNotServed)
		if err != nil && !spotcheck.IsAnswer(err) {
			c = newCode(with(p, name, value))
			c.tried = name + "=" + value
			if ctx.Err() == nil && s.due("served", c) {
				s.record(s.result("served", c, err))
			}
			break
		}
		if err == nil && (c.seconds <= quickSearch*s.options.Effort || len(cases) == 1) {
			c.tried = name + "=" + value
			codes = append(codes, c)
		}
	}
	return codes, declines
}

// valuesOf returns the values to try for an option: those declared, or else some guesses.
func (s *suite) valuesOf(ctx context.Context, o sdk.Option) []string {
	values := strings.Fields(o.Try)
	if len(values) == 0 {
		values = near(o.Default)
	}
	if len(values) == 0 {
		values = s.namedValues(ctx, o)
	}
	var distinct []string
	for _, value := range values {
		if value != o.Default && !slices.Contains(distinct, value) {
			distinct = append(distinct, value)
		}
	}
	return distinct
}

var opposites = [][2]string{{"true", "false"}, {"True", "False"}, {"yes", "no"}, {"on", "off"}}

// near returns values of the same kind as a default that is a truth value or a number.
func near(value string) []string {
	for _, pair := range opposites {
		if slices.Contains(pair[:], value) {
			return pair[:]
		}
	}
	if d, err := strconv.ParseInt(value, 10, 62); err == nil {
		numbers := []int64{d + 1, max(d-1, 0), 2 * d, 0, 1, 2, 3, 7}
		if d > 1000 { // a limit, whose neighbours would do the same
			numbers = []int64{d / 1000, 0, 1}
		}
		var values []string
		for _, x := range numbers {
			values = append(values, strconv.FormatInt(x, 10))
		}
		return values
	}
	if d, err := strconv.ParseFloat(value, 64); err == nil {
		return []string{strconv.FormatFloat(d/2, 'g', -1, 64), strconv.FormatFloat(2*d, 'g', -1, 64)}
	}
	return nil
}

var valueLike = regexp.MustCompile(`[\pL\d][\pL\d_-]*`)

// namedValues guesses the values of an option that takes names, or has no fixed default. They are
// likely among the words of its help, and of its refusal of nonsense.
func (s *suite) namedValues(ctx context.Context, o sdk.Option) []string {
	const (
		nonsense = "no-such-value"
		most     = 40
	)
	words := valueLike.FindAllString(o.Help, most)
	ask := func(value string) error { return second(s.lookUp(ctx, with(s.optionCases()[0], o.Name, value))) }
	err := ask(nonsense)
	switch {
	case errors.Is(err, sdk.ErrBadInput):
		words = slices.Concat(words, valueLike.FindAllString(err.Error(), most))
	case o.Default != "" && slices.Contains(words, o.Default): // it takes anything, but its help lists values
		words = words[:min(len(words), most/2)]
		if err != nil && !spotcheck.IsAnswer(err) { // this is how it refuses, so a wrong guess is no fault
			words = slices.DeleteFunc(words, func(word string) bool { return ask(word) != nil })
		}
	default:
		return nil
	}
	if o.Default == "" {
		words = append(words, "1", "2", "3", "true", "false")
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == nonsense })
}
