package wordlist_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// list is spell with a separator between the words.
func list(format, between, separator string, words ...string) string {
	return strings.TrimSuffix(spell(format+separator, between, words...), separator)
}

// wrap breaks a text at spaces, into lines of about a width.
func wrap(s string, width int, newline string) string {
	return regexp.MustCompile(fmt.Sprintf(`(.{%d}\S*) `, width)).ReplaceAllString(s, "$1"+newline)
}

func packed(s string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(s))
	_ = w.Close()
	return b.String()
}

// eachWord writes a line for each word of the code.
func eachWord(line func(i int, v lrm.Word) string) (s string) {
	for i, word := range code {
		v, _ := lrm.ParseWord(word)
		s += line(i, v) + "\n"
	}
	return s
}

func number(v lrm.Word) (x int) {
	_, _ = fmt.Sscanf(v.String(), "%b", &x)
	return x
}

func dotted(s string) string { return strings.ReplaceAll(s, "0", ".") }

func transposed(words []string) (s string) {
	for j := range words[0] {
		for _, word := range words {
			s += word[j:j+1] + " "
		}
		s += "\n"
	}
	return s
}

// values are the code as programs print it, where a name or a prompt may stand in front.
func values() map[string]string {
	return map[string]string{
		"pprint of tuples":     "[" + list("(%s)", ", ", ",\n ") + "]",
		"pprint, a bit a line": "[" + list("[%s]", ",\n  ", ",\n ") + "]",
		"strings, wrapped":     wrap("["+list(`"%s"`, "", ", ")+"]", 30, "\n"),
		"NumPy's strings":      wrap("array(["+list(`'%s'`, "", ", ")+"],", 50, "\n       ") + "\n      dtype='<U6')",
		"NumPy's integers":     "[" + list("[np.int64(%s)]", "), np.int64(", ", ") + "]",
		"MATLAB":               "[" + list("%s", " ", ";\n     ") + "];",
		"MATLAB, continued":    "[" + list("%s", ",", "; ...\n") + "];",
		"mat2str":              "[" + list("%s", " ", ";") + "]",
		"MATLAB's cells":       "{" + list("'%s'", "", ", ") + "}",
		"PARI's print":         "[" + list("%s", ", ", "; ") + "]",
		"PARI's Vecsmall":      "[" + list("Vecsmall([%s])", ", ", ", ") + "]",
		"PARI modulo 2":        spell("[Mod(%s, 2)]\n\n", ", 2) Mod("),
		"GAP":                  wrap("[ "+list("[ %s ]", ", ", ", ")+" ]", 70, " \n  "),
		"GAP over GF(2)":       wrap(strings.NewReplacer("0", "0*Z(2)", "1", "Z(2)^0").Replace("[ "+list("[ %s ]", ", ", ", ")+" ]"), 70, "\n  "),
		"GUAVA":                wrap("[ "+list("[ %s ]", " ", ", ")+" ]", 70, "\n  "),
		"Mathematica":          wrap("{"+list("{%s}", ", ", ", ")+"}", 64, " \n \n>    "),
		"Julia":                "Bool[" + list("%s", " ", "; ") + "]",
		"Julia's vectors":      "BitVector[" + list("[%s]", ", ", ", ") + "]",
		"Sage's matrix":        "matrix(GF(2), [" + list("[%s]", ",", ",") + "])",
		"Sage's vectors":       "[\n" + list("(%s)", ", ", ",\n") + "\n]",
		"R's dput":             wrap("list("+list("c(%sL)", "L, ", ", ")+")", 60, " \n"),
		"R's strings":          wrap("c("+list(`"%s"`, "", ", ")+")", 60, " \n"),
	}
}

