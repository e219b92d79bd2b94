//go:build long

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func init() { linkEach = true }

// workspace returns an empty folder in which the checkout's docs can be read.
func workspace(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	docs, _ := filepath.Abs("../../docs")
	if err := os.Symlink(docs, dir+"/docs"); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestLongEveryCommandInTheDocsRuns(t *testing.T) {
	t.Parallel()
	pages, _ := filepath.Glob("../../docs/*.md")
	ran := 0
	for _, page := range append(pages, "../../README.md") {
		scripts := blocks(t, page, "sh")
		ran += len(scripts)
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := workspace(t)
			for _, script := range scripts {
				shell(t, dir, script)
			}
		})
	}
	if ran < len(pages) {
		t.Errorf("only %d blocks were found", ran)
	}
}

func TestLongEveryExampleInTheHelpRuns(t *testing.T) {
	t.Parallel()
	dir := workspace(t)
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		if !strings.Contains(cmd.Example, "lrmhost") {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		shell(t, dir, cmd.Example)
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(new(app).root())
}

func TestLongEveryBundledPluginConforms(t *testing.T) {
	wantRow(t, shell(t, t.TempDir(), "lrmhost conformance"), `Checks: \d{3} passed, 0 failed, \d+ skipped, 0 could not run`)
}

func TestLongThePublishedRecipesStillWork(t *testing.T) {
	wantRow(t, shell(t, workspace(t), "lrmhost atlas check --dir docs/atlas -n 2..28"), `196 of 196 recipes`)
}

func TestLongBestMeetsTheBoundUpTo24(t *testing.T) {
	t.Parallel()
	out := shell(t, t.TempDir(), "lrmhost compare best -n 2..24 -w 1..23 --columns status,cyclic,longest --format csv 2>/dev/null")
	if want := "status,cyclic,longest\n" + strings.Repeat("verified,true,true\n", 24*23/2); out != want {
		t.Error(out)
	}
}

// These scenarios start every plugin many times.
func TestLongScripts(t *testing.T) {
	t.Parallel()
	runScripts(t, "testdata/long")
}
