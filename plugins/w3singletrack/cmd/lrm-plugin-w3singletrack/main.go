// Command lrm-plugin-w3singletrack serves the family w3singletrack to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(w3singletrack.New()) }
