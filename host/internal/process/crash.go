package process

import (
	"bytes"
	"cmp"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxLineBytes is how much of a line is looked at.
const maxLineBytes = 1 << 10

// A crash finds the cause and the place in the report that Go's runtime prints as a plugin dies.
// They come first, and far more follows than a stream's tail holds.
type crash struct {
	cause string
	// The innermost places: in the author's code, and in any but the runtime's.
	authors, others string

	line       []byte // not yet ended
	function   string // the line before
	goroutines int
}

// causes begin a report.
var causes = []string{"panic: ", "fatal error: ", "runtime/cgo: ", "runtime: failed to create new OS thread"}

// A signal begins one too, unless it is how the runtime ends itself after one of those.
var signalLine = regexp.MustCompile(`^SIG[A-Z]+: `)

var placeLine = regexp.MustCompile(`^\t(?:.*/)?([^/]+\.go:\d+)`)

func (c *crash) read(data []byte) {
	for part := range bytes.Lines(data) {
		c.line = append(c.line, part[:min(len(part), maxLineBytes-len(c.line))]...)
		if part[len(part)-1] == '\n' {
			c.take(bytes.TrimRight(c.line, "\r\n"))
			c.line = c.line[:0]
		}
	}
}

func (c *crash) take(line []byte) {
	begins := func(prefix string) bool { return len(line) >= len(prefix) && string(line[:len(prefix)]) == prefix }
	switch {
	case begins("fatal error: newosproc") && c.cause != "": // the line before said more
	case slices.ContainsFunc(causes, begins), c.cause == "" && begins("SIG") && signalLine.Match(line):
		*c = crash{cause: string(line), line: c.line}
	case c.cause == "" || c.authors != "" || c.goroutines > 1:
	case begins("goroutine "):
		c.goroutines++
	case begins("\t"):
		c.takePlace(line)
	default:
		c.function = string(line)
	}
}

func (c *crash) takePlace(line []byte) {
	match := placeLine.FindSubmatch(line)
	if match == nil || !strings.HasPrefix(c.cause, "panic") && !strings.HasPrefix(c.cause, "fatal") {
		return
	}
	root, _, _ := strings.Cut(strings.NewReplacer("/", ".", "(", ".").Replace(c.function), ".")
	switch {
	case root == "runtime", root == "panic", root == "internal", strings.HasPrefix(root, "created by"):
	case slices.Contains(standardRoots, root), root == "google", inSDK(c.function):
		c.others = cmp.Or(c.others, string(match[1]))
	default:
		c.authors = string(match[1])
	}
}

// standardRoots begin the standard packages that a family is likely to call.
var standardRoots = strings.Fields("bufio bytes cmp container context crypto encoding errors fmt hash io iter log maps " +
	"math os reflect regexp slices sort strconv strings sync syscall time unicode")

func inSDK(function string) bool {
	rest, found := strings.CutPrefix(function, reflect.TypeFor[sdk.Params]().PkgPath())
	return found && strings.IndexAny(rest, "./") == 0
}

func (c *crash) String() string {
	cause := text.Clip(c.cause, 260)
	if place := cmp.Or(c.authors, c.others); place != "" {
		return cause + ", at " + text.Clip(place, 100)
	}
	return cause
}
