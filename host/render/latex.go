package render

import (
	"bufio"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// latex writes a tabular that needs no package.
func (t Table) latex(out *bufio.Writer) {
	fmt.Fprintf(out, "\\begin{tabular}{%s}\n\\hline\n", t.alignments("l", "r"))
	if t.titled() {
		fmt.Fprintf(out, "%s \\\\\n\\hline\n", joinEscaped(t.titles(), escapeLaTeX, " & "))
	}
	for k, row := range t.Rows {
		if row == nil {
			fmt.Fprintln(out, `\hline`)
			continue
		}
		cells := t.escaped(k, escapeLaTeX, `\textbf{%s}`)
		for i, c := range t.Columns[:min(len(t.Columns), len(row))] {
			if c.Right {
				cells[i] = powersLaTeX(cells[i])
			}
			if c.Wrap > 0 {
				cells[i] = wrapLaTeX(cells[i], utf8.RuneCountInString(row[i]), c.Wrap)
			}
		}
		fmt.Fprintf(out, "%s \\\\\n", strings.Join(cells, " & "))
	}
	fmt.Fprint(out, "\\hline\n\\end{tabular}\n")
	for _, note := range t.Notes {
		escaped := escapeLaTeX(note)
		if strings.HasPrefix(note, " ") { // a command, which must gain no hyphens
			escaped = `{\raggedright\ttfamily` + strings.ReplaceAll(escaped, "/", `/\allowbreak{}`) + `\par}`
		}
		fmt.Fprintf(out, "\n%s\n", escaped)
	}
}

var (
	manyDigits = regexp.MustCompile(`\d{40}\B`)
	powerOfTen = regexp.MustCompile(`\b(\d(?:\.\d+)?)e(?:\+|(-))0*(\d+)\b`)
)

// powersLaTeX sets a number such as 1.23e+45 as a paper would. It stays text, so that it can be bold.
func powersLaTeX(escaped string) string {
	escaped = powerOfTen.ReplaceAllString(escaped, `$1$$\times$$10\textsuperscript{$2$3}`)
	return strings.ReplaceAll(escaped, `\textsuperscript{-`, `\textsuperscript{$-$`)
}

// wrapLaTeX gives a long cell the share of the line that it has in a terminal.
func wrapLaTeX(escaped string, length, wrap int) string {
	const line = 70 // about the characters on a line of an article
	if length <= wrap*line/width {
		return escaped
	}
	escaped = manyDigits.ReplaceAllString(escaped, `$0\allowbreak{}`)
	return fmt.Sprintf(`\parbox[t]{%.2f\linewidth}{\raggedright %s\strut}`, 0.85*float64(wrap)/width, escaped)
}

// Brackets and stars are braced because \\ would take them as its arguments.
var latexEscapes = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '`': `\textasciigrave{}`, '"': `\texttt{"}`,
	'≤': `$\le$`, '≥': `$\ge$`, '≠': `$\ne$`, '≈': `$\approx$`, '−': `$-$`, 'ℓ': `$\ell$`, '′': `$'$`, '·': `$\cdot$`,
	'×': `$\times$`, '²': `$^2$`, '³': `$^3$`, 'µ': `$\mu$`, '…': `\dots{}`, '–': `--`, '—': `---`,
	'‘': "`", '’': `'`, '“': "``", '”': `''`,
}

// notInOT1 are the Latin letters that LaTeX's default fonts lack.
const notInOT1 = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ"

func escapeLaTeX(s string) string {
	var out strings.Builder
	last := byte(0)
	for _, c := range text.Line(s) {
		escape, special := latexEscapes[c]
		switch {
		case special:
		case c < 0x80 || c < 0x180 && unicode.IsLetter(c) && !strings.ContainsRune(notInOT1, c):
			escape = string(c)
		default: // pdflatex stops at a character that it has no font for
			escape = fmt.Sprintf("(%U)", c)
		}
		// TeX would join such a pair into one sign, and print --opt with a dash.
		if first := escape[0]; first == last && strings.IndexByte("-'`,", first) >= 0 || first == '`' && (last == '!' || last == '?') {
			out.WriteString("{}")
		}
		out.WriteString(escape)
		last = escape[len(escape)-1]
	}
	return out.String()
}
