package main

import (
	"os"
	"testing"
)

func TestFormat3HasAWorkingChecker(t *testing.T) {
	t.Parallel()
	python := needPython(t, "zstandard")
	dir := t.TempDir()
	if err := os.WriteFile(dir+"/check.py", []byte(blocks(t, "../../docs/code-files.md", "python")[2]), 0o600); err != nil {
		t.Fatal(err)
	}
	check := python + " " + dir + "/check.py "
	wantRow(t, shell(t, ".", check+"../../host/codefile/testdata/format3.lrm"), "^144 states, cyclic\n$")
	wantRow(t, shell(t, dir, "lrmhost export search-states -s 2 -t 4 -n 8 -o - >c.lrm; "+check+"c.lrm"), "^12576 states, cyclic\n$")
	wantRow(t, shell(t, dir, "lrmhost export balanced -s 4 -t 4 -n 4 -o - >c.lrm; "+check+"c.lrm"), "^24 states, cyclic\n$")
}
