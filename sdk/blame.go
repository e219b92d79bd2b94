package sdk

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// show returns a state for a message, short enough to leave room for the cause.
func show(states space.Space, v lrm.Word) string { return text.Clip(states.Format(v), 150) }

func illegal(states space.Space, v lrm.Word, m lrm.Move, cause error) error {
	return Errorf(ErrWrongCode, "move %d is illegal from %s: %v", m, show(states, v), cause)
}

func changedItsWord(states space.Space, given, left lrm.Word) error {
	return Errorf(ErrWrongCode, "Next changed the word that it was given, from %s to %s; copies of a word share its bits, so Clone it first",
		show(states, given), show(states, left))
}

// naming runs an author's code. If that panics, so does naming, with the question added to the message.
// The second panic starts outside the first, since only the first of a chain heads the traceback.
func naming(question func() string, run func()) {
	if p := catch(run); p != nil {
		p.question = question()
		panic(p)
	}
}

func catch(run func()) (p *authorPanic) {
	defer func() {
		if cause := recover(); cause != nil {
			p = &authorPanic{cause: cause, frames: authorFrames()}
		}
	}()
	run()
	return nil
}

type authorPanic struct {
	cause    any
	question string
	frames   string
}

func (p *authorPanic) Error() string {
	return fmt.Sprintf("%v, in %s%s", p.cause, p.question, p.frames)
}

func (p *authorPanic) Unwrap() error {
	err, _ := p.cause.(error)
	return err
}

// authorFrames returns the calls between catch and the panic under way, as a traceback has them.
func authorFrames() string {
	const toThePanic = 3 // past Callers, authorFrames and the deferred function
	pcs := make([]uintptr, 32)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(toThePanic, pcs)])
	var lines strings.Builder
	for {
		frame, more := frames.Next()
		if strings.HasSuffix(frame.Function, "/sdk.catch") || !more {
			return lines.String()
		}
		if !strings.HasPrefix(frame.Function, "runtime.") {
			fmt.Fprintf(&lines, "\n%s\n\t%s:%d", frame.Function, frame.File, frame.Line)
		}
	}
}