func printouts() map[string]string {
	all := map[string]string{
		"R's vectors":         spell("[1] %s\n", " "),
		"R's wrapped":         regexp.MustCompile(`(?m) (\d \d)$`).ReplaceAllString(spell("[1] %s\n", " "), "\n[5] $1"),
		"R's strings":         " [1] " + list(`"%s"`, "", " ", code[:9]...) + "\n[10] " + list(`"%s"`, "", " ", code[9:]...),
		"R's wrapped strings": regexp.MustCompile(`(?m)(( "\d"){3})$`).ReplaceAllString(spell("[1] \"%s\"\n", `" "`), "\n[4]$1"),
		"R's list":            "> words\n" + spell("[[%[2]d]]\n[1] %[1]s\n\n", " "),
		"R's named list":      spell("$g%[2]d\n[1] \"%[1]s\"\n\n", ""),
		"R's one column":      "     [,1]\n" + spell("[%[2]d,] \"%[1]s\"\n", ""),
		"tibble":              "# A tibble: 12 × 6\n  V1 V2 V3 V4 V5 V6\n <int> <int> <int> <int> <int> <int>\n" + spell("%[2]d %[1]s\n", "    "),
		"Octave":              ">> G\nG =\n\n" + spell("   %s\n", "   ") + "\n>> ",
		"Octave's cells":      "c =\n{\n" + spell("  [1,%[2]d] = %[1]s\n", "") + "}\n",
		"MATLAB's logicals":   "G =\n\n  12×6 logical array\n\n" + spell("   %s\n", "   "),
		"MATLAB by lines":     "G = [" + list("%s", " ", "\n     ") + "]",
		"MatrixForm":          "In[2]:= MatrixForm[g]\n\nOut[2]//MatrixForm= " + spell("%s\n\n     ", "   "),
		"GAP's Display":       "gap> Display(m);\n" + dotted(spell(" %s\n", " ")) + "gap> ",
		"GAP's broken lines":  strings.ReplaceAll(spell("\"%s\"\n", ""), "00\"", "\\\n00\""),
		"Julia's matrix":      "julia> G\n12×6 Matrix{Int64}:\n" + spell(" %s\n", "  "),
		"Julia's vectors":     "12-element Vector{Vector{Int64}}:\n" + spell(" [%s]\n", ", "),
		"Sage":                "sage: G\n" + spell("[%s]\n", " "),
		"JSON object":         "{\n  \"words\": [\n" + list(`    "%s"`, "", ",\n") + "\n  ]\n}\n",
		"colours":             spell("\x1b[90m%[2]d\x1b[39m %[1]s\n", " "),
		"a remark below":      "word,note\n" + spell("%s,\n", "") + ",checked\n",
		"dots":                dotted(spell("%s\n", "")),
		"a set beside":        eachWord(func(_ int, v lrm.Word) string { return fmt.Sprintf("%v  {%d,%d}", v, v.Ones()[0], v.Ones()[1]) }),
		"FXT": eachWord(func(i int, v lrm.Word) string {
			return fmt.Sprintf("%4d:  { %d, %d }  %s", i+1, v.Ones()[0], v.Ones()[1], dotted(v.String()))
		}),
		"gzip": packed(spell("%s\r\n", ",")),
	}
	for name, value := range values() {
		for _, label := range []string{"", "G = ", "m := ", "x <- ", "%1 = ", "Out[3]= ", "Out[3]: ", "gap> m := ", "sage: G = ", ">>> G\n", "? G\n%2 = \n"} {
			all[label+name] = label + value
		}
	}
	return all
}

func TestPrintoutsOfPrograms(t *testing.T) {
	t.Parallel()
	for name, file := range printouts() {
		r, err := check(file)
		if err != nil || r.Status != verify.Verified || !r.Cyclic || !strings.HasPrefix(r.Note, "read as 12 words of 6 bits, starting with 010001") {
			t.Errorf("%q: %v %s %s; %s", name, err, r.Reason, r.Status, r.Note)
		}
	}
}

func TestPrintoutsThatLeaveSomethingOutAreRefused(t *testing.T) {
	t.Parallel()
	for _, mark := range []string{
		` [ reached getOption("max.print") -- omitted 4 rows ]`, " [ reached 'max' / getOption(\"max.print\") -- omitted 4 rows ]",
		"# … with 6 more rows", "# ℹ 6 more rows", "# … with 2 more\n#   variables:", "# ℹ 1 more variable: V7 <int>",
		" ⋮", " ⋮  ⋱  ⋮", "     5 rows omitted", " 0  1  …  0  0", "       ...,", " [0 1 0 ... 0 0 1]", ".. .. .. ..", "# ...",
		"<<7>>", "{0, 1, <<3>>, 1}", "[+++]", "... (7 more)", `\vdots \\`, `0 & 1 & \cdots & 1 \\`,
	} {
		rows := spell("%s\n", " ", code[:3]...)
		for _, file := range []string{mark + "\n" + rows, rows + mark + "\n" + rows, rows + mark} {
			if r, err := check(file); !errors.Is(err, sdk.ErrBadInput) || !strings.Contains(err.Error(), "left rows or columns out") {
				t.Errorf("%q: %v %s", file, err, r.Status)
			}
		}
	}
}

