package render

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"

	"github.com/lrmhost/lrmhost/sdk/text"
)

func (t Table) titles() []string {
	titles := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		titles[i] = c.Title
	}
	return titles
}

func (t Table) alignments(left, right string) string {
	var s strings.Builder
	for _, c := range t.Columns {
		s.WriteString(map[bool]string{false: left, true: right}[c.Right])
	}
	return s.String()
}

func joinEscaped(cells []string, escape func(string) string, separator string) string {
	escaped := make([]string, len(cells))
	for i, cell := range cells {
		escaped[i] = escape(cell)
	}
	return strings.Join(escaped, separator)
}

func (t Table) markdown(out *bufio.Writer) {
	fmt.Fprintf(out, "| %s |\n|%s\n", joinEscaped(t.titles(), escapeMarkdown, " | "), t.alignments("---|", "--:|"))
	for _, row := range t.Rows {
		if row != nil {
			fmt.Fprintf(out, "| %s |\n", joinEscaped(row, escapeMarkdown, " | "))
		}
	}
	for _, note := range t.Notes {
		fmt.Fprintf(out, "\n%s\n", escapeMarkdown(note))
	}
}

var markdownEscapes = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "$", `\$`, "~", `\~`, "#", `\#`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;",
)

func escapeMarkdown(s string) string { return markdownEscapes.Replace(text.Line(s)) }

// latex writes a tabular that needs no package.
func (t Table) latex(out *bufio.Writer) {
	fmt.Fprintf(out, "\\begin{tabular}{%s}\n\\hline\n%s \\\\\n\\hline\n", t.alignments("l", "r"), joinEscaped(t.titles(), escapeLaTeX, " & "))
	for _, row := range t.Rows {
		if row == nil {
			fmt.Fprintln(out, `\hline`)
		} else {
			fmt.Fprintf(out, "%s \\\\\n", joinEscaped(row, escapeLaTeX, " & "))
		}
	}
	fmt.Fprint(out, "\\hline\n\\end{tabular}\n")
	for _, note := range t.Notes {
		fmt.Fprintf(out, "\n%s\n", escapeLaTeX(note))
	}
}

// Brackets and stars are braced because \\ would take them as its arguments.
var latexEscapes = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '`': `\textasciigrave{}`,
	'≤': `$\le$`, '≥': `$\ge$`, '≠': `$\ne$`, '≈': `$\approx$`, '−': `$-$`, 'ℓ': `$\ell$`, '′': `$'$`, '·': `$\cdot$`,
	'×': `$\times$`, '²': `$^2$`, '³': `$^3$`, 'µ': `$\mu$`, '…': `\dots{}`, '–': `--`, '—': `---`,
	'‘': "`", '’': `'`, '“': "``", '”': `''`,
}

func escapeLaTeX(s string) string {
	var out strings.Builder
	for _, c := range text.Line(s) {
		switch escape, special := latexEscapes[c]; {
		case special:
			out.WriteString(escape)
		case c < 0x80 || c < 0x180 && unicode.IsLetter(c):
			out.WriteRune(c)
		default: // pdflatex stops at a character that it has no font for
			fmt.Fprintf(&out, "(%U)", c)
		}
	}
	return out.String()
}
