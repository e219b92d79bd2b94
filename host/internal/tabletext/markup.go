package tabletext

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

var (
	// A spreadsheet's error value starts like a comment, but stands where data was.
	errorValue = regexp.MustCompile(`#(N/A|NV\b|NAME\?|NULL!|NUM!|REF!|DIV/0!|VALUE!|WERT!)`)
	comment    = regexp.MustCompile(`^"?(#|%|//).*|\s(#|%|//)(\s.*|$)|\s#\pL\p{Ll}.*|\s//.*|<!--.*?-->`)
	colour     = regexp.MustCompile(`\x1b\[[\d;]*m`)
	likeData   = regexp.MustCompile(`\b[01]{3,}\b|^\W*[01.]{2,}\W*$|(\b\d[\d.]*[\s,;&]+){2}-?\d`)

	// A printout that leaves something out says so in words or signs, or has dots among its data.
	omission = regexp.MustCompile(`reached .*max|(with|ℹ) [\d,]+ more$|(\.\.\.|…) (and )?\(?[\d,]+ more|Skeleton\]|\d (more (rows?|variables?|columns?|items?)|(rows?|columns?) omitted)|` +
		`<<\d+>>|[«≪]\d+[»≫]|\[\+\+\+\]|[⋮⋱]|\\vdots|(?i:output (is )?truncated)|` +
		`^(\PL*[\s,;&|\[({#])?(\.\.\.?|…|⋯|\\[lc]?dots)([\s,;&|\])}]\PL*)?$`)

	// A label is a prompt or Octave's number of an entry, and then perhaps a name or R's number of an
	// entry. These two count only in front of data, which is the last group.
	label = regexp.MustCompile(`^(?:(?:\([\d:]+\) )?(?:\pL+(?::\d+)? ?)?>+(?: |$)|\? |sage:|(?:In|Out) ?\[ ?\d*\](?://\w+)?[:=]+|%\d+ =|\[\d+,\d+\] =)? *` +
		`(?:(?:\pL[\w. ]*|\{? ?"\w+") *(?::=|=|<-|:) *([\[({]|[01][ ,]+[01][ ,])|\[\d+,?\]\s+([^\s\[]))?`)
	// transposed is the end of a matrix, with the sign of MATLAB, Julia or PARI.
	transposed = regexp.MustCompile(`;[^\[]*\](\.?'|~);?$|^[^\[']*\]\.?';?$`)
	pariResult = regexp.MustCompile(`^%\d+ =`)
)

