// Command lrm-plugin-blocks serves the family blocks to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(blocks.New()) }
