package fault_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

func TestAListThatItsFamilyRefusesIsFiledUnderItsCause(t *testing.T) {
	windows, _ := space.OfScheme(space.Scheme{S: 3, T: 3}, 3)
	for list, want := range map[string]string{
		"[1,2,3] [3,1,2] [1,3,2] [3,1,2]": "distinct",
		"[1,2,3] [2,1,3] [1,2,3] [3,1,2]": "distinct",
		"[1,2,3] [1,3,2]":                 "moves",
		"":                                "weight",
	} {
		var states []lrm.Word
		for _, line := range strings.Fields(list) {
			v, _ := windows.Parse(line)
			states = append(states, v)
		}
		_, err := sdk.FromStates(t.Context(), windows, slices.Values(states))
		if got := fault.Admitted(nil, err); got.Check != want {
			t.Errorf("%q is filed under %s, want %s: %v", list, got.Check, want, err)
		}
	}
}
