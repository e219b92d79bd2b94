//go:build long

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/testdata/faulty"
)

func TestLongTeXSetsEveryReportWithinThePage(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil && os.Getenv("CI") == "" {
		t.Skip("no pdflatex; on Debian, install texlive-latex-base")
	}
	dir := faulty.Install(t, t.TempDir(), "markup", "left-move", "quitter")
	var page strings.Builder
	page.WriteString(`\documentclass{article}\textwidth=17cm\parindent=0pt\begin{document}` + "\n")
	for _, command := range []string{
		"list", "describe markup", "describe search-necklace", "compare -n 11,12 -w 3", "bounds -n 10 -w 3", "bounds -n 1000 -w 500",
		"verify left-move -n 11 -w 3", "verify w3singletrack -n 60001 -w 3", "simulate w1 -n 5 -w 1 --levels 64",
		"conformance w1 left-move -n 11 -w 1,3", "atlas show --dir docs/atlas -n 30..32 -w 15",
		"compare tide -n 64 --height 6 --levels 16", "compare w2construction1 w2cyclic -n 7,8 -w 2 --levels 64 --pivot increments",
	} {
		out := shell(t, workspace(t), "lrmhost "+command+" --format latex --plugin-dir "+dir+" 2>/dev/null || true")
		wantRow(t, out, `\\end\{tabular\}`)
		page.WriteString(out + "\n")
	}
	characters := render.Table{Columns: []render.Column{{}}}
	for c := range rune(0x2300) {
		characters.Notes = append(characters.Notes, string(c))
	}
	_ = render.Report{Table: characters}.Write(&page, render.LaTeX)
	// The reports name temporary folders, so no length or kind of word may matter.
	for _, letters := range []string{"1", "/tmp", "mW", "ę中"} {
		for count := range 80 {
			s := "In " + strings.Repeat(letters, count) + ": balanced, blocks, caterpillar, search-compact, search-cover, search-exact, w1"
			table := render.Table{Columns: []render.Column{{Wrap: 24}, {Wrap: 70}}, Rows: [][]string{{s, s}}, Notes: []string{s, " " + s}}
			_ = render.Report{Table: table}.Write(&page, render.LaTeX)
		}
	}
	page.WriteString(`\end{document}`)
	if err := os.WriteFile(filepath.Join(dir, "page.tex"), []byte(page.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	wantSet(t, dir, "page.tex")
}

func TestLongTeXSetsThePaperOfTheManual(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil && os.Getenv("CI") == "" {
		t.Skip("no pdflatex; on Debian, install texlive-latex-base")
	}
	const page = "../../docs/papers.md"
	dir := workspace(t)
	shell(t, dir, strings.Join(blocks(t, page, "sh"), ""))
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(blocks(t, page, "latex")[0]), 0o600); err != nil {
		t.Fatal(err)
	}
	wantSet(t, dir, "paper.tex")
	// Publishers refuse bitmap fonts, which TeX takes for some signs of text.
	if fonts := shell(t, dir, "pdffonts paper.pdf"); strings.Contains(fonts, "Type 3") {
		t.Error(fonts)
	}
	shell(t, dir, `pdflatex -halt-on-error -jobname long '\documentclass{article}\usepackage{longtable}\begin{document}\input{words}\end{document}'`)
	printed := shell(t, dir, "pdftotext -layout long.pdf -")
	if rows := regexp.MustCompile(`(?m)^\s*[01]( +[01]){10}$`).FindAllString(printed, -1); len(rows) != 165 {
		t.Errorf("the pages show %d of 165 words:\n%s", len(rows), printed)
	}
}

// wantSet runs TeX on a file, and fails if anything runs into the right margin.
func wantSet(t *testing.T, dir, file string) {
	t.Helper()
	log := shell(t, dir, "pdflatex -halt-on-error "+file)
	if wide := regexp.MustCompile(`Overfull \\hbox.*\n.*`).FindAllString(log, 10); wide != nil {
		t.Error(strings.Join(wide, "\n"))
	}
}
