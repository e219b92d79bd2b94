// Package faulty holds plugins that go wrong on purpose: families with one subtle fault each, and
// processes that misbehave. A test binary becomes any of them when it is run under that plugin's name.
package faulty

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// ServeIfPlugin does not return if the program is called lrm-plugin-NAME. Call it from TestMain.
func ServeIfPlugin() {
	name, isPlugin := strings.CutPrefix(filepath.Base(os.Args[0]), "lrm-plugin-")
	if !isPlugin {
		return
	}
	for _, w := range Wrong {
		if w.Name == name {
			plugin.Serve(w.New())
			os.Exit(0)
		}
	}
	rogues[name]()
	os.Exit(0)
}

// Install puts the running test binary into dir under the name of each plugin, and returns dir.
func Install(t testing.TB, dir string, names ...string) string {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		if err := os.Symlink(self, filepath.Join(dir, "lrm-plugin-"+name)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
