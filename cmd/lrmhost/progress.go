package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// progress shows a long run on stderr: a bar on a terminal, and otherwise a line every 5 s.
type progress struct {
	latest atomic.Pointer[sdk.Progress]
	finish func()

	screen sync.Mutex
	drawn  bool // whether a bar is on the screen
}

func (p *progress) report(now sdk.Progress) { p.latest.Store(&now) }

func (p *progress) start() {
	quit := make(chan struct{})
	var shown sync.WaitGroup
	shown.Go(func() { p.show(quit) })
	p.finish = sync.OnceFunc(func() {
		close(quit)
		shown.Wait()
		p.erase()
	})
}

// stop clears the bar for good. Commands call it before they print.
func (p *progress) stop() {
	if p.finish != nil {
		p.finish()
	}
}

// say prints a line on stderr, in place of the bar. The next report brings the bar back.
func (p *progress) say(line string) {
	p.screen.Lock()
	defer p.screen.Unlock()
	p.erase()
	p.latest.Store(nil)
	fmt.Fprintln(os.Stderr, line)
}

const eraseLine = "\r\x1b[K"

func (p *progress) erase() {
	if p.drawn {
		fmt.Fprint(os.Stderr, eraseLine)
		p.drawn = false
	}
}

func (p *progress) show(quit <-chan struct{}) {
	columns, _, err := term.GetSize(int(os.Stderr.Fd()))
	terminal := err == nil && columns > 1 && os.Getenv("TERM") != "dumb"
	every := 5 * time.Second
	if terminal {
		every = 250 * time.Millisecond
	}
	tick := time.NewTicker(every)
	defer tick.Stop()
	began := time.Now()
	for {
		select {
		case <-quit:
			return
		case <-tick.C:
		}
		p.screen.Lock()
		switch now := p.latest.Load(); {
		case now == nil:
		case terminal:
			fmt.Fprint(os.Stderr, eraseLine, text.Clip(describeProgress(*now, time.Since(began), true), columns-1))
			p.drawn = true
		default:
			fmt.Fprintln(os.Stderr, describeProgress(*now, time.Since(began), false))
		}
		p.screen.Unlock()
	}
}

func describeProgress(p sdk.Progress, elapsed time.Duration, bar bool) string {
	line := fmt.Sprintf("[%v] %s ", elapsed.Round(time.Second), text.Line(p.Stage))
	if p.Total == 0 {
		return line + fmt.Sprint(p.Done)
	}
	part := min(float64(p.Done)/float64(p.Total), 1)
	if bar {
		const cells = 24
		line += strings.Repeat("█", int(part*cells)) + strings.Repeat("░", cells-int(part*cells)) + " "
	}
	return line + fmt.Sprintf("%d%%", int(100*part))
}
