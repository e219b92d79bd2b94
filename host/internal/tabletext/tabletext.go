// Package tabletext is the one reader of tables, as people save them or programs print them. It finds
// the rows of data and their cells, and a [Format] says what a cell is: a bit, a window's cell or a charge.
//
// A file passes through these steps, and docs/files.md states their rules under the same names:
//
//	decode.go     gzip, encodings, line ends, and the JSON of demodulate and realize
//	markup.go     comments, markup, the label in front, and omissions
//	brackets.go   where a row ends
//	columns.go    chosen columns, and the aside
//	table.go      titles, and damaged rows
//	layout.go     the numbered header, the index column, and transposing
//
// Where a file could be read in two ways, [Options] decide. advice.go tries them on a file that failed.
package tabletext

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxLine has room for the longest row in the wordiest markup.
const maxLine = 16 << 20

// A Line is one row of a file.
type Line struct {
	Number int
	// Text has no comment or markup left. Cells that markup separated are separated by tabs.
	Text string
	// Label is the prompt, name or [1] that stood in front of Text.
	Label string
	// Wrapped says that the row went on over further lines.
	Wrapped bool
	// Unit is what Number counts: "line", or "column" if the table is transposed.
	Unit string
}

// Errorf returns sdk.ErrBadInput about the line.
func (l Line) Errorf(format string, args ...any) error {
	return sdk.Errorf(sdk.ErrBadInput, "%s %d: %s", l.Unit, l.Number, fmt.Sprintf(format, args...))
}

// Quote returns the start of a piece of a file, for a message.
func Quote(s string) string { return fmt.Sprintf("%q", text.Clip(s, 40)) }

// A reader gives the rows of a file in turn, holding only those of one line.
type reader struct {
	ctx     context.Context
	scanner *bufio.Scanner
	number  int
	markup  markup
	rows    rows
	taken   int // of the rows that are ready
	err     error
}

// next returns the next row, or [io.EOF].
func (r *reader) next() (Line, error) {
	for r.taken == len(r.rows.ready) {
		if r.err != nil {
			return Line{}, r.err
		}
		r.rows.ready = r.rows.ready[:0]
		r.taken = 0
		r.err = r.scan()
	}
	r.taken++
	return r.rows.ready[r.taken-1], nil
}

func (r *reader) scan() error {
	r.number++
	if r.number%(1<<14) == 0 {
		sdk.Report(r.ctx, sdk.Progress{Stage: "reading line", Done: uint64(r.number)})
	}
	more := r.scanner.Scan()
	line := Line{Unit: "line", Number: r.number, Text: r.scanner.Text()}
	switch err := r.scanner.Err(); {
	case r.ctx.Err() != nil:
		return r.ctx.Err()
	case errors.Is(err, bufio.ErrTooLong), r.markup.held.Len()+r.rows.held.Len() > maxLine:
		return line.Errorf("it is longer than the limit of %s; put one row on each line", text.Bytes(maxLine))
	case errors.Is(err, sdk.ErrBadInput):
		return err
	case err != nil:
		return unreadable(err)
	case !more && (r.rows.depth > 0 || r.markup.held.Len() > 0):
		return line.Errorf("the file ends inside a bracket or a row; it may be cut short")
	case !more:
		r.rows.release()
		return io.EOF
	case strings.IndexByte(line.Text, 0) >= 0:
		return line.Errorf("it has a NUL byte, so this is not text; save the file as plain text or CSV")
	case r.markup.held.Len()+r.rows.held.Len() == 0 && (isPlain(line.Text) || r.rows.nested && isWindows(line.Text)):
		r.rows.emit(line)
		return nil
	case !utf8.ValidString(line.Text): // such bytes matter only as spaces and dashes, since data is ASCII
		line.Text, _ = charmap.Windows1252.NewDecoder().String(line.Text)
	}
	line, err := r.markup.strip(line)
	if err != nil {
		return err
	}
	for line.Text = range strings.SplitSeq(line.Text, "\n") {
		if err := r.rows.add(line); err != nil {
			return err
		}
	}
	return nil
}

// isPlain spares the lines of a large file the regular expressions.
func isPlain(s string) bool {
	if strings.HasPrefix(s, "[") && !strings.Contains(s, ";") && strings.HasSuffix(s, "]") {
		s = s[1 : len(s)-1]
	}
	return strings.TrimLeft(s, "0123456789+-.e,; \t\"") == "" && !strings.Contains(s, "..") && s != "+++"
}

// isWindows reports whether a row is plain but for its brackets, as `lrmhost demodulate` prints them.
func isWindows(s string) bool { return isPlain(strings.ReplaceAll(s, "] [", ",")) }
