package tabletext

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"regexp"

	"github.com/lrmhost/lrmhost/sdk"
)

var reportStart = regexp.MustCompile(`^\s*\[\s*\{\s*"`)

// fromReport lets demodulate and realize each read the other's JSON. If r is an array of objects, the result gives
// one field of each on a line; any other input passes through.
func fromReport(r io.Reader, field string) io.Reader {
	in := bufio.NewReader(r)
	if head, _ := in.Peek(64); field == "" || !reportStart.Match(head) {
		return in
	}
	d := json.NewDecoder(in)
	_, _ = d.Token() // the bracket that was just seen
	return &reportReader{d: d, field: field}
}

type reportReader struct {
	d     *json.Decoder
	field string
	line  bytes.Buffer
}

func (r *reportReader) Read(p []byte) (int, error) {
	if r.line.Len() > 0 {
		return r.line.Read(p)
	}
	if r.d == nil {
		return 0, io.EOF
	}
	if !r.d.More() {
		if _, err := r.d.Token(); err != nil {
			return 0, sdk.Errorf(sdk.ErrBadInput, "the JSON is cut short; save it again")
		}
		r.d = nil
		return 0, io.EOF
	}
	var object map[string]json.RawMessage
	if err := r.d.Decode(&object); err != nil {
		return 0, sdk.Errorf(sdk.ErrBadInput, "the JSON cannot be read: %v", err)
	}
	if value := object[r.field]; !bytes.HasPrefix(value, []byte("[")) || json.Compact(&r.line, value) != nil {
		return 0, sdk.Errorf(sdk.ErrBadInput, "an object of the JSON has no list %q; remove it", r.field)
	}
	r.line.WriteByte('\n')
	return r.line.Read(p)
}
