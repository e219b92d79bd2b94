package render

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxColourDigits keeps the list of n counts, each of up to 20,000 digits, from filling a disk.
const maxColourDigits = 16 << 20

// caseBounds are the bounds of one case.
type caseBounds struct {
	bounds.Bounds
	of cases.Case
}

func withCase(b bounds.Bounds) caseBounds {
	return caseBounds{b, cases.Resolve(sdk.Params{N: b.N, W: b.W, Scheme: b.Scheme, Height: b.Height})}
}

// Bounds reports the bounds of one case, with every reason.
func Bounds(proven bounds.Bounds) Report {
	b := withCase(proven)
	t := Table{Columns: []Column{{}, {Wrap: 80}}}
	t.add("n", strconv.Itoa(b.N))
	if b.of.FixedWeight {
		t.add("w", strconv.Itoa(b.W))
		if b.Height != 0 {
			t.add("height limit", strconv.Itoa(b.Height))
		}
		t.add("words", inFull(b.Words))
		if b.Height != 0 {
			t.add("  within it", inFull(b.Within))
		}
		t.add("colours", b.colourLine())
	} else {
		t.Columns[1].Wrap = 64
		t.add("s", strconv.Itoa(b.Scheme.S))
		t.add("t", strconv.Itoa(b.Scheme.T))
		t.add("comparisons", fmt.Sprint(b.comparisons(), " in a read"))
		t.add("states", inFull(b.Words))
		t.add("cover bound", inFull(b.Cover))
	}

	var told []bounds.Reason
	addBound := func(name string, size *big.Int, why bounds.Reason) {
		t.add(name+" bound", inFull(size))
		if name == "cyclic" && slices.Contains(told, why) {
			why.Text = "that is the least of the three"
		}
		t.add("  because", why.Text)
		told = append(told, why)
	}
	if b.Rise != nil { // the height leaves out some words
		addBound("rise", b.Rise, b.reason("rise"))
		addBound("colour", b.ByColour, b.reason("colour"))
		addBound("cover", b.Cover, b.reason("cover"))
	}
	addBound("cyclic", b.Cyclic.Size, b.Cyclic.Reason)
	addBound("path", b.Path.Size, b.Path.Reason)
	for _, reason := range b.Reasons {
		if !slices.Contains(told, reason) {
			t.add("also", reason.Text)
		}
	}
	return Report{Table: t, Data: b.data(!b.of.FixedWeight)}
}

// BoundsList reports the bounds of at least one case, with a row for each.
func BoundsList(all []bounds.Bounds) Report {
	asSchemes := slices.ContainsFunc(all, func(b bounds.Bounds) bool { return !withCase(b).of.FixedWeight })
	titles := []string{"n", "w", "words", "cyclic bound", "reason", "path bound", "theorems"}
	flags := "n and one w"
	var t Table
	switch {
	case asSchemes:
		titles = []string{"n", "s", "t", "w", "pairs", "states", "cover bound", "cyclic bound", "reason"}
		flags = "n, s and t"
		t.Notes = []string{"pairs: the comparisons of two cells that a read takes."}
	case all[0].Height != 0:
		titles = []string{"n", "height", "words within", "rise", "colour", "cover", "cyclic bound", "path bound"}
		flags = "n and one height"
		t.Notes = []string{"rise, colour, cover: three bounds on a cycle, left blank where every word fits."}
	}
	for _, title := range titles {
		t.Columns = append(t.Columns, Column{Title: title, Right: title != "reason" && title != "theorems"})
	}
	var records []object
	for _, proven := range all {
		b := withCase(proven)
		records = append(records, b.data(asSchemes))
		entries := b.entries()
		var row []string
		for _, title := range titles {
			row = append(row, entries[title])
		}
		t.Rows = append(t.Rows, row)
	}
	if slices.ContainsFunc(t.Rows, func(row []string) bool { return slices.Contains(row, "?") }) {
		t.Notes = append(t.Notes, "?: not to be had in seconds, or within --memory.")
	}
	return Report{Table: t, Data: records, Advice: []string{"give one " + flags + " to see the reasons in full"}}
}

