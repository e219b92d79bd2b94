package conformance

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Coverage says how much of a family a run looked at.
type Coverage struct {
	// Served counts the cases that the survey found to be served, and Read those of them whose codes
	// were read. Whole of these were read to the end, and EveryWord had each word put to next-state
	// and rank.
	Served    int `json:"served"`
	Read      int `json:"read"`
	Whole     int `json:"whole"`
	EveryWord int `json:"every_word"`
	// Longest is the most words that were read of one code.
	Longest int `json:"longest"`
	// Tried lists the values of options, as NAME=VALUE, under which codes were read too.
	Tried []string `json:"tried,omitempty"`
	// OutOfTime says that the family was too slow for all that was planned.
	OutOfTime bool `json:"out_of_time"`
	// Covered and NotCovered say all this in a sentence or two each.
	Covered    string `json:"covered"`
	NotCovered string `json:"not_covered"`
}

func (s *suite) coverage() *Coverage {
	v := &Coverage{Served: len(s.survey.served), OutOfTime: s.dropped > 0 || s.survey.cut}
	for _, c := range s.survey.served {
		v.Longest = max(v.Longest, c.read)
		if c.read > 0 {
			v.Read++
		}
		if c.whole {
			v.Whole++
		}
		if c.everyWord {
			v.EveryWord++
		}
	}
	for _, c := range s.variants {
		if c.read > 0 && !slices.Contains(v.Tried, c.tried) {
			v.Tried = append(v.Tried, c.tried)
		}
	}
	v.Covered = v.covered()
	v.NotCovered = "Not covered: " + strings.Join(s.gaps(v), "; ") + "."
	if v.OutOfTime {
		v.NotCovered += fmt.Sprintf(" The family was too slow for all that was planned in %v.", s.options.Budget)
	}
	v.NotCovered += " For more, raise --effort, or name cases with " + s.caseFlags() + "."
	return v
}

func (s *suite) caseFlags() string {
	if len(s.survey.served) > 0 && !s.survey.served[0].FixedWeight {
		return "-s, -t and -n"
	}
	return "-n and -w"
}

func (v *Coverage) covered() string {
	line := fmt.Sprintf("Covered: of the %d served cases found, %d codes were read, and %d to the end. The longest read was %d words. "+
		"In %d, next-state and any ranks were checked at every word", v.Served, v.Read, v.Whole, v.Longest, v.EveryWord)
	if len(v.Tried) > 0 {
		line += ". A few codes each were read with " + strings.Join(v.Tried, ", ")
	}
	return line + "."
}

// gaps lists what a pass says nothing about.
func (s *suite) gaps(v *Coverage) []string {
	gaps := []string{"cases that were not tried"}
	if s.named() {
		gaps = []string{"cases that were not named"}
	}
	note := func(what string, lacks func(*code) bool) {
		switch codes := s.codes(math.Inf(1), lacks); len(codes) {
		case 0:
		case 1:
			gaps = append(gaps, fmt.Sprintf(what+", from %s on", 1, "code", codes[0].Label()))
		default:
			gaps = append(gaps, fmt.Sprintf(what+", from %s on", len(codes), "codes", codes[0].Label()))
		}
	}
	note("the words of %d %s", func(c *code) bool { return c.read == 0 })
	note("the rest of %d long %s", func(c *code) bool { return c.read > 0 && !c.whole })
	note("the answers for most words of %d %s", func(c *code) bool { return c.read > 0 && !c.everyWord })
	if slices.ContainsFunc(s.survey.served, func(c *code) bool { return c.laps == nil }) {
		note("any laps of %d %s", func(c *code) bool { return errors.Is(c.laps, lapsNotTried) || errors.Is(c.laps, lapsTooLarge) })
	}
	for _, o := range s.main.Info.Options {
		if !slices.ContainsFunc(v.Tried, func(tried string) bool { return strings.HasPrefix(tried, o.Name+"=") }) {
			gaps = append(gaps, "any other value of the option "+o.Name)
		}
	}
	if len(v.Tried) > 0 {
		gaps = append(gaps, "other values of options, and their combinations")
	}
	if s.options.Filter != nil && s.options.Filter.String() != "" {
		gaps = append(gaps, "what --run leaves out")
	}
	return gaps
}
