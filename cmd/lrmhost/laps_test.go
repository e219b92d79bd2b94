package main

import (
	"os"
	"testing"
)

func TestAnExportThroughDevStdoutIsAWholeFile(t *testing.T) {
	t.Parallel()
	script := "lrmhost export w3singletrack -n 11 -w 3 -o /dev/stdout | lrmhost verify --file -"
	wantRow(t, shell(t, t.TempDir(), script), "status +verified")
}

func TestTheFormatsPageHasAWorkingCheckerOfLaps(t *testing.T) {
	t.Parallel()
	python := needPython(t, "zstandard")
	dir := t.TempDir()
	if err := os.WriteFile(dir+"/check.py", []byte(blocks(t, "../../docs/code-files.md", "python")[1]), 0o600); err != nil {
		t.Fatal(err)
	}
	check := python + " " + dir + "/check.py "
	wantRow(t, shell(t, ".", check+"../../host/codefile/testdata/format2.lrm"), "^480 words, cyclic\n$")
	wantRow(t, shell(t, dir, "lrmhost export w3singletrack -n 205 -w 3 --file-format 2 -o - >c.lrm; "+check+"c.lrm"), "^1373910 words, cyclic\n$")
}
