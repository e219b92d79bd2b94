package render

import (
	"bufio"
	"fmt"
	"math"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// articleLine is about the characters on a line of an article.
const articleLine = 70

// latex writes a tabular that needs no package.
func (t Table) latex(out *bufio.Writer) {
	fmt.Fprintf(out, "\\begin{tabular}{%s}\n\\hline\n", t.alignments("l", "r"))
	if t.titled() {
		fmt.Fprintf(out, "%s \\\\\n\\hline\n", strings.Join(t.titles(escapeLaTeX), " & "))
	}
	for k, row := range t.Rows {
		if row == nil {
			fmt.Fprintln(out, `\hline`)
			continue
		}
		cells := t.escaped(k, escapeLaTeX, `\textbf{%s}`)
		for i, c := range t.Columns[:min(len(t.Columns), len(row))] {
			if c.Wrap > 0 && utf8.RuneCountInString(row[i]) > c.Wrap*articleLine/width {
				cells[i] = wrapLaTeX(row[i], c.Wrap, t.Marked[[2]int{k, i}])
			}
			if c.Right {
				cells[i] = trailingMarks.ReplaceAllString(powersLaTeX(cells[i]), `\rlap{\footnotesize$1}$2`)
			}
		}
		fmt.Fprintf(out, "%s \\\\\n", strings.Join(cells, " & "))
	}
	fmt.Fprint(out, "\\hline\n\\end{tabular}\n")
	if len(t.Notes) > 0 {
		fmt.Fprint(out, "\\par\\smallskip\n")
	}
	for _, note := range t.Notes {
		font := " "
		if strings.HasPrefix(note, " ") { // a command
			font = `\ttfamily`
		}
		// Where TeX cannot justify a line, it lets it run into the margin. Unlike \raggedright, this leaves
		// the notes of a centred table centred.
		fmt.Fprintf(out, "\n{\\rightskip=0pt plus 1fil\\noindent\\footnotesize%s%s\\par}\n", font, breakableLaTeX(note, articleLine/3))
	}
}

// trailingMarks hang to the right of a number, so that its digits stay in line with the others.
var trailingMarks = regexp.MustCompile(`((?:\$(?:\\d?dagger|\\mathsection|\\mathparagraph|\^\\circ)\$)+)(\}?)$`)

var powerOfTen = regexp.MustCompile(`\b(\d(?:\.\d+)?)e(?:\+|(-))0*(\d+)\b`)

// powersLaTeX sets a number such as 1.23e+45 as a paper would. It stays text, so that it can be bold.
func powersLaTeX(escaped string) string {
	escaped = powerOfTen.ReplaceAllString(escaped, `$1$$\times$$10\textsuperscript{$2$3}`)
	return strings.ReplaceAll(escaped, `\textsuperscript{-`, `\textsuperscript{$-$`)
}

// wrapLaTeX gives a long cell the share of the line that it has in a terminal.
func wrapLaTeX(cell string, wrap int, bold bool) string {
	font := " "
	if bold {
		font = `\bfseries `
	}
	escaped := breakableLaTeX(cell, wrap*articleLine/width/2)
	return fmt.Sprintf(`\parbox[t]{%.2f\linewidth}{\raggedright%s%s\strut}`, 0.85*float64(wrap)/width, font, escaped)
}

// Brackets and stars are braced because \\ would take them as its arguments.
var latexEscapes = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '`': `\textasciigrave{}`, '"': `\texttt{"}`,
	'≤': `$\le$`, '≥': `$\ge$`, '≠': `$\ne$`, '≈': `$\approx$`, '−': `$-$`, 'ℓ': `$\ell$`, '′': `$'$`, '·': `$\cdot$`,
	'×': `$\times$`, '²': `$^2$`, '³': `$^3$`, 'µ': `$\mu$`, '…': `\dots{}`, '–': `--`, '—': `---`,
	'†': `$\dagger$`, '‡': `$\ddagger$`, '§': `$\mathsection$`, '¶': `$\mathparagraph$`, '°': `$^\circ$`,
	'‘': "`", '’': `'`, '“': "``", '”': `''`,
}

// notInOT1 are the Latin letters that LaTeX's default fonts lack.
const notInOT1 = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ"

func escapeLaTeX(s string) string { return breakableLaTeX(s, math.MaxInt) }

// breakableLaTeX escapes s, and lets TeX break a word after every so many characters if nothing else fits.
func breakableLaTeX(s string, every int) string {
	var out strings.Builder
	last := byte(0)
	run := 0 // characters since the last place to break
	for _, c := range text.Line(s) {
		escape, printed := runeLaTeX(c)
		run += printed
		if c == ' ' {
			run = 0
		} else if run > every {
			out.WriteString(`\penalty100{}`) // TeX gives up on a paragraph that costs too much in all
			run = printed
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

// runeLaTeX returns what to write for a character, and how many characters that prints.
func runeLaTeX(c rune) (escape string, printed int) {
	if escape, special := latexEscapes[c]; special {
		return escape, 1
	}
	if c < 0x80 || c < 0x180 && unicode.IsLetter(c) && !strings.ContainsRune(notInOT1, c) {
		return string(c), 1
	}
	escape = fmt.Sprintf("(%U)", c) // pdflatex stops at a character that it has no font for
	return escape, len(escape)
}
