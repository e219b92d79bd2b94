package host_test

import (
	"testing"

	"github.com/lrmhost/lrmhost/host"
)

func TestSuggest(t *testing.T) {
	names := []string{"best", "w1", "w2cyclic", "w3singletrack", "w3trimmed", "w3trimmed", "search-cover", "comb", "tide"}
	for typed, want := range map[string]string{
		"w3":            `did you mean "w3singletrack" or "w3trimmed"? `,
		"w2":            `did you mean "w2cyclic"? `,
		"W1":            `did you mean "w1"? `,
		"co":            `did you mean "comb"? `,
		"cover":         `did you mean "search-cover"? `,
		"bset":          `did you mean "best"? `,
		"w3singeltrack": `did you mean "w3singletrack"? `,
		"w4":            "",
		"x":             "",
		"":              "",
		"nothing":       "",
	} {
		if got := host.Suggest(typed, names); got != want {
			t.Errorf("%q gives %q; want %q", typed, got, want)
		}
	}
}
