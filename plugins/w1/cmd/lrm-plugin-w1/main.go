// Command lrm-plugin-w1 serves the family w1 to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(w1.New()) }
