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

// An object is a JSON object whose members keep their order.
type object []member

type member struct {
	key   string
	value any
}

func (o *object) add(key string, value any) { *o = append(*o, member{key: key, value: value}) }

func (o object) MarshalJSON() ([]byte, error) {
	members := make([][]byte, len(o))
	for i, m := range o {
		single, err := json.Marshal(map[string]any{m.key: m.value})
		if err != nil {
			return nil, err
		}
		members[i] = single[1 : len(single)-1]
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(","))), nil
}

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
		row := map[string]json.RawMessage{}
		d := json.NewDecoder(bytes.NewReader(object))
		if _, err := d.Token(); err != nil {
			return nil, nil, err
		}
		for d.More() {
			token, err := d.Token()
			var value json.RawMessage
			if err == nil {
				err = d.Decode(&value)
			}
			if err != nil {
				return nil, nil, fmt.Errorf("%s is not a JSON object", object)
			}
			key := fmt.Sprint(token)
			row[key] = value
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
		rows = append(rows, row)
	}
	return keys, rows, nil
}

func csvCell(value json.RawMessage) string {
	if len(value) == 0 {
		return ""
	}
	var s string
	if err := json.Unmarshal(value, &s); err != nil {
		return text.Line(string(value))
	}
	return csvText(s)
}

// csvText puts an apostrophe before text that a spreadsheet would run as a formula.
func csvText(s string) string {
	s = text.Line(s)
	if strings.IndexAny(strings.TrimSpace(s), "=+-@") == 0 {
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
