// Command lrm-plugin-search-necklace serves the family search-necklace to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(necklace.New()) }
