package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// release is set by the linker in release archives.
var release string

func version() string {
	if release != "" {
		return release
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		return build.Main.Version
	}
	return "(devel)"
}

func (a *app) version() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the versions of lrmhost and its plugin protocol",
		Example: "  lrmhost version",
		Args:    arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			return a.println(fmt.Sprintf("lrmhost %s, plugin protocol %d, %s %s/%s",
				version(), plugin.ProtocolVersion, runtime.Version(), runtime.GOOS, runtime.GOARCH))
		},
	}
}
