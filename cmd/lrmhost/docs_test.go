package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/conformance"
)

// blocks returns the fenced blocks of a page that are in a language, but for those marked as too
// slow or as needing a cluster by a line "<!-- by hand -->" before them.
func blocks(t *testing.T, page, language string) (found []string) {
	t.Helper()
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range regexp.MustCompile("(?s)(<!-- by hand -->\n)?```"+language+"\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
		if match[1] == "" {
			found = append(found, match[2])
		}
	}
	return found
}

func TestTheFormatsPageHasAWorkingChecker(t *testing.T) {
	t.Parallel()
	python, dir := needPython(t, "zstandard"), t.TempDir()
	if err := os.WriteFile(dir+"/check.py", []byte(blocks(t, "../../docs/code-files.md", "python")[0]), 0o600); err != nil {
		t.Fatal(err)
	}
	for code, want := range map[string]string{
		"search-necklace -n 12 -w 6": "900 words, cyclic", "w2construction1 -n 9 -w 2": "36 words, open", "w1 -n 300 -w 299": "300 words, cyclic",
	} {
		wantRow(t, shell(t, dir, "lrmhost export "+code+" -o c.lrm >/dev/null; "+python+" check.py c.lrm"), "^"+want+"\n$")
	}
}

func TestEveryCheckIsDocumented(t *testing.T) {
	page, _ := os.ReadFile("../../docs/conformance.md")
	for _, c := range conformance.Checks() {
		if row := "| `" + c.Name + "` | " + c.Doc + " |"; !strings.Contains(string(page), row) {
			t.Errorf("docs/conformance.md lacks the row %s", row)
		}
	}
}

func TestThePublishedTableIsThatOfThePublishedAtlas(t *testing.T) {
	t.Parallel()
	page, _ := os.ReadFile("../../docs/atlas.md")
	if table := shell(t, "../..", "lrmhost atlas show --dir docs/atlas --format markdown"); !strings.Contains(string(page), table) {
		t.Errorf("docs/atlas.md should hold:\n%s", table)
	}
}
