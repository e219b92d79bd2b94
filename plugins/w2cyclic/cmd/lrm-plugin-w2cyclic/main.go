// Command lrm-plugin-w2cyclic serves the family w2cyclic to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/w2cyclic"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(w2cyclic.New()) }
