// Package exactjson reads JSON with case-sensitive keys. The host reads all JSON objects through it, since
// encoding/json would take an unknown key "N" for the field "n".
package exactjson

import "sigs.k8s.io/json"

// Unmarshal is that of encoding/json, but a key fills only the field of exactly its name, and is
// otherwise ignored. A whole number that is stored in an interface becomes an int64.
func Unmarshal(data []byte, v any) error {
	return json.UnmarshalCaseSensitivePreserveInts(data, v)
}
