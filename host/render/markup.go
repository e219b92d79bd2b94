package render

import (
	"bufio"
	"fmt"
	"strings"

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
		if c.Right {
			s.WriteString(right)
		} else {
			s.WriteString(left)
		}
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
	for i, row := range t.Rows {
		if row != nil {
			fmt.Fprintf(out, "| %s |\n", strings.Join(t.escaped(i, escapeMarkdown, "**%s**"), " | "))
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
