package host

import (
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

const maxSuggestions = 4

// Suggest returns `did you mean "NAME"? `, with the names closest to a mistyped one, or "" if none
// is close.
func Suggest(typed string, names []string) string {
	typed = strings.ToLower(typed)
	var closest []string
	least := 0
	for _, name := range names {
		d, near := distance(typed, name)
		if !near {
			continue
		}
		if closest == nil || d < least {
			closest = nil
			least = d
		}
		if quoted := strconv.Quote(name); d == least && !slices.Contains(closest, quoted) {
			closest = append(closest, quoted)
		}
	}
	if closest == nil || len(closest) > maxSuggestions {
		return ""
	}
	return "did you mean " + strings.Join(closest, " or ") + "? "
}

// distance ranks a name: the same, then one that was cut short, then one that holds what was typed,
// and then by the number of slips. At least two characters must be right, so w3 is no slip for w1.
func distance(typed, name string) (d int, near bool) {
	switch {
	case typed == name:
		return 0, true
	case len(typed) < 2:
		return 0, false
	case strings.HasPrefix(name, typed):
		return 1, true
	case strings.Contains(name, typed):
		return 2, true
	}
	slips := levenshtein.ComputeDistance(typed, name)
	return 2 + slips, slips <= min(1+len(typed)/4, len(typed)-2)
}