// Each file is refused or invalid with the advice, and is the code with the options.
func TestFlagsSettleWhatTheMessageNames(t *testing.T) {
	t.Parallel()
	sets := func(format string, first int) string {
		return eachWord(func(i int, v lrm.Word) string {
			return fmt.Sprintf(format+"%.0[4]s", v.Ones()[0]+first, v.Ones()[1]+first, i, "")
		})
	}
	numbers := func(format string) string {
		return eachWord(func(i int, v lrm.Word) string { return fmt.Sprintf(format+"%.0[3]s", number(v), i, "") })
	}
	columns := spell("%[2]d\t%06[2]b\t%[1]s\n", "")
	positions := wordlist.Options{Words: "positions", N: 6}
	for _, c := range []struct {
		file, advice string
		options      wordlist.Options
	}{
		{"i binary Gray\n" + columns, "--column NAME", wordlist.Options{Column: "gray"}},
		{"i binary Gray\n" + columns, "--column NAME", wordlist.Options{Column: "3"}},
		{columns, "--column", wordlist.Options{Column: "3"}},
		{spell("%s,2\n", ","), "--column", wordlist.Options{Column: "1..6"}},
		{"   word k\n" + spell("%[2]d %[1]s 2\n", ""), "--column", wordlist.Options{Column: "word"}},
		{"w,v\n" + spell("2,\"[%s]\"\n", ", "), "", wordlist.Options{Column: "v"}},
		{transposed(code), "--transpose", wordlist.Options{Transpose: true}},
		{"1 0 0 0 0 1\n" + spell("%s\n", " "), "", wordlist.Options{Header: sdk.Yes}},
		{sets("{%d, %d}", 1), "--words positions and -n", positions},
		{sets("%d %d", 0), "--words", positions},
		{sets("%[3]d: [%[1]d,%[2]d]", 0), "--words", positions},
		{"s = [" + strings.ReplaceAll(sets("(%d, %d)", 1), "\n", ", ") + "]", "--words", positions},
		{numbers("%#02x"), "-n", wordlist.Options{N: 6}},
		{numbers("%[2]d %#02[1]x"), "-n", wordlist.Options{N: 6}},
		{numbers("%02X"), "--words", wordlist.Options{Words: "hex", N: 6}},
		{numbers("%d"), "--words decimal", wordlist.Options{Words: "decimal", N: 6}},
		{"[" + strings.ReplaceAll(numbers("%d"), "\n", ", ") + "]", "--words", wordlist.Options{Words: "decimal", N: 6}},
		{numbers("%[2]d %[1]d"), "--words", wordlist.Options{Words: "decimal", N: 6, IndexColumn: sdk.Yes}},
	} {
		r, err := check(c.file)
		if c.advice != "" && (r.Status == verify.Verified || !strings.Contains(fmt.Sprint(err, r.Reason), c.advice)) {
			t.Errorf("%.40q: %v %s %s, want %q", c.file, err, r.Status, r.Reason, c.advice)
		}
		r, _, err = wordlist.Verify(t.Context(), strings.NewReader(c.file), c.options)
		if err != nil || !r.Cyclic || !strings.HasPrefix(r.Note, "read as 12 words of 6 bits, starting with 010001") {
			t.Errorf("%.40q with %+v: %v %s; %s", c.file, c.options, err, r.Reason, r.Note)
		}
	}
}

