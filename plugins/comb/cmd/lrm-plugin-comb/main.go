// Command lrm-plugin-comb serves the family comb to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/comb"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(comb.New()) }
