package tabletext

import (
	"fmt"
	"regexp"
	"strings"
)

// Programs wrap a row at 75 or 80 characters, so a line shorter than this ended by choice.
const wrapped = 60

var (
	prose       = regexp.MustCompile(`\pL\pL\pL|=`)
	booleans    = regexp.MustCompile(`(?i)true|false`)
	listOfWords = regexp.MustCompile(`^[\s"',]*([01]{2,}[\s"',]*)+$`)
	nextList    = regexp.MustCompile(`([\])}])\s*[,;]\s*([\[({])`)
	// In brackets, a semicolon after several cells ends a row. After 2,5 it ends a cell.
	matrixStart = regexp.MustCompile(`\[[^\]]*;`)
	matrixRow   = regexp.MustCompile(`(\w,? +[-.\w]+|,[-.\w]+,[-.\w]+) *;`)
)

// rows cuts text into rows by the rule of the innermost list. A row is an innermost list, however it was wrapped; or a row of a matrix
// in brackets; or a vector of R's; or else a line.
type rows struct {
	nested  bool // "[1,2], [2,1]" is one row
	depth   int
	start   Line // where held began
	held    strings.Builder
	entries int // how many held has, if it is a vector of R's
	ready   []Line
}

func (r *rows) add(line Line) error {
	s := line.Text
	if r.entries > 0 && (r.entries == 1 || line.Label != fmt.Sprintf("[%d]", r.entries+1)) {
		r.release()
	}
	if r.entries > 0 || line.Label == "[1]" && !strings.ContainsAny(s, "[({") && !listOfWords.MatchString(s) {
		r.entries += len(strings.Fields(s))
		r.hold(line)
		return nil
	}
	open, end := strings.LastIndexAny(s, "[({"), strings.LastIndexAny(s, "])}")
	rest := strings.TrimSpace(s[open+1:])
	unclosed := open > end && !prose.MatchString(booleans.ReplaceAllString(rest, ""))
	inMatrix := r.depth > 0 || matrixStart.MatchString(s)
	if open <= end || unclosed {
		r.depth = max(r.depth+count(s, "[({")-count(s, "])}"), 0)
	}
	// A list of words, or of rows with semicolons, needs no joining.
	whole := strings.HasSuffix(rest, ";") || (r.depth == 1 || strings.ContainsAny(rest, `"'`)) && listOfWords.MatchString(rest)
	goesOn := !whole && (unclosed || r.held.Len() > 0 && end < 0)
	if goesOn && unclosed && r.depth == 1 {
		square := s[open] == '['
		short := len(s) < wrapped
		goesOn = rest != "" && (!short || square && strings.HasSuffix(rest, ","))
		if !goesOn && rest != "" && square && line.Label == "" {
			return line.Errorf("a bracket stays open, so the next line may be more of this row or another; end each row with a semicolon")
		}
	}
	if !r.nested && open >= 0 {
		s = nextList.ReplaceAllString(s, "$1\n$2")
	}
	if inMatrix && matrixRow.MatchString(s) {
		s = strings.ReplaceAll(s, ";", "\n")
	}
	if goesOn && unclosed && rest == "" {
		s = strings.TrimRight(s, " \t[({") + "\n["
	}
	for i, piece := range strings.Split(s, "\n") {
		if i > 0 {
			r.release()
		}
		line.Text = piece
		r.hold(line)
	}
	if !goesOn {
		r.release()
	}
	return nil
}

func count(s, chars string) (n int) {
	for _, c := range chars {
		n += strings.Count(s, string(c))
	}
	return n
}

func (r *rows) hold(line Line) {
	line.Wrapped = r.held.Len() > len("[ ")
	if line.Wrapped {
		r.start.Wrapped = true
	} else {
		r.start = line
	}
	r.held.WriteString(line.Text + " ")
}

func (r *rows) release() {
	r.start.Text = r.held.String()
	r.emit(r.start)
	r.held.Reset()
	r.entries = 0
}

// emit drops a row that is empty, or only rules and separators.
func (r *rows) emit(line Line) {
	line.Text = strings.Trim(line.Text, " ")
	if !isBlank(line.Text) {
		r.ready = append(r.ready, line)
	}
}

// isBlank runs on every row, and strings.TrimLeft would build its set of characters anew each time.
func isBlank(row string) bool {
	return !strings.ContainsFunc(row, func(c rune) bool { return !strings.ContainsRune(" \t,;:\"'-=+_*~[](){}", c) })
}
