package render

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/text"
)

func (t Table) titles(escape func(string) string) (titles []string) {
	for _, c := range t.Columns {
		titles = append(titles, escape(c.Title))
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

func (t Table) markdown(out *bufio.Writer) {
	fmt.Fprintf(out, "| %s |\n|%s\n", strings.Join(t.titles(escapeMarkdown), " | "), t.alignments("---|", "--:|"))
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
