package wordlist_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
)

// The properties are seeded, so that a run can be repeated; -rapid.seed overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

// A cyclic code of (6,2), whose first bits happen to count 0, 1.
var code = strings.Fields("010001 110000 101000 011000 010100 001100 001010 000110 000101 000011 100010 100001")

// spell writes each word by a format, in which %[1]s is its bits and %[2]d its index.
func spell(format, between string, words ...string) string {
	var s strings.Builder
	if words == nil {
		words = code
	}
	for i, word := range words {
		fmt.Fprintf(&s, format+"%.0[1]s%.0[3]s", strings.Join(strings.Split(word, ""), between), i, "")
	}
	return s.String()
}

func check(file string) (verify.Result, error) {
	r, _, err := wordlist.Verify(context.Background(), strings.NewReader(file), wordlist.Options{})
	return r, err
}

func spellings() map[string]string {
	plain := spell("%s\n", "")
	encoded := func(e interface{ String(string) (string, error) }) string {
		s, _ := e.String("Gewicht zwei – größte Liste\r\n" + spell("%s\r\n", "\t"))
		return s
	}
	return map[string]string{
		"plain":             plain,
		"no last newline":   strings.TrimSpace(plain),
		"CR":                spell("%s\r", ""),
		"BOM and CRLF":      "\ufeff" + spell("%s\r\n", ","),
		"UTF-16LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()),
		"UTF-16BE, no BOM":  encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder()),
		"UTF-32":            encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder()),
		"Windows-1252":      "L\xe4nge sechs\n" + spell("%s\n", "\xa0"),
		"spaces":            spell("  %s \n\n", " "),
		"spreadsheet":       "sep=;\nMy code;;;;;\n;;;;;\nb0;b1;b2;b3;b4;b5\n" + spell("%s;\n", ";") + ";;;;;\nTotal: 12 words\n",
		"quoted":            spell("\"%s\"\n", `","`),
		"as Excel text":     spell("=\"%s\"\n", ""),
		"decimal commas":    spell("%s,00\n", ",00;"),
		"quoted decimals":   spell("\"%s,0\"\n", `,0","`),
		"savetxt":           spell("%s.000000000000000000e+00\n", ".000000000000000000e+00 "),
		"numpy":             "array([" + spell("[%s.],\n       ", "., ") + "], dtype=float32)\n",
		"booleans":          strings.NewReplacer("0", "FALSE", "1", "TRUE").Replace(spell("%s\n", ",")),
		"Sage":              spell("(%s)\n", ", "),
		"JSON on one line":  "[" + strings.TrimSuffix(spell("[%s], ", ", "), ", ") + "]",
		"JSON strings":      "[" + strings.TrimSuffix(spell(`"%s",`, ""), ",") + "]",
		"comments":          "# n=6\n% w=2\n" + spell("%s  # word %d\n", "") + "// the end\n",
		"titles":            "Table 1\nn=6, w=2\n2010-10-01\nword\n" + plain,
		"index":             "index,word\n" + spell("%[2]d,%[1]s\n", ""),
		"index and bits":    spell("%[2]d\t%[1]s\n", "\t"),
		"numbered list":     spell("%[2]d. %[1]s\n", ""),
		"named index":       spell("g_{%[2]d} = %[1]s\n", ""),
		"pandas":            ",0,1,2,3,4,5\n" + spell("%[2]d,%[1]s\n", ","),
		"R":                 "     [,1] [,2] [,3] [,4] [,5] [,6]\n" + spell("[%[2]d,] %[1]s\n", "  "),
		"Markdown":          "| i | a | b | c | d | e | f |\n|--:|---|---|---|---|---|---|\n" + spell("| %[2]d | %[1]s |\n", " | "),
		"bullets":           "```text\n" + spell("- `%s`\n", "") + "```\n",
		"LaTeX":             "\\begin{table}[h]\n\\begin{tabular}{|c|*{5}{c}|}\\hline\n" + spell("$%s$ \\\\ \\hline\n", "$ & $") + "\\end{tabular}\n\\caption{A code}\n\\end{table}\n",
		"LaTeX fonts":       spell("\\texttt{%s}\\\\", ""),
		"HTML":              "<table>\n" + spell("<tr>\n<td>%s</td>\n</tr>\n", "</td>\n<td class=\"b\">") + "</table>\n",
		"box drawing":       "┌───┬───┐\n" + spell("│ %s │\n", " │ ") + "└───┴───┘\n",
		"groups":            "010 001\n110 000\n101 000\n011 000\n010 100\n001 100\n001 010\n000 110\n000 101\n000 011\n100 010\n100 001\n",
		"repeated header":   "word\n" + spell("%s\n", "", code[:5]...) + "word\n" + spell("%s\n", "", code[5:]...),
		"exponents":         spell("%sE+00\n", "E+00,"),
		"remarks":           spell("%s;as checked\n", ";") + ";;;;;;done\n",
		"columns by header": "b5,b4,b3,b2,b1,b0,note\n" + spell("%s,\n", ",", strings.Fields("100010 000011 000101 000110 001010 001100 010100 011000 101000 110000 010001 100001")...),
		"beside a weight":   "run,word,weight,move\n" + spell("1,%s,2,%d\n", ""),
		"beside a flag":     "b0,b1,b2,b3,b4,b5,ok\n" + spell("%s,TRUE\n", ","),
		"wrapped":           "[" + strings.ReplaceAll(spell("[%s]\n", " "), "0 0 0", "0 0\n 0") + "]",
		"list of strings":   "[" + spell("'%s',\n", "") + "]",
		"closed":            plain + code[0],
	}
}

