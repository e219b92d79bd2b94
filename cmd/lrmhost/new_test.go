package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func wantRow(t *testing.T, out, pattern string) {
	t.Helper()
	if !regexp.MustCompile(pattern).MatchString(out) {
		t.Errorf("no %s in:\n%s", pattern, out)
	}
}

func TestANewGoPluginWorksAsWritten(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	_, commands, _ := strings.Cut(shell(t, dir, "lrmhost new mine --dir 'my plugin'"), "compare it:\n")
	wantRow(t, shell(t, dir, commands), `(?s)\nok .*9 +3 +mine +verified +27 `)
}

func TestANewPythonPluginWorksAsWritten(t *testing.T) {
	t.Parallel()
	needPython(t, "grpc, google.protobuf")
	dir := t.TempDir()
	shell(t, dir, "lrmhost new yours --dir yours --lang python")
	wantRow(t, shell(t, dir, "lrmhost compare --plugin-dir yours yours -n 9 -w 3,7"), `9 +3 +yours +verified +27 .*\n 9 +7 +yours +verified +18 `)
	wantRow(t, shell(t, dir, "lrmhost conformance yours/lrm-plugin-yours -n 3..5,70 -w 1,2,4"), `Checks: 21 passed, 0 failed, 1 skipped`)

	family, _ := filepath.Abs("testdata/family.py")
	source, _ := os.ReadFile(family)
	if err := os.WriteFile(dir+"/yours/family.py", source, 0o600); err != nil {
		t.Fatal(err)
	}
	const yours = " yours/lrm-plugin-yours "
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 4,5 -w 1..4"), `Checks: 22 passed`)
	for fault, want := range map[string]string{
		"left":  `step 1: move 4 from 10000 is illegal`,
		"raise": `ZeroDivisionError: .*family.py, line \d+`, "other": `unknown fault`,
		"word": `the move that next returns must be a whole number`, "exit": `SystemExit: no more`,
	} {
		wantRow(t, shell(t, dir, "! lrmhost verify"+yours+"-n 5 -w 1 --opt fault="+fault), want)
	}
	wantRow(t, shell(t, dir, "! PYTHONUNBUFFERED= lrmhost verify"+yours+"-n 5 -w 1 --opt fault=crash --log-level debug 2>&1"), `so far so good`)
	// The search outlasts the time-out, and lives by reporting its progress.
	wantRow(t, shell(t, dir, "lrmhost verify"+yours+"-n 5 -w 1 --opt fault=slow --timeout 2s"), `verified`)
}
