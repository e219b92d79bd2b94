package conformance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// command returns the command line that runs a case again.
func (s *suite) command(check string, c *code) string {
	command := "lrmhost conformance " + text.ShellWord(s.main.Source.Ref)
	if s.options.Effort != 1 {
		command += fmt.Sprintf(" --effort %v", s.options.Effort)
	}
	options := strings.TrimPrefix(sdk.Params{Options: s.given}.String(), "-n 0 -w 0")
	if check == "serves" && s.named() { // it serves none of them, so one will do
		options = flagsFor(s.options.Cases[:1], nil) + options
	} else {
		options = flagsFor(s.options.Cases, s.options.Heights) + options
	}
	switch {
	case check == "warnings": // any case may have brought them out
		return command + options
	case c == nil:
		return command + options + " --run '^" + check + "$'"
	case check == "concurrent" && !s.named(): // a race is a matter of luck, so it gets every chance again
		return command + options + " --run '^concurrent/'"
	}
	return command + " " + c.Params.String() + " --run '^" + check + "/'"
}

// flagsFor returns lists of values that name the cases, among others, and the heights.
func flagsFor(cases []sdk.Params, heights []int) string {
	var s, t, n, w, height []int
	for _, p := range cases {
		s = append(s, p.Scheme.S)
		t = append(t, p.Scheme.T)
		n = append(n, p.N)
		w = append(w, p.W)
		height = append(height, p.Height)
	}
	return listFlag("-s", s) + listFlag("-t", t) + listFlag("-n", n) + listFlag("-w", w) + listFlag("--height", append(height, heights...))
}

// listFlag returns a flag with each of its values but 0, which means unset.
func listFlag(name string, values []int) string {
	slices.Sort(values)
	values = slices.DeleteFunc(slices.Compact(values), func(v int) bool { return v == 0 })
	if len(values) == 0 {
		return ""
	}
	return " " + name + " " + strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", ",")
}
