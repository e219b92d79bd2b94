// Command lrm-plugin-search-cover serves the family search-cover to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(cover.New()) }
