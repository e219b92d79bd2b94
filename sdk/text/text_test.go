package text_test

import (
	"math/big"
	"testing"

	"github.com/lrmhost/lrmhost/sdk/text"
)

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{text.Line("a\nb\x1b[2J\u202e\u009b é"), `a b\x1b[2J\u202e\u009b é`},
		{text.Clip("größer", 4), "grö…"},
		{text.ShellWord("a/b-1.lrm"), "a/b-1.lrm"},
		{text.ShellWord("a it's $x b"), `'a it'\''s $x b'`},
		{text.Bytes(4 << 30), "4GiB"},
		{text.Bytes(1<<20 + 1), "1.1MiB"},
		{text.Count(big.NewInt(-166336170)), "-166,336,170"},
		{text.Count(new(big.Int).Lsh(big.NewInt(1), 100)), "≈1.268e+30"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