// entries returns what a table may show of a case, by the title of the column.
func (b caseBounds) entries() map[string]string {
	words := countOrUnknown(b.Words)
	entries := map[string]string{
		"n":            strconv.Itoa(b.N),
		"s":            strconv.Itoa(b.of.Scheme.S),
		"t":            strconv.Itoa(b.of.Scheme.T),
		"w":            b.of.Weight(),
		"pairs":        strconv.Itoa(b.comparisons()),
		"words":        words,
		"states":       words,
		"cyclic bound": countOrUnknown(b.Cyclic.Size),
		"reason":       b.Cyclic.Reason.ID,
		"path bound":   countOrUnknown(b.Path.Size),
	}
	if b.Height != 0 {
		entries["height"] = strconv.Itoa(b.Height)
		entries["words within"] = text.Count(b.Within)
	}
	if b.Rise != nil {
		entries["rise"] = text.Count(b.Rise)
		entries["colour"] = countOrUnknown(b.ByColour)
		entries["cover"] = countOrUnknown(b.Cover)
	}
	if !b.of.FixedWeight {
		entries["cover bound"] = countOrUnknown(b.Cover)
	}
	var theorems []string
	for _, reason := range b.Reasons {
		if number, ok := strings.CutPrefix(reason.ID, "theorem-"); ok {
			theorems = append(theorems, number)
		}
		if reason.ID == "parity-untested" {
			entries["reason"] += ", parity untested"
		}
	}
	entries["theorems"] = strings.Join(theorems, ", ")
	return entries
}

// data has null for a figure that could not be had in seconds. Constant weight gets the fields of a
// scheme if it stands among schemes.
func (b caseBounds) data(asScheme bool) (o object) {
	var w any
	if b.of.FixedWeight {
		w = b.W
	}
	o.add("n", b.N)
	o.add("w", w)
	if asScheme {
		o.add("s", b.of.Scheme.S)
		o.add("t", b.of.Scheme.T)
		o.add("comparisons", b.comparisons())
	}
	o.add("words", decimal(b.Words))
	if b.Height != 0 {
		o.add("max_height", b.Height)
		o.add("words_within", decimal(b.Within))
		o.add("rise_bound", decimal(b.Rise))
		o.add("colour_bound", decimal(b.ByColour))
	}
	if !asScheme {
		b.addColours(&o)
	}
	if asScheme || b.Height != 0 {
		o.add("cover_bound", decimal(b.Cover))
	}
	o.add("cyclic_bound", decimal(b.Cyclic.Size))
	o.add("cyclic_reason", b.Cyclic.Reason.Text)
	o.add("path_bound", decimal(b.Path.Size))
	o.add("path_reason", b.Path.Reason.Text)
	var reasons []map[string]string
	for _, reason := range b.Reasons {
		reasons = append(reasons, map[string]string{"id": reason.ID, "text": reason.Text})
	}
	o.add("reasons", reasons)
	return o
}

// addColours spells each count once, since a long one is slow to spell.
func (b caseBounds) addColours(o *object) {
	var counts []string
	byGCD := map[string]string{}
	fits := b.N*len(b.Words.String()) <= maxColourDigits
	period := lrm.GCD(b.N, b.W)
	for a, count := range b.Colours {
		class := strconv.Itoa(lrm.GCD(a, period))
		spelt := byGCD[class]
		if spelt == "" {
			spelt = count.String()
		}
		if b.Height == 0 { // within a height, a count does not follow from the gcd
			byGCD[class] = spelt
		}
		if fits {
			counts = append(counts, spelt)
		}
	}
	o.add("colours", counts)
	if len(byGCD) > 0 {
		o.add("colours_by_gcd", byGCD)
	}
}

// colourLine shows the start of one period of the counts.
func (b caseBounds) colourLine() string {
	if b.Colours == nil {
		return "unknown"
	}
	period := lrm.GCD(b.N, b.W)
	var counts []string
	for _, count := range b.Colours[:min(period, 12)] {
		counts = append(counts, strings.ReplaceAll(text.Count(count), ",", ""))
	}
	if period > len(counts) {
		counts = append(counts, "…")
	}
	return fmt.Sprintf("%s (%d times over)", strings.Join(counts, ", "), b.N/period)
}

func (b caseBounds) comparisons() int {
	states, _ := b.of.Space() // the case has bounds, so it is possible
	return states.Comparisons()
}

// reason returns the argument for one bound, such as "cover", or why it was not made, such as "cover-untested".
func (b caseBounds) reason(name string) bounds.Reason {
	for _, reason := range b.Reasons {
		if strings.HasPrefix(reason.ID, name) {
			return reason
		}
	}
	return bounds.Reason{}
}

func decimal(x *big.Int) *string {
	if x == nil {
		return nil
	}
	return new(x.String())
}

func countOrUnknown(x *big.Int) string {
	if x == nil {
		return "?"
	}
	return text.Count(x)
}

func inFull(x *big.Int) string { return *cmp.Or(decimal(x), new("unknown")) }
