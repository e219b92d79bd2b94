// Package lines reads tables as people save them. It deals with encodings, line ends, comments and
// table markup, and leaves the meaning of the cells to its callers.
package lines

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxLine has room for the longest row in the wordiest markup.
const maxLine = 16 << 20

// A Line is one row of a file.
type Line struct {
	Number int
	// Text has no comment or markup left, and is not empty. Cells that markup separated are
	// separated by tabs.
	Text string
}

// Errorf returns sdk.ErrBadInput about the line.
func (l Line) Errorf(format string, args ...any) error {
	return sdk.Errorf(sdk.ErrBadInput, "line %d: %s", l.Number, fmt.Sprintf(format, args...))
}

// Quote returns the start of a piece of a file, for a message.
func Quote(s string) string { return fmt.Sprintf("%q", text.Clip(s, 40)) }

// A Reader gives the rows of a file in turn, holding only one at a time.
type Reader struct {
	ctx     context.Context
	scanner *bufio.Scanner
	number  int
	pending []string
	comment Line // the latest
	markup  markup
	err     error
}

// NewReader reads UTF-8, UTF-16 or UTF-32, and takes other bytes as Windows-1252. They can matter
// only as spaces and dashes, since data is ASCII.
func NewReader(ctx context.Context, in io.Reader) *Reader {
	buffered := bufio.NewReaderSize(in, 64<<10)
	head, _ := buffered.Peek(8)
	r := &Reader{ctx: ctx, err: refuseBinary(head)}
	if in = buffered; wideEncoding(head) != nil {
		in = wideEncoding(head).NewDecoder().Reader(in)
	}
	r.scanner = bufio.NewScanner(in)
	r.scanner.Buffer(make([]byte, 64<<10), maxLine)
	r.scanner.Split(splitLines)
	return r
}

func refuseBinary(head []byte) error {
	for _, kind := range [][2]string{
		{"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV"},
		{"\xd0\xcf\x11\xe0", "a workbook; save the sheet as CSV"},
		{"\x1f\x8b", "compressed; unpack it first"},
		{"%PDF", "a PDF; copy the table into a text file"},
		{`{\rtf`, "rich text; save it as plain text"},
		{"lrmcode ", "a code file; give its path in place of a family's name"},
	} {
		if bytes.HasPrefix(head, []byte(kind[0])) {
			return sdk.Errorf(sdk.ErrBadInput, "the file is %s", kind[1])
		}
	}
	return nil
}

func wideEncoding(head []byte) encoding.Encoding {
	switch s := string(head) + "????"; {
	case strings.HasPrefix(s, "\xff\xfe\x00\x00"), s[0] != 0 && s[1:4] == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(s, "\x00\x00"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(s, "\xff\xfe"), s[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(s, "\xfe\xff"), s[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// splitLines ends a line at LF, CRLF or CR.
func splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	i := 0
	for i < len(data) && data[i] != '\n' && data[i] != '\r' {
		i++
	}
	switch {
	case i+1 < len(data) && data[i] == '\r' && data[i+1] == '\n':
		return i + 2, data[:i], nil
	case i < len(data) && (data[i] == '\n' || i+1 < len(data) || atEOF):
		return i + 1, data[:i], nil
	case atEOF && i > 0:
		return i, data, nil
	}
	return 0, nil, nil
}

// Next returns the next row, or [io.EOF].
func (r *Reader) Next() (Line, error) {
	for r.err == nil && len(r.pending) == 0 {
		r.err = r.scan()
	}
	if len(r.pending) == 0 {
		return Line{}, r.err
	}
	line := Line{r.number, r.pending[0]}
	r.pending = r.pending[1:]
	return line, nil
}

func (r *Reader) scan() error {
	if r.number++; r.number%(1<<14) == 0 {
		if sdk.Report(r.ctx, sdk.Progress{Stage: "reading line", Done: uint64(r.number)}); r.ctx.Err() != nil {
			return r.ctx.Err()
		}
	}
	if !r.scanner.Scan() {
		switch err := r.scanner.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			return Line{Number: r.number}.Errorf("it is longer than the limit of %s; put one row on each line", text.Bytes(maxLine))
		case err != nil:
			return err
		}
		return cmp.Or(r.take(r.markup.flush()), io.EOF)
	}
	s := r.scanner.Text()
	if !utf8.ValidString(s) {
		s, _ = charmap.Windows1252.NewDecoder().String(s)
	}
	if strings.IndexByte(s, 0) >= 0 {
		return Line{Number: r.number}.Errorf("it has a NUL byte, so this is not text; save the file as plain text or CSV")
	}
	if strings.IndexByte(s, '#') >= 0 && errorValue.MatchString(s) {
		return Line{Number: r.number}.Errorf("it has a spreadsheet's error value, %s; mend the cell", errorValue.FindString(s))
	}
	if comment, is := strings.CutPrefix(strings.TrimPrefix(s, "\ufeff"), "#"); is {
		r.comment = Line{r.number, strings.TrimSpace(comment)}
	}
	return r.take(r.markup.rows(s))
}

func (r *Reader) take(rows []string, err error) error {
	if r.pending = rows; err != nil {
		return Line{Number: r.number}.Errorf("%v", err)
	}
	return nil
}
