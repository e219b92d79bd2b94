// Package ask puts many questions to one running family, and writes one answer a line.
package ask

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	maxBatch     = 1024
	maxLineBytes = 2 * lrm.MaxN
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
	scanner := bufio.NewScanner(decoded(r))
	scanner.Buffer(nil, maxLineBytes)
	scanner.Split(new(splitter).split)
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
		err = sdk.Errorf(sdk.ErrBadInput, "it is longer than any word, whose limit is %d bits; put one on each line", lrm.MaxN)
	}
	if err != nil {
		send(line{number: number, err: err})
	}
}

// decoded returns r as UTF-8. It looks ahead no further than the shortest first line, since whoever
// wrote that may be waiting for the answer.
func decoded(r io.Reader) io.Reader {
	buffered := bufio.NewReaderSize(r, 64<<10)
	head, _ := buffered.Peek(2)
	if len(head) < 2 || head[0] != 0 && head[1] != 0 && head[0] < 0xfe {
		return buffered
	}
	head, _ = buffered.Peek(4)
	var wide encoding.Encoding
	switch s := string(head); {
	case strings.HasPrefix(s, "\x00\x00"):
		wide = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasSuffix(s, "\x00\x00"):
		wide = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case s[0] == 0 || s[0] == 0xfe:
		wide = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		wide = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return wide.NewDecoder().Reader(buffered)
}

// splitter ends a line at LF, CRLF or CR, without waiting to see what follows a CR.
type splitter struct{ afterCR bool }

func (s *splitter) split(data []byte, atEOF bool) (advance int, token []byte, err error) {
	start := 0
	if s.afterCR && len(data) > 0 && data[0] == '\n' {
		start = 1
	}
	for i := start; i < len(data); i++ {
		if data[i] == '\n' || data[i] == '\r' {
			s.afterCR = data[i] == '\r'
			return i + 1, data[start:i], nil
		}
	}
	if atEOF && len(data) > start {
		return len(data), data[start:], nil
	}
	return 0, nil, nil
}
