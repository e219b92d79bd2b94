// Command lrm-plugin-balanced serves the family balanced to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(balanced.New()) }
