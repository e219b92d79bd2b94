package readings_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/readings"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
)

var binary = flash.Scheme{S: 1, T: 2}

func demodulate(file string, s flash.Scheme, o readings.Options) (words string, err error) {
	_, err = readings.Demodulate(context.Background(), strings.NewReader(file), s, o, func(_ int, perms []flash.Permutation) error {
		words += flash.WordOf(perms).String() + " "
		return nil
	})
	return strings.TrimSpace(words), err
}

func realize(file string, s flash.Scheme) (rows string, err error) {
	_, err = readings.Realize(context.Background(), strings.NewReader(file), s, func(_ int, levels []int, cycle *flash.CycleError) error {
		rows += fmt.Sprint(levels)
		if cycle != nil {
			rows += cycle.Error()
		}
		return nil
	})
	return rows, err
}

// Each spells the rows 3.5 −1 1200.25 20 and 0.5 7 6.25 9.
var charges = []string{
	"3.5,-1,1200.25,20\n0.5,7,6.25,9\n",
	"\ufeffRun 3\r\n\r\nc0,c1,c2,c3\r\n3.5, -1, 1200.25, 20,\r\n.5, +7, 6.25, 9.,\r\n,,,\r\n",
	"3,5;-1;1200,25;20\n0,5;7;6,25;9\n",
	"3,5;−1;1.200,25;20\n0,5;7;6,25;9\n",
	"3,5\t-1\t1\u00a0200,25\t20\n0,5\t7\t6,25\t9\n",
	"3,5 -1 1200,25 20\n0,5 7 6,25 9\n",
	`"3,5","-1","1200,25","20"` + "\n" + `"0,5",7,"6,25",9`,
	`3.5,-1,"1,200.25",20` + "\n0.5,7,6.25,9\n",
	"# volts\n3.5e0  -1.0E+00  1.20025e3  2e1  # first\n5e-1 7 6.25 9\n",
	",0,1,2,3\n0,3.5,-1,1200.25,20\n1,0.5,7,6.25,9\n",
	"row;a;b;c;d\n1;3.5;-1;1200.25;20\n2;0.5;7;6.25;9\n",
	"c0,c1,c2,c3\n1,3.5,-1,1200.25,20\n2,0.5,7,6.25,9\n",
	"c3,c2,c1,c0,note\n20,1200.25,-1,3.5,fine\n9,6.25,7,0.5,\n",
	"Time series of charges\n3.5 -1 1200.25 20\n0.5 7 6.25 9\n",
	"t,u,v,w\n3.5,-1,1200.25,20\n0.5,7,6.25,9\n",
	"time (s);Cell 1;Cell 2;Cell 3;Cell 4;mean\n0,0;3,5;-1;1200,25;20;7\n0,5;0,5;7;6,25;9;3\n",
	"# time c0 c1 c2 c3\n0.0 3.5 -1 1200.25 20\n0.5 0.5 7 6.25 9\n",
	"[[3.5 -1\n  1200.25 20]\n [0.5 7\n  6.25 9]]\n",
	"[3.500000000000000000 -1.000000000000000000 1200.250000000000000\n 20]\n[0.5 7 6.25 9]\n",
	"[3.5 -1 1200.25 20;\n 0.5 7 6.25 9]\n",
	"[\n  [\n    3.5,\n    -1,\n    1200.25,\n    20\n  ],\n  [\n    0.5,\n    7,\n    6.25,\n    9\n  ]\n]\n",
	"before: 3.5 -1 1200.25 20\nafter: 0.5 7 6.25 9\n",
	"[[3.5, -1, 1200.25, 20], [0.5, 7, 6.25, 9]]",
	"[np.float64(3.5), np.float64(-1), 1200.25, 20]\n(0.5, 7, 6.25, 9)\n",
	"| a | b | c | d |\n|---|---|---|---|\n| 3.5 | -1 | 1200.25 | 20 |\n| 0.5 | 7 | 6.25 | 9 |\n",
	"\\begin{tabular}{rrrr}\n$3{,}5$ & $-1$ & 1200{,}25 & 20 \\\\\n0{,}5 & 7 & 6{,}25 & 9\n\\end{tabular}\n",
	`[{"levels": [3.5, -1, 1200.25, 20]}, {"levels": [0.5, 7, 6.25, 9]}]`,
}

func TestEverySpellingOfCharges(t *testing.T) {
	t.Parallel()
	for _, file := range charges {
		if got, err := demodulate(file, binary, readings.Options{}); err != nil || got != "1011 0101" {
			t.Errorf("%q: %s, %v", file, got, err)
		}
	}
}

