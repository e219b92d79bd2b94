package lines

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lrmhost/lrmhost/sdk"
)

const (
	gzipMagic     = "\x1f\x8b"
	codeFileMagic = "lrmcode "
)

// notText says what to do with a file, by its first bytes.
var notText = map[string]string{
	"PK\x03\x04":       "a workbook or a zip archive; save the sheet as CSV",
	"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV",
	gzipMagic:          "compressed twice; unpack it first",
	"%PDF":             "a PDF; copy the table into a text file",
	`{\rtf`:            "rich text; save it as plain text",
	codeFileMagic:      "a code file; give its path in place of a family's name",
}

// decode undoes gzip, UTF-16 and UTF-32. It streams, so the limits on text bound packed files too.
func decode(in io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(in)
	if head, _ := buffered.Peek(2); string(head) == gzipMagic {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, unreadable(err)
		}
		buffered = bufio.NewReader(unpacked)
	}
	head, err := buffered.Peek(8)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, unreadable(err)
	}
	for magic, kind := range notText {
		if bytes.HasPrefix(head, []byte(magic)) {
			return nil, sdk.Errorf(sdk.ErrBadInput, "the file is %s", kind)
		}
	}
	switch s := string(head) + "????"; {
	case strings.HasPrefix(s, "\xff\xfe\x00\x00"), s[0] != 0 && s[1:4] == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewDecoder().Reader(buffered), nil
	case strings.HasPrefix(s, "\x00\x00"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM).NewDecoder().Reader(buffered), nil
	case strings.HasPrefix(s, "\xff\xfe"), s[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder().Reader(buffered), nil
	case strings.HasPrefix(s, "\xfe\xff"), s[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Reader(buffered), nil
	}
	return buffered, nil
}

func unreadable(err error) error {
	return sdk.Errorf(sdk.ErrBadInput, "the file is damaged or cut short (%v); get it again", err)
}

// splitLines ends a line at LF, CRLF or CR. A long line arrives in many pieces, and each is searched once.
func (r *reader) splitLines(data []byte, atEOF bool) (advance int, line []byte, err error) {
	i := r.searched
	for i < len(data) && data[i] != '\n' && data[i] != '\r' {
		i++
	}
	r.searched = 0
	switch {
	case bytes.HasPrefix(data[i:], []byte("\r\n")):
		return i + 2, data[:i], nil
	case i < len(data) && (data[i] == '\n' || i+1 < len(data) || atEOF):
		return i + 1, data[:i], nil
	case atEOF && i > 0:
		return i, data, nil
	}
	r.searched = i
	return 0, nil, nil
}
