package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// emptyDirCure says what to do about a --plugin-dir that holds no plugin.
func emptyDirCure(dir string) string {
	entries, _ := os.ReadDir(dir)
	holds := func(suffix string) bool {
		return slices.ContainsFunc(entries, func(entry os.DirEntry) bool { return strings.HasSuffix(entry.Name(), suffix) })
	}
	bin := filepath.Join(dir, "bin")
	switch {
	case len(host.Discover([]string{bin})) > 0:
		return "give --plugin-dir " + text.ShellWord(bin)
	case holds("go.mod"), holds(".go"):
		return fmt.Sprintf("build its source there with `go build -C %s -o . ./...`", text.ShellWord(dir))
	case holds(".py"):
		return "a Python family needs an executable launcher called lrm-plugin-NAME, such as `lrmhost new --lang python` writes"
	}
	return "a plugin is an executable file called lrm-plugin-NAME"
}
