// Command lrm-plugin-sweep serves the family sweep to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/sweep"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(sweep.New()) }
