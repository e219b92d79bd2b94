package sdk_test

import (
	"context"
	"errors"
	"iter"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func listing(words string) iter.Seq[lrm.Word] {
	return func(yield func(lrm.Word) bool) {
		for text := range strings.FieldsSeq(words) {
			v, _ := lrm.ParseWord(text)
			if !yield(v) {
				return
			}
		}
	}
}

func TestAListOfWordsMakesAFamily(t *testing.T) {
	const tableI = "11000 10100 01100 01010 00110 00101 00011 10010 10001 01001"
	for _, words := range []string{tableI, tableI + " 11000"} {
		f := sdk.New(info, only(5, 2), func(ctx context.Context, _ sdk.Params) (sdk.RankedCode, error) {
			return sdk.FromWords(ctx, listing(words))
		})
		r, err := verify.Family(t.Context(), f, sdk.Params{N: 5, W: 3}, verify.Options{})
		if err != nil || r.Status != verify.Verified || !r.Cyclic || r.Size.Int64() != 10 {
			t.Errorf("%+v, %v", r, err)
		}
	}
}

func TestAWrongListSaysWhy(t *testing.T) {
	for words, want := range map[string]string{
		"":                              "no words",
		"1100 0110":                     "word 1 of the list, 0110, is not one move from 1100",
		"1100 0100":                     "is not one move",
		"100 010 001 100 010":           "word 3 of the list repeats its first, and the list goes on",
		"1010 1100":                     "a 1 went left",
		"1100 1010 0110 0101 0011 1010": "word 5 of the list, 1010, repeats word 1",
	} {
		_, err := sdk.FromWords(t.Context(), listing(words))
		if !errors.Is(err, sdk.ErrWrongCode) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", words, err)
		}
	}
}
