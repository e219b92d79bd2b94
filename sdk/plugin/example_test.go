package plugin_test

import (
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// This is the whole main function of a plugin.
func ExampleServe() {
	plugin.Serve(w1.New())
}
