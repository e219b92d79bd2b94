package space

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Format returns a state as `lrmhost demodulate` prints it, such as "[4,1,3,2] [2,1,3,4] [3,1,4,2]".
// Under (1,2), and for a word that is no state, it returns the bits.
func (w *Windows) Format(v lrm.Word) string {
	if w.scheme.IsBinary() {
		return v.String()
	}
	perms, err := w.Permutations(v)
	if err != nil {
		return v.String()
	}
	var line []byte
	for _, p := range perms {
		line = append(line, " ["...)
		for _, cell := range p {
			line = strconv.AppendInt(line, int64(cell), 10)
			line = append(line, ',')
		}
		line[len(line)-1] = ']'
	}
	return string(line[1:])
}

// Parse reads a state as [Windows.Format] writes it. Spaces may stand beside the commas, or for them.
// Under (1,2) it takes permutations too.
func (w *Windows) Parse(line string) (lrm.Word, error) {
	if w.scheme.IsBinary() && !strings.Contains(line, "[") {
		return parseBits(w, line)
	}
	var perms []Permutation
	for rest := strings.TrimSpace(line); rest != ""; rest = strings.TrimLeftFunc(rest, isSeparator) {
		group, after, closed := strings.Cut(rest, "]")
		cells, opened := strings.CutPrefix(group, "[")
		p, numeric := parseCells(cells)
		if !opened || !closed || !numeric {
			return lrm.Word{}, fmt.Errorf("%q is no permutation; write each window as in [2,1,3]", text.Clip(rest, 30))
		}
		perms = append(perms, p)
		rest = after
	}
	return w.FromPermutations(perms)
}

func isSeparator(c rune) bool { return c == ',' || unicode.IsSpace(c) }

func parseCells(list string) (Permutation, bool) {
	var p Permutation
	for field := range strings.FieldsFuncSeq(list, isSeparator) {
		cell, err := strconv.Atoi(field)
		if err != nil {
			return nil, false
		}
		p = append(p, cell)
	}
	return p, true
}
