package scaffold

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

const module = "github.com/lrmhost/lrmhost"

// findSDK returns the root of the module's source, as an absolute path. It looks, in this order,
// at the folder given; beside the program, as in a release archive; above it, as in a checkout;
// where the program was compiled; in the module cache; and above the current folder.
func findSDK(ctx context.Context, given string) (string, error) {
	if given != "" {
		for _, dir := range []string{given, filepath.Join(given, ".."), filepath.Join(given, "src")} {
			if isSDK(dir) {
				return filepath.Abs(dir)
			}
		}
		return "", fmt.Errorf("--sdk %s does not hold lrmhost's source; give the folder that has its go.mod", given)
	}
	var places []string
	if self, err := os.Executable(); err == nil {
		self, _ = filepath.EvalSymlinks(self)
		places = append(places, filepath.Join(filepath.Dir(self), "src"))
	}
	if _, source, _, ok := runtime.Caller(0); ok && filepath.IsAbs(source) {
		places = append(places, source)
	}
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Sum != "" {
		if cache, err := exec.CommandContext(ctx, "go", "env", "GOMODCACHE").Output(); err == nil {
			places = append(places, filepath.Join(strings.TrimSpace(string(cache)), module+"@"+build.Main.Version))
		}
	}
	if here, err := os.Getwd(); err == nil {
		places = append(places, here)
	}
	for _, dir := range places {
		for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if isSDK(dir) {
				return dir, nil
			}
		}
	}
	return "", errors.New("cannot find lrmhost's source, which a plugin is built against; give a checkout with --sdk DIR")
}

func isSDK(dir string) bool {
	mod, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
	match := moduleLine.FindSubmatch(mod)
	return match != nil && string(match[1]) == module
}
