// Command lrm-plugin-tide serves the family tide to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(tide.New()) }
