package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/lrmhost/lrmhost/host/testdata/faulty"
)

// bin holds the binaries, built once.
var bin string

// linkEach asks for every plugin's own binary, and not testdata/bundle. The long tests and the benchmarks do.
var linkEach bool

func TestMain(m *testing.M) {
	faulty.ServeIfPlugin()
	flag.Parse()
	linkEach = linkEach || flag.Lookup("test.bench").Value.String() != ""
	os.Exit(buildAndRun(m))
}

// pluginMains returns the folders of the bundled plugins' main packages.
func pluginMains() []string {
	mains, _ := filepath.Glob("../../plugins/*/cmd/*")
	searches, _ := filepath.Glob("../../plugins/search/*/cmd/*")
	return append(mains, searches...)
}

func build() error {
	packages := []string{".", "../../plugins/w1/cmd/...", "./testdata/bundle"}
	if linkEach {
		packages = []string{"../../..."}
	}
	args := append([]string{"build", "-ldflags=-s -w", "-o", bin + "/"}, packages...)
	if out, err := exec.Command("go", args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	if linkEach {
		return nil
	}
	bundle := filepath.Join(bin, "bundle")
	for _, dir := range pluginMains() {
		if err := os.Link(bundle, filepath.Join(bin, filepath.Base(dir))); err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return os.Remove(bundle)
}

func buildAndRun(m *testing.M) int {
	bin, _ = os.MkdirTemp("", "bin")
	defer os.RemoveAll(bin)
	if err := build(); err != nil {
		fmt.Println(err)
		return 1
	}
	// The user's own plugins stay out of the tests. Go's settings live in the same folder.
	settings, _ := exec.Command("go", "env", "GOENV").Output()
	for name, value := range map[string]string{
		"GOENV": strings.TrimSpace(string(settings)), "XDG_CONFIG_HOME": bin, "LRM_PLUGIN_PATH": "", "PATH": bin + ":" + os.Getenv("PATH"),
	} {
		_ = os.Setenv(name, value)
	}
	return m.Run()
}

// needPython skips a test for want of modules, which CI may not do.
func needPython(t *testing.T, modules string) (interpreter string) {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(python, "-c", "import "+modules).Run() == nil {
			return python
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("Python lacks %s", modules)
	}
	t.Skipf("Python lacks %s; on Debian, install python3-grpcio, python3-protobuf and python3-zstandard", modules)
	return ""
}

// shell runs a script in a folder, and fails the test at the first command that fails.
func shell(t testing.TB, dir, script string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "sh", "-ec", script)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", script, err, out)
	}
	return string(out)
}

func TestScripts(t *testing.T) {
	t.Parallel()
	runScripts(t, "testdata/script")
}

// runScripts runs the scenarios in parallel. They copy a program with `exec cp`: a file that this process is
// writing stays open in whatever it forks meanwhile, and cannot be run.
func runScripts(t *testing.T, dir string) {
	t.Helper()
	testscript.Run(t, testscript.Params{
		Dir: dir,
		Setup: func(env *testscript.Env) error {
			env.Setenv("BIN", bin)
			env.Setenv("XDG_CACHE_HOME", t.TempDir())
			env.Setenv("FAULTY_PIDS", t.TempDir())
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// status CODE ARGS... runs lrmhost and checks its exit status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) { wantStatus(ts, args[0], args[1:]) },
			// refused PATTERN ARGS... wants exit status 2, no output, and one line on stderr.
			"refused": func(ts *testscript.TestScript, _ bool, args []string) {
				wantStatus(ts, "2", args[1:])
				if line := ts.ReadFile("stderr"); ts.ReadFile("stdout") != "" || strings.Count(line, "\n") != 1 || !strings.Contains(line, args[0]) {
					ts.Fatalf("want only one line, with %q", args[0])
				}
			},
			// install DIR NAME... puts faulty plugins in a folder.
			"install": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(os.MkdirAll(ts.MkAbs(args[0]), 0o700))
				faulty.Install(t, ts.MkAbs(args[0]), args[1:]...)
			},
		},
	})
}

func wantStatus(ts *testscript.TestScript, want string, args []string) {
	status := 0
	var exit *exec.ExitError
	if err := ts.Exec("lrmhost", args...); errors.As(err, &exit) {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != want {
		ts.Fatalf("exit status %d, want %s", status, want)
	}
}

func TestTheBuildMakesOnlyTheHostAndItsPlugins(t *testing.T) {
	t.Parallel()
	built := strings.Fields(shell(t, "../..", `go list -find -f '{{if eq .Name "main"}}{{.ImportPath}}{{end}}' ./...`))
	for _, command := range built {
		if name := filepath.Base(command); name != "lrmhost" && !strings.HasPrefix(name, "lrm-plugin-") {
			t.Errorf("%s is neither the host nor a plugin", command)
		}
	}
	if plugins, _ := filepath.Glob(bin + "/lrm-plugin-*"); len(built) != 1+len(plugins) || len(plugins) != len(pluginMains()) {
		t.Errorf("the commands are %v, and the plugins %v", built, plugins)
	}
}
