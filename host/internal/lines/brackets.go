package lines

import (
	"errors"
	"regexp"
	"strings"
)

// NumPy wraps a row at 75 characters.
const wrapped = 60

var (
	prose       = regexp.MustCompile(`\pL\pL\pL`)
	listOfWords = regexp.MustCompile(`^[\s"',]*([01]{2,}[\s"',]*)+$`)

	errOpenBracket = errors.New("a bracket stays open, so the next line may be more of this row or another; put each row in brackets of its own")
)

// brackets joins the lines of a row whose square brackets span several.
type brackets struct {
	depth int
	held  strings.Builder
}

// join returns the text that a line completes, which is empty while a row goes on.
func (b *brackets) join(s string) (string, error) {
	if b.depth == 0 && !strings.Contains(s, "[") {
		return s, nil
	}
	open, end := strings.LastIndexByte(s, '['), strings.LastIndexByte(s, ']')
	b.depth = max(b.depth+strings.Count(s, "[")-strings.Count(s, "]"), 0)
	switch rest := strings.TrimSpace(s[open+1:]); {
	case b.held.Len() > 0 && end < 0 && b.held.Len() < maxLine:
	case open <= end || prose.MatchString(rest):
		s = b.held.String() + s
		b.held.Reset()
		return s, nil
	case b.depth == 1 && (rest == "" || strings.HasSuffix(rest, ";") || listOfWords.MatchString(rest)):
		return s, nil // its rows are lines
	case b.depth == 1 && len(s) < wrapped:
		return "", errOpenBracket
	}
	b.held.WriteString(s + " ")
	return "", nil
}
