package ask_test

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/host/ask"
	"github.com/lrmhost/lrmhost/host/caselist"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// The properties are seeded, so that a run can be repeated; -rapid.seed overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

// double answers each number with twice that, and has no answer to 13.
func double(t *testing.T, r io.Reader, w io.Writer) error {
	in, err := ask.Lines(t.Context(), r)
	if err != nil {
		return err
	}
	return ask.Answer(t.Context(), in, w, strconv.Atoi, func(numbers []int) (answers []int, err error) {
		for _, x := range numbers {
			if x == 13 {
				return answers, sdk.ErrNotInCode
			}
			answers = append(answers, 2*x)
		}
		return answers, nil
	})
}

func TestEveryEncodingAndLineEnd(t *testing.T) {
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			input, _ := e.NewEncoder().String(strings.Join([]string{"1", "", " 2\t", "# note", "3", "13"}, end))
			var out strings.Builder
			err := double(t, iotest.OneByteReader(strings.NewReader(input)), &out)
			if out.String() != "2\n4\n6\n" || !errors.Is(err, sdk.ErrNotInCode) || !strings.HasPrefix(err.Error(), "line 6:") {
				t.Errorf("%v with %q: %q, %v", e, end, &out, err)
			}
		}
	}
}

func TestTheFirstBadLineIsNamed(t *testing.T) {
	for _, bad := range []string{"x\n13", "13\nx", strings.Repeat("1", 200_000)} {
		var out strings.Builder
		err := double(t, strings.NewReader(strings.Repeat("4\n", 5000)+bad+"\n5\n"), &out)
		if out.String() != strings.Repeat("8\n", 5000) || err == nil || !strings.HasPrefix(err.Error(), "line 5001:") {
			t.Errorf("%.9q: %d bytes, %v", bad, out.Len(), err)
		}
	}
}

func TestEachAnswerComesBeforeTheNextQuestion(t *testing.T) {
	questions, asker := io.Pipe()
	answers, answerer := io.Pipe()
	go func() { _ = answerer.CloseWithError(double(t, questions, answerer)) }()
	heard := bufio.NewReader(answers)
	for i, end := range []string{"\n", "\r", "\r\n", "\n"} {
		fmt.Fprint(asker, i, end)
		if got, err := heard.ReadString('\n'); got != fmt.Sprintln(2*i) {
			t.Fatalf("%d gives %q, %v", i, got, err)
		}
	}
	_ = asker.Close()
	if _, err := heard.ReadByte(); !errors.Is(err, io.EOF) {
		t.Error(err)
	}
}

func FuzzLines(f *testing.F) {
	f.Add("1\r\n2\n")
	f.Add("\xff\xfe1\x00\n\x00")
	f.Fuzz(func(t *testing.T, input string) {
		var out strings.Builder
		err := double(t, strings.NewReader(input), &out)
		var slowOut strings.Builder
		slowErr := double(t, iotest.OneByteReader(strings.NewReader(input)), &slowOut)
		if out.String() != slowOut.String() || fmt.Sprint(err) != fmt.Sprint(slowErr) {
			t.Errorf("at once: %q, %v; byte by byte: %q, %v", &out, err, &slowOut, slowErr)
		}
	})
}

type unranked struct{ sdk.CodeFamily }

func TestAdvanceAgreesWithTheList(t *testing.T) {
	for _, c := range []struct {
		f      sdk.CodeFamily
		p      sdk.Params
		cyclic bool
	}{
		{f: w3singletrack.New(), p: sdk.Params{N: 17, W: 3}, cyclic: true},
		{f: w2construction1.New(), p: sdk.Params{N: 41, W: 2}},
	} {
		code, err := sdk.Stretch(t.Context(), c.f, c.p, sdk.Range{})
		if err != nil {
			t.Fatal(err)
		}
		size := code.Len()
		rapid.Check(t, func(t *rapid.T) {
			f := rapid.SampledFrom([]sdk.CodeFamily{c.f, unranked{c.f}}).Draw(t, "family")
			steps := rapid.OneOf(rapid.IntRange(0, 6), rapid.IntRange(0, 3*size)).Draw(t, "steps")
			var words, want []lrm.Word
			ended := false
			for _, i := range rapid.SliceOfN(rapid.OneOf(rapid.IntRange(0, size-1), rapid.IntRange(size-6, size-1)), 1, 4).Draw(t, "indices") {
				words = append(words, code.Word(i))
				ended = ended || !c.cyclic && i+steps >= size
				if !ended {
					want = append(want, code.Word((i+steps)%size))
				}
			}
			got, err := ask.Advance(t.Context(), f, c.p, words, big.NewInt(int64(steps)))
			if fmt.Sprint(got) != fmt.Sprint(want) || ended != errors.Is(err, sdk.ErrEndOfCode) || ended != (err != nil) {
				t.Fatalf("got %v and %v, want %v", got, err, want)
			}
		})
	}
}

// saidCyclic claims that its code is a cycle.
type saidCyclic struct{ sdk.CodeFamily }

func (saidCyclic) Parameters(context.Context, sdk.Params) (sdk.Claims, error) {
	return sdk.Claims{Cyclic: sdk.Yes}, nil
}

func TestAdvanceBlamesAFalseCycle(t *testing.T) {
	f := saidCyclic{w2construction1.New()}
	_, err := ask.Advance(t.Context(), f, sdk.Params{N: 7, W: 2}, []lrm.Word{lrm.NewWord(7, 0, 1)}, big.NewInt(100))
	if !errors.Is(err, sdk.ErrWrongCode) || !strings.Contains(err.Error(), "said to be a cycle of 21 words") {
		t.Error(err)
	}
}

func TestAWordGivesItsCase(t *testing.T) {
	file := []sdk.Params{{N: 3, Scheme: sdk.Scheme{S: 3, T: 3}}}
	for _, test := range []struct {
		word  string
		query caselist.Query
		want  string
	}{
		{"0110", caselist.Query{}, "-n 4 -w 2"},
		{"0110", caselist.Query{N: "04", W: "n/2", Height: "3"}, "-n 4 -w 2 --height 3"},
		{"0110", caselist.Query{S: "1", T: "2"}, "-s 1 -t 2 -n 4"},
		{"0110", caselist.Query{S: "1", T: "2", W: "2"}, "-n 4 -w 2"},
		{"[2,1,3]", caselist.Query{S: "n", T: "n"}, "-s 3 -t 3 -n 3"},
		{"[2,1,3]", caselist.Query{Known: file}, "-s 3 -t 3 -n 3"},
		{"[2,1,3]", caselist.Query{}, "name its scheme with -s and -t"},
		{"[2,1,3]", caselist.Query{S: "n", T: "n", N: "4"}, "has 3 cells, against the flags"},
		{"[2,1,3]", caselist.Query{S: "n", T: "n", Height: "4"}, "not for a scheme"},
		{"0110", caselist.Query{W: "1"}, "length 4 and weight 2, against the flags"},
		{"0100", caselist.Query{Height: "3"}, "a height needs w = n/2"},
	} {
		p, err := ask.CaseOf(test.word, test.query)
		if err == nil && p.String() != test.want || err != nil && !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s with %+v gives %v, %v; want %q", test.word, test.query, p, err, test.want)
		}
	}
}
