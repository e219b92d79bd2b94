// Command lrm-plugin-search-compact serves the family search-compact to lrmhost.
package main

import (
	"runtime/debug"

	"github.com/lrmhost/lrmhost/plugins/search/compact"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() {
	// The heap is mostly one table without pointers, so collecting is cheap. By default garbage
	// could grow to the size of that table.
	debug.SetGCPercent(12)
	plugin.Serve(compact.New())
}
