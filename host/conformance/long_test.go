//go:build long

package conformance_test

import (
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

func TestLongRightFamiliesRaiseNoAlarmOnLongCodes(t *testing.T) {
	wantNoAlarm(t, conformance.Options{Effort: 0.1})
}
