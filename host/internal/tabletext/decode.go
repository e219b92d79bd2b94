package tabletext

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lrmhost/lrmhost/sdk"
)

const gzipMagic = "\x1f\x8b"

// notText says what to do with a file, by its first bytes.
var notText = map[string]string{
	"PK\x03\x04":       "a workbook or a zip archive; save the sheet as CSV",
	"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV",
	gzipMagic:          "compressed twice; unpack it first",
	"%PDF":             "a PDF; copy the table into a text file",
	`{\rtf`:            "rich text; save it as plain text",
	"lrmcode":          "a code file; unpack it if it is packed, and give its path in place of a family's name",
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
	return AsUTF8(buffered), nil
}

// AsUTF8 undoes UTF-16 and UTF-32. It looks ahead no further than the shortest first line, since whoever
// wrote that may be waiting for an answer.
func AsUTF8(r *bufio.Reader) io.Reader {
	head, _ := r.Peek(2)
	if len(head) < 2 || head[0] != 0 && head[1] != 0 && head[0] < 0xfe {
		return r
	}
	head, _ = r.Peek(4)
	switch s := string(head) + "??"; {
	case strings.HasPrefix(s, "\xff\xfe\x00\x00"), s[0] != 0 && s[1:4] == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewDecoder().Reader(r)
	case strings.HasPrefix(s, "\x00\x00"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM).NewDecoder().Reader(r)
	case strings.HasPrefix(s, "\xff\xfe"), s[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder().Reader(r)
	case strings.HasPrefix(s, "\xfe\xff"), s[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Reader(r)
	}
	return r
}

func unreadable(err error) error {
	return sdk.Errorf(sdk.ErrBadInput, "the file is damaged or cut short (%v); get it again", err)
}

// NewScanner returns the lines of r, of at most limit bytes, which end at LF, CRLF or CR. It does not wait
// to see what follows a CR.
func NewScanner(r io.Reader, limit int) *bufio.Scanner {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 64<<10), limit)
	afterCR := false
	searched := 0 // a long line arrives in many pieces, and each is searched once
	scanner.Split(func(data []byte, atEOF bool) (advance int, line []byte, err error) {
		start := 0
		if afterCR && len(data) > 0 && data[0] == '\n' {
			start = 1
		}
		for i := max(start, searched); i < len(data); i++ {
			if data[i] == '\n' || data[i] == '\r' {
				afterCR = data[i] == '\r'
				searched = 0
				return i + 1, data[start:i], nil
			}
		}
		searched = len(data)
		if atEOF && len(data) > start {
			return len(data), data[start:], nil
		}
		return 0, nil, nil
	})
	return scanner
}

var reportStart = regexp.MustCompile(`^\s*\[\s*\{\s*"`)

// A report lets demodulate and realize each read the other's JSON: it gives one field of each object on a line.
type report struct {
	objects *json.Decoder
	field   string
	line    bytes.Buffer
}

// fromReport returns the lines of a report, if r is an array of objects, and otherwise r.
func fromReport(r io.Reader, field string) io.Reader {
	in := bufio.NewReader(r)
	if head, _ := in.Peek(64); field == "" || !reportStart.Match(head) {
		return in
	}
	objects := json.NewDecoder(in)
	_, _ = objects.Token() // the bracket that was just seen
	return &report{objects: objects, field: field}
}

func (r *report) Read(p []byte) (int, error) {
	if r.line.Len() > 0 {
		return r.line.Read(p)
	}
	if !r.objects.More() {
		if end, _ := r.objects.Token(); end == json.Delim(']') {
			return 0, io.EOF
		}
	}
	var object map[string]json.RawMessage
	if err := r.objects.Decode(&object); err != nil {
		return 0, sdk.Errorf(sdk.ErrBadInput, "the JSON is damaged or cut short (%v); save it again", err)
	}
	if value := object[r.field]; !bytes.HasPrefix(value, []byte("[")) || json.Compact(&r.line, value) != nil {
		return 0, sdk.Errorf(sdk.ErrBadInput, "an object of the JSON has no list %q; remove it", r.field)
	}
	r.line.WriteByte('\n')
	return r.line.Read(p)
}
