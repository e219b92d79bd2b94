package states_test

import (
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/plugins/search/states"
)

func TestConformance(t *testing.T) { conformance.Options{Effort: 0.02}.Test(t, states.New) }
