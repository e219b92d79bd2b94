package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// emptyDirCure says what to do about a --plugin-dir that holds no plugin.
func emptyDirCure(dir string) string {
	bin := filepath.Join(dir, "bin")
	switch {
	case len(host.Discover([]string{bin})) > 0:
		return "give --plugin-dir " + text.ShellWord(bin)
	case holds(dir, "go.mod"), holds(dir, ".go"):
		return fmt.Sprintf("build its source there with `go build -C %s -o . ./...`", text.ShellWord(dir))
	case holds(dir, ".py"):
		return "a Python family needs an executable launcher called lrm-plugin-NAME, such as `lrmhost new --lang python` writes"
	}
	return "a plugin is an executable file called lrm-plugin-NAME"
}

func holds(dir, suffix string) bool {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), suffix) {
			return true
		}
	}
	return false
}
