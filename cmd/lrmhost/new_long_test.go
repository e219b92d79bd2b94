//go:build long

package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestLongTheGoCommentsShowWaysThatWork(t *testing.T) {
	for way := range 2 {
		dir := t.TempDir()
		shell(t, dir, "lrmhost new mine --dir mine")
		rewrite(t, dir+"/mine/family.go", func(source string) string {
			head, _, _ := strings.Cut(source, "// build may take long")
			return head + examples(t, source, "//\t")[way]
		})
		out := shell(t, dir, "go -C mine build && lrmhost conformance mine/lrm-plugin-mine -n 9,70 -w 3,7")
		wantRow(t, out, `longest\s+read\s+was\s+490\s+words(?s).*Checks: 2\d passed, 0 failed`)
	}
}

func TestLongThePythonCommentsShowWaysThatWork(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	var template string
	rewrite(t, dir+"/yours/family.py", func(source string) string {
		template = source
		return strings.Replace(source, "        Train,", "        words,", 1) + examples(t, source, "#     ")[0]
	})
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 9 -w 3,7"), `longest\s+read\s+was\s+27\s+words(?s).*Checks: 21 passed, 0 failed, 3 skipped`)

	rewrite(t, dir+"/yours/family.py", func(string) string {
		class, _, _ := strings.Cut(template, "    def first")
		_, main, _ := strings.Cut(template, "def main")
		return class + indented(examples(t, template, "#     ")[1]) + "def main" + main
	})
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 9 -w 3,7"), `laps +pass +2 cases(?s).*Checks: 23 passed, 0 failed`)
}

func indented(block string) string {
	return regexp.MustCompile(`(?m)^(.)`).ReplaceAllString(block, "    $1")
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

func TestLongAPythonPluginsFaultsAreReported(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	family, err := os.ReadFile("testdata/family.py")
	if err != nil {
		t.Fatal(err)
	}
	rewrite(t, dir+"/yours/family.py", func(string) string { return string(family) })
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 3..5 -w 1,2"), `(?s)with\s+fault=print.*Checks: 23 passed`)
	for fault, want := range map[string]string{
		"left":    `step 1: move 4 from 10000 is illegal`,
		"raise":   `uncaught ZeroDivisionError: (?s).*family.py,\s+line\s+\d+\),\s+in\s+next\s+of\s+10000`,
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

func TestLongANewGoPluginWorksAsWritten(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	_, commands, _ := strings.Cut(shell(t, dir, "lrmhost new mine --dir 'my plugin'"), "compare it:\n")
	rewrite(t, dir+"/my plugin/family_test.go", func(source string) string {
		return strings.Replace(source, "conformance.Test", "conformance.Options{Effort: 0.01}.Test", 1)
	})
	wantRow(t, shell(t, dir, commands), `(?s)\nok .*9 +3 +mine +verified +27 `)

	useExample(t, dir+"/my plugin/family.go", "Schemes", "go")
	shell(t, dir, "go -C 'my plugin' build")
	wantTheSchemeExample(t, dir, "'my plugin/lrm-plugin-mine'")
}

func TestLongTheGuidesSchemeWorksInPython(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	useExample(t, dir+"/yours/family.py", "Schemes", "python")
	wantTheSchemeExample(t, dir, yours)
}

func wantTheSchemeExample(t *testing.T, dir, plugin string) {
	t.Helper()
	wantRow(t, shell(t, dir, "lrmhost enumerate "+plugin+" -s 1 -t 3 -n 4"),
		`^\[3,2,1\] \[3,2,1\] \[2,1,3\] \[1,3,2\]\n\[1,3,2\] \[3,2,1\] \[3,2,1\] \[2,1,3\]\n.*\n.*\n$`)
	wantRow(t, shell(t, dir, "lrmhost conformance "+plugin+" -s 1 -t 2,4 -n 9"), `cyclic +pass +2 cases(?s).* 0 failed`)
}

func TestLongAPythonFamilyIsHeldToItsHeight(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	useExample(t, dir+"/yours/family.py", "Heights", "python")
	wantRow(t, shell(t, dir, "lrmhost verify"+yours+"-n 8 --height 3"), `(?s)verified.*longest`)
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 4,70 --height 3"), `height +pass(?s).* 0 failed`)

	// The train starts from 11110000, whose height is 5.
	dir = newPython(t)
	wantRow(t, shell(t, dir, "lrmhost verify"+yours+"-n 8 --height 4 --format json || true"), `"status": "unsupported"`)
	rewrite(t, dir+"/yours/family.py", func(source string) string {
		return strings.Replace(source, "        Train,", "        Train, height=True,", 1)
	})
	wantRow(t, shell(t, dir, "! lrmhost verify"+yours+"-n 8 --height 4 --format json"), `"status": "invalid"`)
	wantRow(t, shell(t, dir, "lrmhost verify"+yours+"-n 8 --height 5"), `verified`)
}