func TestEverySpellingGivesTheSameResult(t *testing.T) {
	t.Parallel()
	for name, file := range spellings() {
		r, path, err := wordlist.Verify(t.Context(), strings.NewReader(file), wordlist.Options{})
		if err != nil || r.Status != verify.Verified || !r.Cyclic || r.Size.Int64() != 12 || path.Word(0).String() != code[0] {
			t.Errorf("%s: %v %s %s, size %v", name, err, r.Status, r.Reason, r.Size)
		}
	}
}

func TestADamagedWordIsNeverSkipped(t *testing.T) {
	t.Parallel()
	for _, bad := range []string{"O10001", "0l0001", "01000", "0100011", "010002", "01x0?1", "OlOOOl", "1.0E+04", "010001 first", "...", "#N/A", "NA", "NANANANANANA",
		"0,1,0,0,NaN,1", "0,1,,0,0,1", "0;1;0;0;zero;1", "0 1 0 0 0 2", "2 1 0 0 0 1", "0,1,0,0,-1,1", "0 1 0 0.5 0 1"} {
		for _, at := range []int{0, 5, 11} {
			for _, between := range []string{"", " "} {
				lines := strings.Split(spell("%s\n", between), "\n")
				lines[at] = bad
				if r, err := check(strings.Join(lines, "\n")); !errors.Is(err, sdk.ErrBadInput) || !strings.Contains(err.Error(), fmt.Sprint("line ", at+1)) {
					t.Errorf("%q on line %d: %s, %v", bad, at+1, r.Status, err)
				}
			}
		}
	}
}

