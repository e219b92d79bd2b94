// Package text words things the same way in the messages of plugins and of the host.
package text

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
)

// Line returns s as one line that is safe to print: line breaks and tabs become spaces, and other
// control and formatting characters are spelled out, as in \x1b.
func Line(s string) string {
	var line strings.Builder
	for _, c := range s { // bytes that are not UTF-8 come out as U+FFFD
		switch {
		case c == '\n' || c == '\t':
			line.WriteByte(' ')
		case unicode.IsGraphic(c):
			line.WriteRune(c)
		default:
			line.WriteString(strings.Trim(strconv.QuoteRuneToASCII(c), "'"))
		}
	}
	return line.String()
}

// Clip returns s cut to at most limit characters, of which the last is then an ellipsis.
func Clip(s string, limit int) string {
	if runes := []rune(s); len(runes) > limit {
		return string(runes[:max(limit-1, 0)]) + "…"
	}
	return s
}

// ShellWord returns s as one word of a POSIX shell, for commands that users will paste.
func ShellWord(s string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@"
	if s != "" && strings.Trim(s, plain) == "" {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}

// Bytes returns an amount of memory as --memory takes it, such as "1.5GiB".
// It rounds up, so an estimate that it prints is a budget that suffices.
func Bytes(bytes float64) string {
	for _, unit := range []string{"B", "KiB", "MiB", "GiB", "TiB", "PiB"} {
		if bytes < 1024 {
			return strings.TrimSuffix(fmt.Sprintf("%.1f", math.Ceil(bytes*10)/10), ".0") + unit
		}
		bytes /= 1024
	}
	return "over 1000PiB"
}

// Count returns x with commas between thousands, or rounded, as "≈1.234e+56", past 15 digits.
func Count(x *big.Int) string {
	digits := new(big.Int).Abs(x).String()
	if len(digits) > 15 {
		return "≈" + new(big.Float).SetInt(x).Text('e', 3)
	}
	sign := ""
	if x.Sign() < 0 {
		sign = "-"
	}
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return sign + digits
}