func TestWhatIsAmbiguousIsRefusedUntilAFlagSettlesIt(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file, flag string
		yes, no    readings.Options
		wants      string
	}{
		{"1,5.5,2,3\n2,1.5,4,3\n", "--index-column", readings.Options{IndexColumn: sdk.Yes}, readings.Options{IndexColumn: sdk.No}, "100 011|0101 1011"},
		{"0,1,2\n5.5,2,3\n", "--header", readings.Options{NumberedHeader: sdk.Yes}, readings.Options{NumberedHeader: sdk.No}, "100|001 100"},
		{"1.234;987;5\n", "--decimal-comma", readings.Options{DecimalComma: sdk.Yes}, readings.Options{DecimalComma: sdk.No}, "110|011"},
	} {
		_, err := demodulate(c.file, binary, readings.Options{})
		yes, _ := demodulate(c.file, binary, c.yes)
		no, _ := demodulate(c.file, binary, c.no)
		if !strings.Contains(fmt.Sprint(err), c.flag) || yes+"|"+no != c.wants {
			t.Errorf("%q: %v; with the flag, %s|%s", c.file, err, yes, no)
		}
	}
}

func TestChargesTakeTheFlagsOfEveryTable(t *testing.T) {
	t.Parallel()
	for file, o := range map[string]readings.Options{
		"3.5;0.5\n-1;7\n1200.25;6.25\n20;9\n":                 {Transpose: true},
		"id,a,b\n0,3.5,0.5\n1,-1,7\n2,1200.25,6.25\n3,20,9\n": {Transpose: true},
		"9,8,3.5,-1,1200.25,20\n9,8,0.5,7,6.25,9\n":           {Column: "3..6"},
		"d,c,b,a,e\n20,1200.25,-1,3.5,0\n9,6.25,7,0.5,0\n":    {Column: "a,b,c,d"},
		"10,20,30,40\n3.5,-1,1200.25,20\n0.5,7,6.25,9\n":      {NumberedHeader: sdk.Yes},
		"a,b,c,d\n3.5,-1,1200.25,20\n0.5,7,6.25,9\n":          {NumberedHeader: sdk.Yes},
		"# a b c d\n3.5 -1 1200.25 20\n0.5 7 6.25 9\n":        {NumberedHeader: sdk.Yes},
	} {
		if got, err := demodulate(file, binary, o); err != nil || got != "1011 0101" {
			t.Errorf("%q: %s, %v", file, got, err)
		}
	}
}

func TestALabelledRowThatCountsIsNoHeader(t *testing.T) {
	t.Parallel()
	if got, err := demodulate("1: 0 1 2\n2: 1 0 2\n", binary, readings.Options{}); err != nil || got != "001 101" {
		t.Error(got, err)
	}
}

func TestASemicolonEndsARowOfAMatrix(t *testing.T) {
	t.Parallel()
	if got, err := realize("P = [1 2 3; 3 1 2];", flash.Scheme{S: 3, T: 3}); err != nil || got != "[2 1 0][1 0 2]" {
		t.Error(got, err)
	}
}

func TestBadCharges(t *testing.T) {
	t.Parallel()
	for file, want := range map[string]string{
		"":                                "empty",
		"5,2.5,2.5,6\n":                   "line 1: cells 1 and 2 of row 1 share a window and a level",
		"5.O,2,3,4\n1.5,2,3,4\n":          `line 1: "5.O" is not a number`,
		"5 2 3\n1 5 2 is the last one\n":  `line 2: "is" is not a number`,
		"x,2,3,4\n1.5,2,3,4\n":            `line 1: "x" is not a number`,
		"1.5,2,3,4\nNaN,2,3,4\n":          `line 2: "NaN" is not a number`,
		"1.5,2,3,4\n7,2,,4\n":             "line 2: a cell is empty",
		"1.5,2,3,4\n7,2,4\n":              "line 2: the rows differ in length",
		"1.5,2,1e999\n":                   `"1e999" is not a number`,
		"c0,c1,c2\n,2.5,4\n":              "is empty",
		"c0,c1,c2\n1.5,2.5\n":             "the header has 3",
		"id,c0,c1,c2\n1,5,2.5,4\n2,6,3\n": "line 3: the row does not have the 4 cells",
		"1 2 3\n9 7 5 2\n":                "differ in length",
		"3,1,2,NA\n3,2,1,NA\n":            `"NA" is not a number`,
		"[1 2 3\n 4 5 6]\n":               "a bracket stays open",
		"[[1 2 3]\n [4 5":                 "ends inside a bracket",
		"5,00,2,50,4,25\n":                "commas seem both to separate",
		"0.5;0,7;3\n":                     "decimal marks differ",
		"1 0 2\nunrealizable: c0 > c1":    "line 2: this row was unrealizable",
		`[{"levels": [1, 2]}`:             "JSON",
	} {
		if _, err := demodulate(file, binary, readings.Options{}); !errors.Is(err, sdk.ErrBadInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", file, err, want)
		}
	}
}

