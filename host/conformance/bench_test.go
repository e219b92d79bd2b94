package conformance_test

import (
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/exact"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
)

// BenchmarkDefaultRun measures the whole plan in-process, with no cut for time.
func BenchmarkDefaultRun(b *testing.B) {
	for _, f := range []sdk.CodeFamily{w1.New(), w3singletrack.New(), blocks.New(), cover.New(), exact.New()} {
		source := host.InProcess(f)
		b.Run(source.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := conformance.Run(b.Context(), []host.Source{source}, conformance.Options{Budget: time.Hour}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
