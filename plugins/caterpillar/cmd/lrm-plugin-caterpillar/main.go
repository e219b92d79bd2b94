// Command lrm-plugin-caterpillar serves the family caterpillar to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(caterpillar.New()) }
