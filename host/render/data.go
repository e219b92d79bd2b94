package render

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// flatten returns the objects that data marshals to, and their keys in order of appearance.
func flatten(data any) (keys []string, rows []map[string]json.RawMessage, err error) {
	encoded, err := json.Marshal(data)
	if err != nil {
		return nil, nil, err
	}
	objects := []json.RawMessage{encoded}
	if encoded[0] != '{' {
		objects = nil
		if err := json.Unmarshal(encoded, &objects); err != nil {
			return nil, nil, err
		}
	}
	for _, object := range objects {
		row, d := map[string]json.RawMessage{}, json.NewDecoder(bytes.NewReader(object))
		if _, err := d.Token(); err != nil {
			return nil, nil, err
		}
		for d.More() {
			token, err := d.Token()
			var value json.RawMessage
			if err != nil || d.Decode(&value) != nil {
				return nil, nil, fmt.Errorf("%s is not a JSON object", object)
			}
			key := fmt.Sprint(token)
			if row[key] = value; !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
		rows = append(rows, row)
	}
	return keys, rows, nil
}

// csvCell puts an apostrophe before text that a spreadsheet would run as a formula.
func csvCell(value json.RawMessage) string {
	var s string
	if len(value) > 0 && json.Unmarshal(value, &s) != nil {
		return text.Line(string(value))
	}
	if s = text.Line(s); strings.IndexAny(strings.TrimSpace(s), "=+-@") == 0 {
		return "'" + s
	}
	return s
}

// escapeJSON escapes the control characters that JSON allows but a terminal would obey.
func escapeJSON(encoded []byte) string {
	var s strings.Builder
	for _, c := range string(encoded) {
		if c == '\n' || unicode.IsGraphic(c) {
			s.WriteRune(c)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, c) {
			fmt.Fprintf(&s, `\u%04x`, unit)
		}
	}
	return s.String()
}
