package main

import (
	"os"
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
	rewrite(t, dir+"/my plugin/family_test.go", func(source string) string {
		return strings.Replace(source, "conformance.Test", "conformance.Options{Effort: 0.05}.Test", 1)
	})
	wantRow(t, shell(t, dir, commands), `(?s)\nok .*9 +3 +mine +verified +27 `)
}

func rewrite(t *testing.T, path string, edit func(source string) string) {
	t.Helper()
	source, err := os.ReadFile(path)
	if err == nil {
		err = os.WriteFile(path, []byte(edit(string(source))), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// examples returns the blocks of code in a file's comments, whose lines start with a prefix.
func examples(t *testing.T, source, prefix string) []string {
	t.Helper()
	blocks := regexp.MustCompile(`(?m)(^`+prefix+`.*\n)+`).FindAllString(source, -1)
	if len(blocks) != 2 {
		t.Fatalf("%d examples in:\n%s", len(blocks), source)
	}
	for i, block := range blocks {
		blocks[i] = regexp.MustCompile(`(?m)^`+prefix).ReplaceAllString(block, "")
	}
	return blocks
}

const yours = " yours/lrm-plugin-yours "

// newPython writes a Python plugin, and returns the folder above it.
func newPython(t *testing.T) string {
	t.Helper()
	needPython(t, "grpc, google.protobuf")
	dir := t.TempDir()
	shell(t, dir, "lrmhost new yours --dir yours --lang python")
	return dir
}

func TestANewPythonPluginWorksAsWritten(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	wantRow(t, shell(t, dir, "lrmhost compare --plugin-dir yours yours -n 9 -w 3,7"), `9 +3 +yours +verified +27 .*\n *9 +7 +yours +verified +18 `)
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 4,70 -w 1,4"), `Checks: 20 passed, 0 failed, 3 skipped`)
	wantRow(t, shell(t, dir+"/yours", "python3 -c 'import lrmhost; help(lrmhost.Code)'"), `single_track +whether`)
}

func TestThePythonCommentsShowWaysThatWork(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	var template string
	rewrite(t, dir+"/yours/family.py", func(source string) string {
		template = source
		return strings.Replace(source, "        Train,", "        words,", 1) + examples(t, source, "#     ")[0]
	})
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 9 -w 3,7"), `up to 27 words(?s).*Checks: 20 passed, 0 failed, 3 skipped`)

	rewrite(t, dir+"/yours/family.py", func(string) string {
		class, _, _ := strings.Cut(template, "    def first")
		_, main, _ := strings.Cut(template, "def main")
		return class + indented(examples(t, template, "#     ")[1]) + "def main" + main
	})
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 9 -w 3,7"), `laps +pass +2 cases(?s).*Checks: 22 passed, 0 failed`)
}

func indented(block string) string {
	return regexp.MustCompile(`(?m)^(.)`).ReplaceAllString(block, "    $1")
}

func TestAPythonPluginsFaultsAreReported(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	family, err := os.ReadFile("testdata/family.py")
	if err != nil {
		t.Fatal(err)
	}
	rewrite(t, dir+"/yours/family.py", func(string) string { return string(family) })
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 5 -w 1..4"), `(?s)with\s+fault=print.*Checks: 22 passed`)
	for fault, want := range map[string]string{
		"left":    `step 1: move 4 from 10000 is illegal`,
		"raise":   `ZeroDivisionError: (?s).*family.py,\s+line\s+\d+\),\s+in\s+next\s+of\s+10000`,
		"other":   `unknown fault`,
		"word":    `the move that next returns must be a whole number`,
		"exit":    `SystemExit: no more`,
		"nothing": `yours: no luck`,
	} {
		wantRow(t, shell(t, dir, "! lrmhost verify"+yours+"-n 5 -w 1 --opt fault="+fault), want)
	}
	wantRow(t, shell(t, dir, "! PYTHONUNBUFFERED= lrmhost verify"+yours+"-n 5 -w 1 --opt fault=crash --log-level debug 2>&1"), `so far so good`)
	// The search outlasts the time-out, and lives by reporting its progress.
	wantRow(t, shell(t, dir, "lrmhost verify"+yours+"-n 5 -w 1 --opt fault=slow --timeout 2s"), `verified`)
}

func TestAPythonWithoutGRPCNamesOneThatHasIt(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	shell(t, dir, `python3 -m venv --without-pip bare && sed -i "1s|.*|#!$PWD/bare/bin/python3|"`+yours)
	out := shell(t, dir, "! lrmhost describe"+yours+"2>&1")
	wantRow(t, out, `run by \S+/bare/bin/python3, which cannot import grpc`)
	advice := regexp.MustCompile(`read: (#!/\S*python3)`).FindStringSubmatch(out)
	if advice == nil {
		t.Fatal(out)
	}
	wantRow(t, shell(t, dir, `sed -i '1s|.*|`+advice[1]+`|'`+yours+"&& lrmhost describe"+yours), `A train`)
}

func TestThePythonSDK(t *testing.T) {
	t.Parallel()
	wantRow(t, shell(t, "../../sdk/python", needPython(t, "unittest")+" -B -m unittest --buffer"), `Ran \d\d+ tests`)
}
