// Command lrm-plugin-search-exact serves the family search-exact to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/search/exact"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(exact.New()) }
