package process

import (
	"bytes"
	"slices"
	"sync"

	"github.com/hashicorp/go-hclog"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// warningMark starts a line of a plugin's stderr that the user should see.
const warningMark = "lrmhost warning: "

// Only so many are kept, so that a babbling plugin cannot fill the screen.
const maxWarnings = 10

// Warnings are the distinct ones that the processes of one plugin have given.
type Warnings struct {
	mu   sync.Mutex
	seen []string
}

// scan logs the new warnings among the whole lines of some output.
func (w *Warnings) scan(output []byte, log hclog.Logger) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for len(w.seen) < maxWarnings {
		_, marked, _ := bytes.Cut(output, []byte(warningMark))
		line, rest, whole := bytes.Cut(marked, []byte("\n"))
		if !whole {
			return
		}
		warning := text.Line(text.Clip(string(bytes.TrimSpace(line)), 300))
		if !slices.Contains(w.seen, warning) {
			w.seen = append(w.seen, warning)
			log.Warn(warning)
		}
		output = rest
	}
}

// List returns those given so far.
func (w *Warnings) List() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Clone(w.seen)
}
