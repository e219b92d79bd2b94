package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/lrmhost/lrmhost/host/testdata/faulty"
)

// bin holds the real binaries, built once.
var bin string

func TestMain(m *testing.M) {
	faulty.ServeIfPlugin()
	os.Exit(buildAndRun(m))
}

func buildAndRun(m *testing.M) int {
	bin, _ = os.MkdirTemp("", "bin")
	defer os.RemoveAll(bin)
	if out, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", bin+"/", "../../...").CombinedOutput(); err != nil {
		fmt.Printf("%v\n%s", err, out)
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

func TestScripts(t *testing.T) { runScripts(t, "testdata/script") }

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
	entries, _ := os.ReadDir(bin)
	mains, _ := filepath.Glob("../../plugins/*/cmd/*")
	searches, _ := filepath.Glob("../../plugins/search/*/cmd/*")
	mains = append(mains, searches...)
	entries = slices.DeleteFunc(entries, os.DirEntry.IsDir)
	for _, entry := range entries {
		if name := filepath.Base(entry.Name()); name != "lrmhost" && !strings.HasPrefix(name, "lrm-plugin-") || len(entries) != 1+len(mains) {
			t.Errorf("%s is among %d binaries", name, len(entries))
		}
	}
}
