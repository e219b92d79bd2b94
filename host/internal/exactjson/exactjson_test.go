package exactjson_test

import (
	"testing"

	"github.com/lrmhost/lrmhost/host/internal/exactjson"
)

func TestAKeyInAnotherCaseIsUnknown(t *testing.T) {
	var got struct {
		N     int    `json:"n"`
		Size  uint64 `json:"size,string"`
		Inner struct {
			K int `json:"k"`
		} `json:"inner"`
	}
	// encoding/json also folds the long s and the Kelvin sign.
	data := `{"n": 5, "N": 7, "size": "5", "SIZE": [], "\u017fize": "9", "inner": {"k": 1, "\u212a": 2}, "other": {}}`
	err := exactjson.Unmarshal([]byte(data), &got)
	if err != nil || got.N != 5 || got.Size != 5 || got.Inner.K != 1 {
		t.Errorf("%+v, %v", got, err)
	}
}
