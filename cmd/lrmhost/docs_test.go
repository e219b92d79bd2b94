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

func TestEachFormatHasAWorkingChecker(t *testing.T) {
	t.Parallel()
	python := needPython(t, "zstandard")
	for _, c := range []struct{ format, write, want string }{
		{"1", "lrmhost export search-necklace -n 12 -w 6 -o -", "900 words, cyclic"},
		{"1", "lrmhost export w2construction1 -n 9 -w 2 -o -", "36 words, open"},
		{"1", "lrmhost export w1 -n 300 -w 299 -o -", "300 words, cyclic"},
		{"2", "cat host/codefile/testdata/format2.lrm", "480 words, cyclic"},
		{"2", "lrmhost export w3singletrack -n 205 -w 3 --file-format 2 -o -", "1373910 words, cyclic"},
		{"3", "cat host/codefile/testdata/format3.lrm", "144 states, cyclic"},
		{"3", "lrmhost export search-states -s 2 -t 4 -n 8 -o -", "12576 states, cyclic"},
		{"3", "lrmhost export balanced -s 4 -t 4 -n 4 -o -", "24 states, cyclic"},
	} {
		script := c.write + " | " + python + " docs/checkers/format" + c.format + ".py /dev/stdin"
		wantRow(t, shell(t, "../..", script), "^"+c.want+"\n$")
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
