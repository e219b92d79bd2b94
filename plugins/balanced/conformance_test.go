package balanced_test

import (
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/plugins/balanced"
)

func TestConformance(t *testing.T) {
	t.Parallel()
	conformance.Options{Effort: 0.02}.Test(t, balanced.New)
}