// What realize prints may look like an index column under a numbered header.
func TestRealizedLevelsAreReadAsTheyAre(t *testing.T) {
	t.Parallel()
	if got, err := demodulate("0 1 2\n1 0 2\n2 1 0\n", binary, readings.Options{}); err != nil || got != "001 101 110" {
		t.Error(got, err)
	}
}

var sequences = []string{
	"[4,1,3,2] [2,1,3,4] [3,1,4,2]\n", "Figure one\r\n([4, 1, 3, 2], [2, 1, 3, 4], [3, 1, 4, 2])\r\n", "4132 2134 3142", "[4.0,1.,3e0,2] [2,1,3,4] [3,1,4,2.00E+00]",
	"4;1;3;2;2;1;3;4;3;1;4;2", "(3, 0, 2, 1) (1, 0, 2, 3) (2, 0, 3, 1)", "1: [4,1,3,2] [2,1,3,4] [3,1,4,2]",
	"row,permutations\n1,\"[[4,1,3,2],[2,1,3,4],[3,1,4,2]]\"\n", `[{"permutations": [[4,1,3,2],[2,1,3,4],[3,1,4,2]]}]`,
}

func TestRealize(t *testing.T) {
	t.Parallel()
	for _, file := range sequences {
		if got, err := realize(file, flash.Scheme{S: 2, T: 4}); err != nil || got != "[4 1 3 5 2 0]" {
			t.Errorf("%q: %s, %v", file, got, err)
		}
	}
	if got, err := realize("110\n1 1 0\n[1,2] [1,2] [2,1] 110\n111\n", binary); err != nil || got != "[2 1 0][2 1 0][2 1 0][]unrealizable: c0 > c1 > c2 > c0" {
		t.Error(got, err)
	}
	for file, want := range map[string]string{
		"[1,2] [2,1] 11": "not their word", "[1,2] [2,2]": "not a permutation", "[1,2] [2,1,3]": "not a permutation",
		"[1,2] [2,l]\n[1,2] [2,1]": "damaged", "110\n1100": "differ in length", "[1,2]": "too few windows",
		"[0,1] [1,2] [1,0]": "not a permutation", "1000,1\n0100,1": "lone bit",
	} {
		if _, err := realize(file, binary); !errors.Is(err, sdk.ErrBadInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", file, err, want)
		}
	}
}

func FuzzDemodulate(f *testing.F) {
	for _, file := range charges {
		f.Add(file, uint8(0))
	}
	f.Fuzz(func(t *testing.T, file string, choice uint8) {
		s := flash.Scheme{S: 1 + int(choice&1), T: 2 + int(choice>>1&1)}
		o := readings.Options{IndexColumn: sdk.Claim(choice >> 2 % 3), NumberedHeader: sdk.Claim(choice >> 4 % 3), DecimalComma: sdk.Claim(choice >> 6 % 3)}
		o.Transpose = choice%7 == 1
		o.Column = []string{"", "", "", "2..4", "c0,c1"}[choice%5]
		_, err := readings.Demodulate(t.Context(), strings.NewReader(file), s, o, func(_ int, perms []flash.Permutation) error {
			_, err := flash.Realize(s, perms) // what real levels gave must be realizable
			return err
		})
		if err != nil && !errors.Is(err, sdk.ErrBadInput) {
			t.Fatal(err)
		}
	})
}

func FuzzRealize(f *testing.F) {
	for _, file := range append(sequences, "[1,2] [2,1] 10\n01") {
		f.Add(file, uint8(2), uint8(4))
		f.Add(file, uint8(1), uint8(2))
	}
	f.Fuzz(func(t *testing.T, file string, s, window uint8) {
		scheme := flash.Scheme{S: int(s % 4), T: int(window % 12)}
		_, err := readings.Realize(t.Context(), strings.NewReader(file), scheme, func(_ int, levels []int, cycle *flash.CycleError) (err error) {
			if cycle == nil {
				_, err = flash.Demodulate(scheme, levels)
			}
			return err
		})
		if err != nil && !errors.Is(err, sdk.ErrBadInput) {
			t.Fatal(err)
		}
	})
}

func ExampleDemodulate() {
	file := strings.NewReader("c0;c1;c2;c3\n5,0;2,5;4,25;6,5\n")
	_, _ = readings.Demodulate(context.Background(), file, flash.Scheme{S: 1, T: 2}, readings.Options{}, func(row int, perms []flash.Permutation) error {
		fmt.Println(row, perms, flash.WordOf(perms))
		return nil
	})
	// Output: 1 [[1,2] [2,1] [2,1] [1,2]] 1001
}
