// Command lrm-plugin-search-states serves the family search-states to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/search/states"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(states.New()) }
