package main

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host/cases"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxColourDigits keeps the list of n counts, each of up to 20,000 digits, from filling a disk.
const maxColourDigits = 16 << 20

// A boundsRecord has null for a figure that could not be had in seconds.
type boundsRecord struct {
	N           int     `json:"n"`
	W           *int    `json:"w"`
	S           int     `json:"s,omitempty"`
	T           int     `json:"t,omitempty"`
	Comparisons int     `json:"comparisons,omitempty"`
	Words       *string `json:"words"`
	*heightRecord
	*colourRecord
	*coverRecord
	CyclicBound  *string        `json:"cyclic_bound"`
	CyclicReason string         `json:"cyclic_reason"`
	PathBound    *string        `json:"path_bound"`
	PathReason   string         `json:"path_reason"`
	Reasons      []reasonRecord `json:"reasons"`
}

type heightRecord struct {
	MaxHeight   int     `json:"max_height"`
	Within      *string `json:"words_within"`
	RiseBound   *string `json:"rise_bound"`
	ColourBound *string `json:"colour_bound"`
}

type colourRecord struct {
	Colours      []string          `json:"colours"`
	ColoursByGCD map[string]string `json:"colours_by_gcd,omitempty"`
}

type coverRecord struct {
	CoverBound *string `json:"cover_bound"`
}

type reasonRecord struct {
	ID   string `json:"id"`
	Text string `json:"text"`
}

func (a *app) bounds() *cobra.Command {
	var params paramFlags
	cmd := &cobra.Command{
		Use:     "bounds -n LIST [-w LIST] [--height LIST] [-s LIST -t LIST]",
		Short:   "Show the proven upper bounds, with their reasons",
		Example: "  lrmhost bounds -n 12 -w 6\n  lrmhost bounds -n 7..20 -w 3\n  lrmhost bounds -n 18 --height 4\n  lrmhost bounds -s 2 -t 3 -n 4..10",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			asked, err := params.All()
			if err != nil {
				return err
			}
			all, err := boundsOf(cmd.Context(), asked)
			if err != nil {
				return err
			}
			// The shape of the output follows the flags, not the number of cases that were possible.
			if params.Single() {
				return a.print(all[0].report())
			}
			return a.print(boundsTable(all))
		},
	}
	params.addMany(cmd)
	a.formatFlag(cmd)
	return cmd
}

// caseBounds are the bounds of one case.
type caseBounds struct {
	bounds.Bounds
	of cases.Case
}

func boundsOf(ctx context.Context, asked []sdk.Params) ([]caseBounds, error) {
	var all []caseBounds
	for i, p := range asked {
		sdk.Report(ctx, sdk.Progress{Stage: "counting", Done: uint64(i), Total: uint64(len(asked))})
		b, err := bounds.Of(ctx, p)
		if err == nil {
			b, err = b.Tighten(ctx)
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		all = append(all, caseBounds{b, cases.Resolve(p)})
	}
	return all, nil
}

// record gives constant weight the fields of a scheme if it stands among schemes.
func (b caseBounds) record(asScheme bool) boundsRecord {
	r := boundsRecord{
		N: b.N, Words: decimal(b.Words),
		CyclicBound: decimal(b.Cyclic.Size), CyclicReason: b.Cyclic.Reason.Text,
		PathBound: decimal(b.Path.Size), PathReason: b.Path.Reason.Text,
	}
	if b.of.FixedWeight {
		r.W = &b.W
	}
	switch {
	case asScheme:
		r.S = b.of.Scheme.S
		r.T = b.of.Scheme.T
		r.Comparisons = b.comparisons()
		r.coverRecord = &coverRecord{decimal(b.Cover)}
	case b.Height != 0:
		r.heightRecord = &heightRecord{MaxHeight: b.Height, Within: decimal(b.Within), RiseBound: decimal(b.Rise), ColourBound: decimal(b.ByColour)}
		r.colourRecord = b.colours(len(*r.Words))
		r.coverRecord = &coverRecord{decimal(b.Cover)}
	default:
		r.colourRecord = b.colours(len(*r.Words))
	}
	for _, reason := range b.Reasons {
		r.Reasons = append(r.Reasons, reasonRecord(reason))
	}
	return r
}

func (b caseBounds) comparisons() int {
	states, _ := b.of.Space() // the case has bounds, so it is possible
	return states.Comparisons()
}

// colours returns the counts of the colours, which have at most so many digits.
func (b caseBounds) colours(digits int) *colourRecord {
	r := &colourRecord{ColoursByGCD: map[string]string{}}
	period := lrm.GCD(b.N, b.W)
	for a, count := range b.Colours {
		class := strconv.Itoa(lrm.GCD(a, period))
		spelt := r.ColoursByGCD[class]
		if spelt == "" {
			spelt = count.String()
		}
		if b.Height == 0 { // within a height, a count does not follow from the gcd
			r.ColoursByGCD[class] = spelt
		}
		if b.N*digits <= maxColourDigits {
			r.Colours = append(r.Colours, spelt)
		}
	}
	return r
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

// report shows one case, with every reason.
func (b caseBounds) report() render.Report {
	r := b.record(!b.of.FixedWeight)
	t := render.Table{Columns: []render.Column{{}, {Wrap: 80}}}
	add := func(name string, value any) { t.Rows = append(t.Rows, []string{name, fmt.Sprint(value)}) }
	orUnknown := func(figure *string) string { return *cmp.Or(figure, new("unknown")) }
	add("n", b.N)
	switch {
	case b.Height != 0:
		add("w", b.W)
		add("height limit", b.Height)
		add("words", *r.Words)
		add("  within it", *r.Within)
		add("colours", b.colourLine())
	case b.of.FixedWeight:
		add("w", b.W)
		add("words", *r.Words)
		add("colours", b.colourLine())
	default:
		t.Columns[1].Wrap = 64
		add("s", r.S)
		add("t", r.T)
		add("comparisons", fmt.Sprint(r.Comparisons, " in a read"))
		add("states", orUnknown(r.Words))
		add("cover bound", orUnknown(r.CoverBound))
	}
	var told []bounds.Reason
	addBound := func(name string, size *string, why bounds.Reason) {
		add(name+" bound", orUnknown(size))
		if name == "cyclic" && slices.Contains(told, why) {
			why.Text = "that is the least of the three"
		}
		add("  because", why.Text)
		told = append(told, why)
	}
	if b.Rise != nil { // the height leaves out some words
		addBound("rise", r.RiseBound, b.reason("rise"))
		addBound("colour", r.ColourBound, b.reason("colour"))
		addBound("cover", r.CoverBound, b.reason("cover"))
	}
	addBound("cyclic", r.CyclicBound, b.Cyclic.Reason)
	addBound("path", r.PathBound, b.Path.Reason)
	for _, reason := range b.Reasons {
		if !slices.Contains(told, reason) {
			add("also", reason.Text)
		}
	}
	return render.Report{Table: t, Data: r}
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

// boundsTable shows a row for each case.
func boundsTable(all []caseBounds) render.Report {
	asSchemes := slices.ContainsFunc(all, func(b caseBounds) bool { return !b.of.FixedWeight })
	titles := []string{"n", "w", "words", "cyclic bound", "reason", "path bound", "theorems"}
	flags := "n and one w"
	var t render.Table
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
		t.Columns = append(t.Columns, render.Column{Title: title, Right: title != "reason" && title != "theorems"})
	}
	var records []boundsRecord
	for _, b := range all {
		records = append(records, b.record(asSchemes))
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
	return render.Report{Table: t, Data: records, Advice: []string{"give one " + flags + " to see the reasons in full"}}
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
