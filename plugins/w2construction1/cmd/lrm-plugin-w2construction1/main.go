// Command lrm-plugin-w2construction1 serves the family w2construction1 to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(w2construction1.New()) }
