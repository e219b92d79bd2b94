//go:build long

package main

import (
	"os"
	"os/exec"
	"path/filepath"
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
	page.WriteString(`\end{document}`)
	if err := os.WriteFile(filepath.Join(dir, "page.tex"), []byte(page.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	if log := shell(t, dir, "pdflatex -draftmode -halt-on-error page.tex"); strings.Contains(log, `Overfull \hbox`) {
		t.Error(log)
	}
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
	if log := shell(t, dir, "pdflatex -halt-on-error paper.tex"); strings.Contains(log, `Overfull \hbox`) {
		t.Error(log)
	}
}