// rewrites turn what dresses data into plain cells and brackets. Each is tried only on lines that
// have one of its signs.
var rewrites = []struct {
	signs string
	from  *regexp.Regexp
	to    string
}{
	{`<`, regexp.MustCompile(`(?i)</t[dh]>`), "\t"},
	{`<`, regexp.MustCompile(`(?i)</tr>|<br\s*/?>`), "\n"},
	{`<&`, regexp.MustCompile(`(?i)</?[a-z!][^<>]*>|&nbsp;`), ""},
	{`\`, regexp.MustCompile(`\\begin\{(tabular|array|longtable)\}(\[\w\])?\{([^{}]|\{[^{}]*\})*\}|\\(left|right)(\\[{}]|[.(\[\])])|` +
		`\\(begin|end|cline|cmidrule|label)\{[^}]*\}(\[[^\]]*\])?|\\(hline|toprule|midrule|bottomrule|centering|left|right|tt|bf|small)\b`), ""},
	{`\`, regexp.MustCompile(`\\(text(tt|bf|it|rm)?|math(tt|bf|rm|sf)|underline|emph)\{([^{}]*)\}`), "$4"},
	{`\`, regexp.MustCompile(`\\\\(\[[0-9.]+\w\w\])?`), "\n"},
	// Excel's hint, a code fence, the headings of R's lists and of Julia's and MATLAB's arrays, and types.
	{"=`[$×-G", regexp.MustCompile("^(?i:sep=.$)|^```.*|^\\$(\\pL[\\w.]*|`.*`)$|" +
		`^\[\[\d+\]\]$|^\d+(×\d+|-element) \pL.*|,\s*dtype=[^\s)]+|GF\(2\),`), ""},
	{`[`, regexp.MustCompile(`\[,(\d+)\]`), "column$1"},
	// Numbers in NumPy, PARI and R, and then the names of lists.
	{`(L`, regexp.MustCompile(`np\.\w+\(([^()\[]+)\)|Mod\(([01]), 2\)|\b(\d+)L\b`), "$1$2$3"},
	{`([`, regexp.MustCompile(`\b(?:(?:np\.|numpy\.)?array|[mM]atrix|vector|list|Vecsmall)(\()|` +
		`\b(?:Bool|Int\d*|Any|BitVector|Vector\{\w+\})(\[)|\bc(\([^(),]*,)`), "$1$2$3"},
}

var typography = strings.NewReplacer("│", "|", "┃", "|", "║", "|", "−", "-", "–", "-", "—", "-", "“", `"`, "”", `"`, "„", `"`, "‘", "'", "’", "'")

var plainer = strings.NewReplacer(`\[`, "[", `\]`, "]", `\{`, "{", `\}`, "}", "{[}", "[", "{]}", "]", "{,}", ",", `\,`, " ",
	"$", "", "`", "", "**", "", `="`, `"`, "&", "\t", "|", "\t", "0*Z(2)", "0", "Z(2)^0", "1", "]~", "]")

// markup strips lines down to their cells.
type markup struct {
	held   strings.Builder // an HTML row, or a line that ended in a backslash
	inRow  bool
	header Line     // the latest comment after # that fills a line
	remark string   // the latest comment of any kind
	hidden []string // the lines whose comments look like data
}

// strip returns a line's cells and label. Where markup ends a row, the text has a newline.
func (m *markup) strip(line Line) (Line, error) {
	s := width.Fold.String(colour.ReplaceAllString(line.Text, ""))
	s = strings.Trim(strings.Map(plainRune, typography.Replace(s)), " ")
	s = strings.Replace(s, "; ...", ";", 1) // MATLAB's line goes on
	line.Text = ""
	if strings.Contains(s, "#") && errorValue.MatchString(s) {
		return line, line.Errorf("it has a spreadsheet's error value, %s; mend the cell", errorValue.FindString(s))
	}
	if strings.ContainsAny(s, "#%/<") && !pariResult.MatchString(s) {
		if err := m.noteComment(line, s); err != nil {
			return line, err
		}
		s = comment.ReplaceAllString(s, "")
	}
	if m.hold(s) {
		return line, nil
	}
	s = m.held.String() + s
	m.held.Reset()
	for _, r := range rewrites {
		if strings.ContainsAny(s, r.signs) {
			s = r.from.ReplaceAllString(s, r.to)
		}
	}
	if strings.ContainsAny(s, "'~") && transposed.MatchString(s) {
		return line, line.Errorf("a sign transposes the matrix; print the result, or remove the sign and give --transpose")
	}
	match := label.FindStringSubmatch(s)
	line.Label = strings.TrimSuffix(match[0], match[1]+match[2])
	s = s[len(line.Label):]
	line.Label = strings.TrimSpace(line.Label)
	line.Text = plainer.Replace(strings.Trim(s, "| "))
	return line, refuseOmission(line, s)
}

func (m *markup) noteComment(line Line, s string) error {
	remark := comment.FindString(s)
	m.remark = cmp.Or(remark, m.remark)
	if strings.HasPrefix(s, "#") {
		m.header = Line{Number: line.Number, Text: strings.TrimSpace(s[1:])}
	}
	if len(m.hidden) < maxTitles && likeData.MatchString(remark) {
		m.hidden = append(m.hidden, fmt.Sprint("line ", line.Number))
	}
	return refuseOmission(line, remark)
}

func refuseOmission(line Line, s string) error {
	if !strings.ContainsAny(s, ".dmk<«≪+⋮⋱…⋯") || !omission.MatchString(s) {
		return nil
	}
	return line.Errorf("the printout says that it left rows or columns out, with %s; print all of it, or write it as CSV", Quote(s))
}

// hold keeps a line that markup has left unfinished, and reports whether it did.
func (m *markup) hold(s string) bool {
	lower := strings.ToLower(s)
	start := strings.LastIndex(lower, "<tr")
	end := max(strings.LastIndex(lower, "</tr>"), strings.LastIndex(lower, "</table"))
	if start != end {
		m.inRow = start > end
	}
	broken := strings.HasSuffix(s, `0\`) || strings.HasSuffix(s, `1\`) || strings.HasSuffix(s, `"\`)
	if m.inRow || broken {
		m.held.WriteString(strings.TrimSuffix(s, `\`))
	}
	return m.inRow || broken
}

// plainRune drops marks that cannot be seen, and undoes spaces and rules of other shapes.
func plainRune(c rune) rune {
	switch {
	case c == '\x1a' || c > '~' && unicode.Is(unicode.Cf, c): // end of file in DOS; a BOM; zero widths
		return -1
	case c != '\t' && unicode.IsSpace(c):
		return ' '
	case c >= 0x2500 && c <= 0x257f:
		return '-'
	}
	return c
}
