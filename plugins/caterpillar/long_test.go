//go:build long

package caterpillar

import "testing"

func TestLongEveryWordUpTo21AndEveryNecklaceUpTo26(t *testing.T) {
	for n := 18; n <= 26; n++ {
		checkLength(t, n, n <= 21)
	}
}