func TestFaultsNameTheirLines(t *testing.T) {
	t.Parallel()
	for file, want := range map[string]string{
		"# c\n1100\n\n1010\n0110\n\n\n1010\n":    "line 8 repeats line 4: 1010",
		"1100\n1010\n0110\n0101\n1100\n1010\n":   "line 5 repeats line 1: 1100",
		"1100\n1010\n0110\n1100\n":               "line 4 does not follow from line 3: no push turns 0110 into 1100",
		"100\n100\n":                             "line 2 repeats line 1: 100",
		"1100\n1010\n0101\n0101\n":               "line 3 does not follow from line 2: no push turns 1010 into 0101",
		"0011\n0101\n0110\n":                     "line 2 does not follow from line 1: no push turns 0011 into 0101; it is a code when the bits are read from the right, but bit 0 belongs on the left",
		"000\n010\n":                             "line 1: 000 is not a word: no charges give all 0s or all 1s",
		"001\n011\n110\n011\n":                   "line 4 repeats line 2: 011",
		strings.Repeat("100\n010\n001\n", 10000): "line 4 repeats line 1: 100",
	} {
		if r, err := check(file); err != nil || r.Status != verify.Invalid || r.Reason != want {
			t.Errorf("%.40q: %v %s %q, want %q", file, err, r.Status, r.Reason, want)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	t.Parallel()
	for file, want := range map[string]string{
		"":                              "it is empty",
		"some prose\n":                  "holds no words",
		"1100\n1010\n110\n":             "leading zeros",
		"1100\nsecond part\n1010\n":     "line 2: \"second part\" stands between rows",
		"[1 1 0 0 1 0 1 0]":             "one word or many",
		"0,1,0,0\n1,0,1,0\n":            "--index-column",
		"1000,1\n0100,1\n0010,1\n":      "lone bit",
		"1\n0\n":                        "at least 2 bits",
		"PK\x03\x04":                    "save the sheet as CSV",
		"1100\n10\x0010\n":              "NUL",
		strings.Repeat("10", 40000):     "limit is 65535",
		strings.Repeat("10", 9_000_000): "limit of 16MiB",
	} {
		if _, err := check(file); !errors.Is(err, sdk.ErrBadInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: %v, want %q", file, err, want)
		}
	}
}

func TestALongListFromAPipeStaysWithinTheBudget(t *testing.T) {
	t.Parallel()
	p := sdk.Params{N: 47, W: 3}
	for budget, want := range map[uint64]string{400 << 10: "<nil>", 100 << 10: "raise --memory"} { // the text is 700 KB
		r, w := io.Pipe()
		go func() { w.CloseWithError(wordlist.Write(t.Context(), w, w3singletrack.New(), p, sdk.Range{})) }()
		result, _, err := wordlist.Verify(sdk.WithMemoryLimit(t.Context(), budget), r, wordlist.Options{})
		_ = r.Close()
		if !strings.Contains(fmt.Sprint(err), want) || err == nil && result.SingleTrack != sdk.Yes {
			t.Errorf("with %d bytes: %+v, %v", budget, result, err)
		}
	}
}

func FuzzVerify(f *testing.F) {
	for _, file := range spellings() {
		f.Add([]byte(file), uint8(0))
	}
	for _, file := range values() {
		f.Add([]byte(file), uint8(0))
	}
	f.Add([]byte("a,b\n1,\"{1,2}\"\n2,0x1c\n"), uint8(0x55))
	f.Fuzz(func(t *testing.T, file []byte, flags uint8) {
		o := wordlist.Options{
			Words:       []string{"bits", "positions", "decimal", "hex"}[flags&3],
			Column:      []string{"", "b", "2", "1..3"}[flags>>2&3],
			N:           6 * int(flags>>4&1),
			Transpose:   flags>>5&1 == 1,
			IndexColumn: sdk.Claim(flags >> 6 % 3),
			Header:      sdk.Claim(flags % 7 % 3),
		}
		r, path, err := wordlist.Verify(t.Context(), bytes.NewReader(file), o)
		if err != nil && !errors.Is(err, sdk.ErrBadInput) || err == nil && (r.Status == verify.Verified) != (path != nil) {
			t.Fatalf("%+v, %v", r, err)
		}
		seen := map[string]bool{}
		for i := 0; path != nil && i < path.Len(); i++ {
			seen[path.Word(i).String()] = true
			if len(seen) != i+1 {
				t.Fatalf("a list that repeats %s is verified", path.Word(i))
			}
		}
	})
}

func ExampleVerify() {
	var list bytes.Buffer
	_ = wordlist.Write(context.Background(), &list, w2construction1.New(), sdk.Params{N: 7, W: 2}, sdk.Range{})
	r, _, _ := wordlist.Verify(context.Background(), &list, wordlist.Options{})
	fmt.Println(r.Status, r.Size, r.Cyclic)
	// Output: verified 21 false
}
