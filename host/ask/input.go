// Package ask puts many questions to one running family, and writes one answer a line.
package ask

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk"
)

const (
	maxBatch     = 1024
	maxLineBytes = 1 << 20 // the longest state, of (1,362,362), takes half
)

// A line is a question, or the error that ended the input.
type line struct {
	number int // 0 for a question that came as an argument
	text   string
	err    error
}

func (l line) blame(err error) error {
	if l.number == 0 {
		return err
	}
	return fmt.Errorf("line %d: %w", l.number, err)
}

// An Input is one or more questions.
type Input struct {
	first line
	rest  chan line
}

// One returns the input that is a single question.
func One(question string) *Input {
	in := &Input{first: line{text: question}, rest: make(chan line)}
	close(in.rest)
	return in
}

// Lines returns the input that r holds, one question a line, once the first has come. It passes over
// blank lines and those that start with #. The text may be UTF-8, UTF-16 or UTF-32, with any line ends.
// Reading goes on in the background until r or ctx ends.
func Lines(ctx context.Context, r io.Reader) (*Input, error) {
	in := &Input{rest: make(chan line, maxBatch)}
	go in.read(ctx, r)
	first, ok := in.await(ctx)
	switch {
	case !ok:
		return nil, sdk.Errorf(sdk.ErrBadInput, "the input is empty; give one word or index a line")
	case first.err != nil:
		return nil, first.blame(first.err)
	}
	in.first = first
	return in, nil
}

// First returns what parse makes of the first question.
func First[T any](in *Input, parse func(string) (T, error)) (T, error) {
	value, err := parse(in.first.text)
	if err != nil {
		return value, in.first.blame(err)
	}
	return value, nil
}

// await waits for a line, and reports false at the end of the input.
func (in *Input) await(ctx context.Context) (line, bool) {
	select {
	case l, ok := <-in.rest:
		return l, ok
	case <-ctx.Done():
		return line{err: ctx.Err()}, true
	}
}

// batch returns a line and those that have come after it, without waiting for more.
func (in *Input) batch(first line) []line {
	batch := []line{first}
	for range len(in.rest) {
		batch = append(batch, <-in.rest)
	}
	return batch
}

func (in *Input) read(ctx context.Context, r io.Reader) {
	defer close(in.rest)
	send := func(l line) bool {
		select {
		case in.rest <- l:
			return true
		case <-ctx.Done():
			return false
		}
	}
	scanner := tabletext.NewScanner(tabletext.AsUTF8(bufio.NewReader(r)), maxLineBytes)
	number := 1
	for ; scanner.Scan(); number++ {
		text := strings.TrimSpace(strings.TrimPrefix(scanner.Text(), "\ufeff"))
		if text == "" || text[0] == '#' {
			continue
		}
		if !send(line{number: number, text: text}) {
			return
		}
	}
	err := scanner.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		err = sdk.Errorf(sdk.ErrBadInput, "it is longer than any word or state; put one on each line")
	}
	if err != nil {
		send(line{number: number, err: err})
	}
}
