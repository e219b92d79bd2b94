package lines

import (
	"errors"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

var (
	// A spreadsheet's error value starts like a comment, but stands where data was.
	errorValue = regexp.MustCompile(`#(N/A|NV\b|NAME\?|NULL!|NUM!|REF!|DIV/0!|VALUE!|WERT!)`)
	comment    = regexp.MustCompile(`^"?(#|%|//).*|\s(#|%|//)(\s.*|$)|\s#\pL\p{Ll}.*|\s//.*|<!--.*?-->`)
	// Lines that only dress a table: Excel's hint, a code fence, and a Python array's wrapping.
	dressing = regexp.MustCompile("^(?i:sep=.$)|^```.*|^(\\w+\\s*=\\s*)?((np\\.|numpy\\.)?(array|matrix|Matrix)\\(|[\\[({]+\\s*$)|,\\s*dtype=\\w+")

	latexLayout = regexp.MustCompile(`\\begin\{(tabular|array|longtable)\}(\[\w\])?\{([^{}]|\{[^{}]*\})*\}|` +
		`\\(begin|end|cline|cmidrule|label)\{[^}]*\}(\[[^\]]*\])?|\\(hline|toprule|midrule|bottomrule|centering|left|right|tt|bf|small)\b`)
	latexFont = regexp.MustCompile(`\\(text(tt|bf|it|rm)?|math(tt|bf|rm|sf)|underline|emph)\{([^{}]*)\}`)
	latexRow  = regexp.MustCompile(`\\\\(\[[0-9.]+\w\w\])?`)
	htmlCell  = regexp.MustCompile(`(?i)</t[dh]>`)
	htmlRow   = regexp.MustCompile(`(?i)</tr>|<br\s*/?>`)
	htmlTag   = regexp.MustCompile(`(?i)</?[a-z!][^<>]*>|&nbsp;`)
	nestedRow = regexp.MustCompile(`([\])}])\s*[,;]\s*([\[({])`)

	plainer = strings.NewReplacer(`\[`, "[", `\]`, "]", "{[}", "[", "{]}", "]", "{,}", ",", `\,`, " ",
		"$", "", "`", "", "**", "", `="`, `"`, "&", "\t", "|", "\t")
)

// markup strips lines down to their cells. Its state is a row that spans lines.
type markup struct {
	// keepNested leaves "[1,2], [2,1]" as one row, and does not make it two.
	keepNested bool
	brackets   brackets
	inRow      bool
	row        strings.Builder
}

// rows returns the rows of a line, which are mostly one or none.
func (m *markup) rows(s string) ([]string, error) {
	plain := !m.inRow && m.brackets.held.Len() == 0 && isPlain(s)
	if !plain {
		s = comment.ReplaceAllString(strings.Trim(strings.Map(plainRune, width.Fold.String(s)), " "), "")
	}
	s, err := m.brackets.join(s)
	if plain || err != nil {
		return keepFilled([]string{s}), err
	}
	if strings.Contains(s, "<") || m.inRow {
		s = m.html(s)
	}
	if strings.Contains(s, `\`) {
		s = latexFont.ReplaceAllString(latexLayout.ReplaceAllString(s, ""), "$4")
		s = latexRow.ReplaceAllString(s, "\n")
	}
	s = plainer.Replace(strings.Trim(dressing.ReplaceAllString(s, ""), "| "))
	if !m.keepNested {
		s = nestedRow.ReplaceAllString(s, "$1\n$2")
	}
	return keepFilled(strings.Split(s, "\n")), nil
}

// isPlain spares the lines of a large file the regular expressions.
func isPlain(s string) bool {
	for _, c := range []byte(strings.TrimSuffix(strings.TrimPrefix(s, "["), "]")) {
		if (c < '+' || c > '9' || c == '/') && c != ' ' && c != '\t' && c != ';' && c != '"' && c != 'e' {
			return false
		}
	}
	return true
}

func (m *markup) html(s string) string {
	lower := strings.ToLower(s)
	if start, end := strings.LastIndex(lower, "<tr"), strings.LastIndex(lower, "</tr>"); start != end {
		m.inRow = start > end
	}
	m.row.WriteString(s)
	if m.inRow && m.row.Len() < maxLine {
		return ""
	}
	s = m.row.String()
	m.row.Reset()
	return htmlTag.ReplaceAllString(htmlRow.ReplaceAllString(htmlCell.ReplaceAllString(s, "\t"), "\n"), "")
}

// flush returns a row that the file left open.
func (m *markup) flush() ([]string, error) {
	if m.brackets.held.Len() > 0 {
		return nil, errors.New("the file ends inside a bracket; it may be cut short")
	}
	if !m.inRow {
		return nil, nil
	}
	return m.rows("</tr>")
}

// plainRune undoes typography, and drops marks that cannot be seen.
func plainRune(c rune) rune {
	switch {
	case c == '\t':
		return c
	case c == '\x1a' || unicode.Is(unicode.Cf, c): // end of file in DOS; a BOM; zero widths
		return -1
	case unicode.IsSpace(c):
		return ' '
	case strings.ContainsRune("│┃║", c):
		return '|'
	case strings.ContainsRune("−–—", c) || c >= 0x2500 && c <= 0x257f:
		return '-'
	case strings.ContainsRune("“”„", c):
		return '"'
	case strings.ContainsRune("‘’", c):
		return '\''
	}
	return c
}

// keepFilled drops the rows that are empty, or only rules and separators.
func keepFilled(rows []string) []string {
	filled := rows[:0]
	for _, row := range rows {
		if !isBlank(row) {
			filled = append(filled, strings.Trim(row, " "))
		}
	}
	return filled
}

func isBlank(row string) bool { return strings.TrimLeft(row, " \t,;:\"'-=+_*~[](){}") == "" }

// KeepNested makes the reader leave a list of bracketed groups on one row.
func (r *Reader) KeepNested() { r.markup.keepNested = true }