func TestWhatIsRefusedEvenWithFlags(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file, want string
		options    wordlist.Options
	}{
		{"i,word,k\n0,110,2\n1,101,2\n2,,2\n", "line 4: a cell is empty, in column 2", wordlist.Options{}},
		{"i,Gray\n0,\n1,101\n", "line 2: a cell is empty", wordlist.Options{Column: "Gray"}},
		{"a b c\n0 110 100\n1 010\n", "line 3: the row does not have the 3 cells", wordlist.Options{Column: "b"}},
		{"a,b\n110,100\n", `--column "c" finds no words`, wordlist.Options{Column: "c"}},
		{"110,100\n", `--column "0" finds no words`, wordlist.Options{Column: "0"}},
		{"{0,1}\n{1,4}\n", "fit neither 0 to 3 nor 1 to 4", wordlist.Options{Words: "positions", N: 4}},
		{"{1,1}\n", "twice", wordlist.Options{Words: "positions", N: 4}},
		{"{1,2}\n{1,3}\n{2,x}\n", "line 3", wordlist.Options{Words: "positions", N: 4}},
		{"0x0c\n0x1a\n", "does not fit in 4 bits", wordlist.Options{N: 4}},
		{"110\n101\n", "-n says 4", wordlist.Options{N: 4}},
		{"3\n5\n6\n10\n", "other numbers", wordlist.Options{}},
		{"1 0 . 1\n1 0 1 1\n", "line 1", wordlist.Options{}},
		{" Columns 1 through 3:\n1 1 0\n1 0 1\n Columns 4 through 6:\n0 0 0\n0 0 0\n", "print wider lines", wordlist.Options{}},
		{"  [,1] [,2]\n[1,] 1 0\n[2,] 0 1\n  [,3] [,4]\n[1,] 1 0\n[2,] 0 0\n", "line 4", wordlist.Options{}},
		{"> as.vector(m)\n[1] 1 1 0 1 0 1\n", "one word or many", wordlist.Options{}},
		{`["1002","1000","0100"]`, `"1002" is no word`, wordlist.Options{}},
		{"O001 1000 0100", "line 1", wordlist.Options{}},
		{"1. 1000\n2. 0100\n3. 0010\n4. OOO1\n", "line 4", wordlist.Options{}},
		{"g_0 = l001\ng_1 = 0101\ng_2 = 0011\n", "line 1", wordlist.Options{}},
		{"1: 1000\n2: 0100\n3: ????\n", "line 3", wordlist.Options{}},
		{"1. 1000\n2. 0100\n3.\n", "line 3", wordlist.Options{}},
		{"1 NA\n2 0100\n3 0010\n", "line 1: the row has only missing values", wordlist.Options{}},
		{"1 0 0\n0 1 0\nNaN NaN NaN\n", "line 3: the row has only missing values", wordlist.Options{}},
		{"[1,] 1 0 0\n[2,] 0 1 0\n[3,] NA NA NA\n", "line 3: the row has only missing values", wordlist.Options{}},
		{"\"\",\"V1\",\"V2\"\n\"1\",1,0\n\"2\",NA,NA\n", "line 3: the row has only missing values", wordlist.Options{}},
		{"G = [1 0 0 0; 0 1 0 0; 0 0 1 0]';", "--transpose", wordlist.Options{}},
		{"G = [1 0 0 0;\n0 1 0 0].'", "--transpose", wordlist.Options{}},
		{"%1 = [1, 0, 0; 0, 1, 0]~", "--transpose", wordlist.Options{}},
		{"[\n  \"110\",\n  \"101\"", "cut short", wordlist.Options{}},
		{packed(spell("%s\n", ""))[:40], "cut short", wordlist.Options{}},
		{packed(packed("110\n")), "compressed twice", wordlist.Options{}},
		{packed(strings.Repeat("1", 17<<20)), "limit of 16MiB", wordlist.Options{}},
	} {
		if r, _, err := wordlist.Verify(t.Context(), strings.NewReader(c.file), c.options); !errors.Is(err, sdk.ErrBadInput) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q: %v %s, want %q", c.file, err, r.Status, c.want)
		}
	}
}

func TestNotesSayWhatWasRead(t *testing.T) {
	t.Parallel()
	for file, want := range map[string]string{
		"1100\n0011\n1010\n":            "read as 3 words of 4 bits, starting with 1100",
		"# 0101\n1100\n1010 # 0110\n":   "with a comment that looks like data: line 1, line 3",
		"11 00\n10 10\n":                "joined into one word, where --column",
		"7 100\n8 010\n9 words\nNone\n": `taken as titles: line 3 ("9 words"), line 4 ("None")`,
		"X,X.1,X.2\n0,1,0\n0,0,1\n":     "read as 2 words of 3 bits",
		`{"words":["100","010"]}`:       "read as 2 words of 3 bits",
		"[1 0 0]'\n[0 1 0]'\n":          "read as 2 words of 3 bits",
		"g_0 1100":                      "read as 1 word of 4 bits",
		"7: 1100\n8: 1010\n":            "the first column was taken as an index",
	} {
		if r, err := check(file); err != nil || !strings.Contains(r.Note, want) {
			t.Errorf("%q: %v %q, want %q", file, err, r.Note, want)
		}
	}
}

func TestNoAdviceLosesAWord(t *testing.T) {
	t.Parallel()
	for _, line := range []string{"first is 1 1 0 0 0", "G = 11000", "11000 (start)", "1 1 0 0 O"} {
		if _, err := check(line + "\n10100\n01100\n"); err == nil || strings.Contains(err.Error(), "#") {
			t.Errorf("%q: %v", line, err)
		}
	}
}

func TestNoAdviceLosesABit(t *testing.T) {
	t.Parallel()
	if _, err := check(strings.Replace(spell("%s\n", ","), "0\n", "x\n", 1)); err == nil || strings.Contains(err.Error(), "--") {
		t.Error(err)
	}
}

func TestEveryFormatIsReadBack(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(rt *rapid.T) {
		format := rapid.SampledFrom([]string{"table", "json", "csv", "markdown", "latex"}).Draw(rt, "format")
		n := rapid.IntRange(2, 40).Draw(rt, "n")
		size := rapid.IntRange(1, n).Draw(rt, "size")
		var file bytes.Buffer
		if err := wordlist.WriteAs(t.Context(), &file, format, w1.New(), sdk.Params{N: n, W: 1}, sdk.Range{Limit: uint64(size)}); err != nil {
			rt.Fatal(err)
		}
		_, path, err := wordlist.Verify(t.Context(), &file, wordlist.Options{})
		if path == nil || path.Len() != size || !path.Word(size-1).Equal(lrm.NewWord(n, size-1)) {
			rt.Fatal(path, err)
		}
	})
}
