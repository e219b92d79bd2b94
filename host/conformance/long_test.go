//go:build long

package conformance_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/testdata/faulty"
)

func TestLongMoreWrongFamiliesOfTheSameKindsAreCaught(t *testing.T) {
	for _, wrong := range faulty.Wrong {
		if wrong.Long {
			t.Run(wrong.Name, func(t *testing.T) { wantCaught(t, wrong) })
		}
	}
}

// The race is real, so this can only be as sure as two cores make it.
func TestLongAMapWithoutALockIsCaught(t *testing.T) {
	got := failures(t, process(t, "unlocked-map"), conformance.Options{Filter: regexp.MustCompile("^concurrent/")})
	if len(got) != 1 || got[0].Outcome != conformance.Fail || !strings.Contains(got[0].Reason, "concurrent map") {
		t.Errorf("%+v", got)
	}
}

func TestLongRightFamiliesRaiseNoAlarmOnLongCodes(t *testing.T) {
	wantNoAlarm(t, conformance.Options{Effort: 0.1})
}
