package process

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	tailBytes = 4 << 10
	// Only so much of a stream is logged, so that a babbling plugin cannot fill a disk.
	logBytes = 64 << 20
)

// output takes one of a plugin's streams. It logs the text and keeps the end of it.
type output struct {
	name     string
	warnings *Warnings // nil unless this stream may give any

	mu     sync.Mutex
	log    hclog.Logger
	logged int
	tail   []byte
	crash  crash
}

// drain reads a pipe to its end. After a short read it lets the pipe fill, since waking for each
// line would cost the host more than printing it costs the plugin.
func (o *output) drain(pipe io.Reader) {
	buf := make([]byte, 64<<10)
	for {
		n, err := pipe.Read(buf)
		_, _ = o.Write(buf[:n])
		if err != nil {
			return
		}
		if n < 1<<10 {
			time.Sleep(time.Millisecond)
		}
	}
}

func (o *output) Write(data []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.log.IsDebug() && o.logged < logBytes {
		o.logLines(data)
	}
	o.crash.read(data)
	o.tail = append(o.tail, data...)
	if o.warnings != nil {
		o.warnings.scan(o.tail, o.log) // a line may have begun in an earlier write
	}
	o.tail = append(o.tail[:0], o.tail[max(0, len(o.tail)-tailBytes):]...)
	return len(data), nil
}

func (o *output) logLines(data []byte) {
	for line := range bytes.Lines(data) {
		o.log.Debug(text.Line(text.Clip(string(bytes.TrimSpace(line)), 1000)), "stream", o.name)
		o.logged += len(line) + 64 // with the log's own prefix
	}
	if o.logged >= logBytes {
		o.log.Debug("the rest of this stream is not logged", "stream", o.name)
	}
}

// close hands the logger back to its owner. Writers may remain: go-plugin has one of its own, which
// cannot be waited for.
func (o *output) close() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.log = hclog.NewNullLogger()
}

// summary returns the plugin's crash, or else its last four lines.
func (o *output) summary() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.crash.cause != "" {
		return o.crash.String()
	}
	lines := strings.Split(strings.TrimSpace(string(o.tail)), "\n")
	lines = lines[max(0, len(lines)-4):]
	for i, line := range lines {
		lines[i] = text.Clip(strings.TrimSpace(line), 200)
	}
	return strings.Join(lines, " / ")
}
