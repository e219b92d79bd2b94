package wordlist

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
)

// A spelling turns the cells of a row into the bits of a word. It knows nothing of files.
type spelling struct {
	name  string // as in Options.Words
	n     int
	first int          // the position of bit 0
	seen  map[int]bool // the positions so far
}

var (
	// 1,0;0,0 is two bits from a spreadsheet that writes decimal commas.
	decimalComma = regexp.MustCompile(`(^|[;\t"])([01]),0+`)
	otherBits    = regexp.MustCompile(`^(?:([01])(?:\.0*)?(?:[eE][-+]?0+)?|0b([01]+))$`)
	set          = regexp.MustCompile(`[\[({][\d\s,;]+[\])}]`)
	digits       = regexp.MustCompile(`\d+`)

	// cellOf is what a cell looks like in each spelling, apart from plain bits.
	cellOf = map[string]*regexp.Regexp{
		"bits":      regexp.MustCompile(`^([1.]+|0[xX][[:xdigit:]]+)$`),
		"positions": regexp.MustCompile(`^(\d+|(\+\d+)+)$`),
		"decimal":   regexp.MustCompile(`^\d+$`),
		"hex":       regexp.MustCompile(`^(0[xX])?[[:xdigit:]]+$`),
	}
)

// cells splits a row at every separator. Bits such as 1.0 and TRUE come out as 1, and a set of
// positions as one cell, +1+2.
func (s *spelling) cells(row string) []string {
	if isBits(row) {
		return []string{row}
	}
	if s.name == "positions" {
		row = set.ReplaceAllStringFunc(row, func(set string) string { return " +" + strings.Join(digits.FindAllString(set, -1), "+") + " " })
	} else if strings.Contains(row, ",0") && strings.ContainsAny(row, ";\t\"") {
		if plain := decimalComma.ReplaceAllString(row, "$1$2"); !strings.Contains(plain, ",") || strings.Contains(row, `","`) {
			row = plain
		}
	}
	cells := strings.FieldsFunc(row, func(c rune) bool { return c|1 != '1' && strings.ContainsRune(" \t,;:=\"'[](){}", c) })
	for i, cell := range cells {
		switch {
		case isBits(cell) || s.name != "bits":
		case strings.EqualFold(cell, "true"):
			cells[i] = "1"
		case strings.EqualFold(cell, "false"):
			cells[i] = "0"
		default:
			cells[i] = otherBits.ReplaceAllString(cell, "$1$2")
		}
	}
	// A list's bullet is no cell, and in g_{0} the number belongs to the name.
	if len(cells) > 1 && slices.Contains([]string{"-", "*", "•"}, cells[0]) && len(cells[1]) > 1 {
		cells = cells[1:]
	}
	if len(cells) > 2 && strings.HasSuffix(cells[0], "_") {
		cells = append([]string{cells[0] + cells[1]}, cells[2:]...)
	}
	// Before a whole word, a number can only be a label.
	if len(cells) > 1 && s.isCell(cells[0]) && !s.isWhole(cells[0]) && s.isWhole(cells[1]) {
		cells[0] += ":"
	}
	return cells
}

func isBits(s string) bool { return s != "" && strings.Count(s, "0")+strings.Count(s, "1") == len(s) }

func (s *spelling) isCell(cell string) bool { return isBits(cell) || cellOf[s.name].MatchString(cell) }

// isWhole reports whether a cell is a word by itself, and never a part of one.
func (s *spelling) isWhole(cell string) bool {
	return s.name == "decimal" || s.name == "hex" || strings.ContainsAny(cell, "+xX")
}

// bits returns the word that cells spell.
func (s *spelling) bits(cells []string) (string, error) {
	word := strings.Join(cells, "")
	switch {
	case s.name == "bits" && isBits(word):
		return word, nil
	case s.name == "bits" && strings.Trim(word, "1.") == "": // GAP and FXT print a dot for 0
		return strings.ReplaceAll(word, ".", "0"), nil
	case slices.ContainsFunc(cells, func(cell string) bool { return !s.isCell(cell) }), s.name == "bits" && (len(cells) > 1 || !s.isWhole(word)):
		return "", fmt.Errorf("%s is no word of 0s and 1s; mend it", tabletext.Quote(strings.Join(cells, " ")))
	case s.n == 0:
		return "", errors.New("numbers do not show how long a word is; give its length with -n")
	case s.name == "positions":
		return s.positions(digits.FindAllString(strings.Join(cells, " "), -1))
	}
	base := 16
	if s.name == "decimal" {
		base = 10
	}
	if len(word) <= s.n+2 {
		value, _ := new(big.Int).SetString(strings.TrimPrefix(strings.ToLower(word), "0x"), base)
		if value.BitLen() <= s.n {
			return fmt.Sprintf("%0*b", s.n, value), nil
		}
	}
	return "", fmt.Errorf("%s does not fit in %d bits; check -n and --words", tabletext.Quote(word), s.n)
}

// positions counts around the ring, since the choice of the first position only rotates a code.
func (s *spelling) positions(numbers []string) (string, error) {
	word := bytes.Repeat([]byte("0"), s.n)
	for _, number := range numbers {
		j, err := strconv.Atoi(number)
		s.seen[j] = true
		if err != nil || j > s.n || s.seen[0] && s.seen[s.n] {
			return "", fmt.Errorf("with %s, the positions fit neither 0 to %d nor 1 to %d; check -n", tabletext.Quote(number), s.n-1, s.n)
		}
		j = (j + s.n - s.first) % s.n
		if word[j] == '1' {
			return "", fmt.Errorf("position %s stands twice; mend the row", number)
		}
		word[j] = '1'
	}
	return string(word), nil
}
