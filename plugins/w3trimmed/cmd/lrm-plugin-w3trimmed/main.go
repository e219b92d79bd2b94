// Command lrm-plugin-w3trimmed serves the family w3trimmed to lrmhost.
package main

import (
	"github.com/lrmhost/lrmhost/plugins/w3trimmed"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

func main() { plugin.Serve(w3trimmed.New()) }
