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
	wantRow(t, shell(t, dir, "lrmhost conformance"+yours+"-n 70 -w 4"), `Checks: 21 passed, 0 failed, 3 skipped`)
	wantRow(t, shell(t, dir+"/yours", "python3 -c 'import lrmhost; help(lrmhost.Code)'"), `single_track +whether`)
}

func TestSlipsInPythonClaimsGetAWarningAndFailConformance(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	rewrite(t, dir+"/yours/family.py", func(source string) string {
		const slips = "self.cylic = True\n\n    def build(self):\n        self.single_track = self.n == 9"
		return strings.Replace(source, "self.cyclic = True", slips, 1)
	})
	wantRow(t, shell(t, dir, "lrmhost verify"+yours+"-n 9 -w 3"),
		`(?s)WARN.* cylic is set.* did you mean cyclic.*WARN.* self.single_track is set after.* set it in setup.*verified`)
	wantRow(t, shell(t, dir, "! lrmhost verify"+yours+"-n 10 -w 3"), `single-track is claimed to be "no"`)
	wantRow(t, shell(t, dir, "! lrmhost conformance"+yours+"-n 9 -w 3 --run warnings 2>/dev/null"), `(?s)warnings +fail.*cylic.*single_track`)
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

func TestAPythonFamilyTakesPartInHeights(t *testing.T) {
	t.Parallel()
	dir := newPython(t)
	useExample(t, dir+"/yours/family.py", "Heights", "python")
	rewrite(t, dir+"/yours/family.py", func(source string) string {
		return strings.Replace(source, "    word =", "    if height != 5:\n        raise lrmhost.NotServed(f'told {height}')\n    word =", 1)
	})
	wantRow(t, shell(t, dir, "lrmhost compare"+yours+"-n 8 --height 4,5 --all --format json"),
		`(?s)told 4.*"status": "verified".*"height": 3`)
	wantRow(t, shell(t, dir, "cp \"$(command -v lrmhost)\" . && ./lrmhost list --fresh --plugin-dir yours"), `For --height: yours\.`)
}

// useExample replaces a file by the first example in a language under a heading of the guide.
func useExample(t *testing.T, path, heading, language string) {
	t.Helper()
	guide, err := os.ReadFile("../../docs/authoring.md")
	example := regexp.MustCompile("(?s)## " + heading + ".*?```" + language + "\n(.*?)```").FindSubmatch(guide)
	if example == nil {
		t.Fatal("the guide has no example: ", err)
	}
	rewrite(t, path, func(string) string { return string(example[1]) })
}
