package host

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	tailBytes = 4 << 10
	// Output past floodBytes is read slowly, so that a babbling plugin cannot take the processor.
	floodBytes = 4 << 20
)

// A Go traceback can be far longer than the tail, and its first line is the one that matters.
// The second group is the innermost place.
var panicLine = regexp.MustCompile(`(?m)^((?:panic|fatal error): .*)(?:(?s:.*?)^\t.*/([^/\s]+\.go:\d+))?`)

// output takes one of a plugin's streams. It logs the text and keeps the end of it.
type output struct {
	name string

	mu    sync.Mutex
	log   hclog.Logger
	tail  []byte
	panic string
	total int64
}

func (o *output) Write(data []byte) (int, error) {
	if o.take(data) > floodBytes {
		time.Sleep(10 * time.Millisecond)
	}
	return len(data), nil
}

// close hands the logger back to its owner. Writers may remain: go-plugin has one of its own, which
// cannot be waited for.
func (o *output) close() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.log = hclog.NewNullLogger()
}

func (o *output) take(data []byte) (total int64) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.log.IsDebug() {
		for line := range bytes.Lines(data) {
			o.log.Debug(text.Line(text.Clip(string(bytes.TrimSpace(line)), 1000)), "stream", o.name)
		}
	}
	o.tail = append(o.tail, data...)
	if match := panicLine.FindSubmatch(o.tail); match != nil {
		if o.panic = string(match[1]); match[2] != nil {
			o.panic += ", at " + string(match[2])
		}
	}
	o.tail = append(o.tail[:0], o.tail[max(0, len(o.tail)-tailBytes):]...)
	o.total += int64(len(data))
	return o.total
}

// summary returns the plugin's panic, or else its last four lines.
func (o *output) summary() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.panic != "" {
		return text.Clip(o.panic, 300)
	}
	lines := strings.Split(strings.TrimSpace(string(o.tail)), "\n")
	lines = lines[max(0, len(lines)-4):]
	for i, line := range lines {
		lines[i] = text.Clip(strings.TrimSpace(line), 200)
	}
	return strings.Join(lines, " / ")
}
