package wordlist

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
)

// longWord stands in for an -n that the user has yet to give. It spoils only the moves across the ring's end.
const longWord = 1024

var firstWindow = regexp.MustCompile(`[\[({] ?\d+([, ]+\d+){1,15} ?[\])}]`)

// advice names the other readings that make an invalid list a code. For a file that was refused, where
// invalid is nil, it is enough that the file is read and that most of its steps are moves.
func (how reading) advice(ctx context.Context, a *tabletext.Adviser, invalid *list) string {
	mustVerify := invalid != nil
	works := func(in io.Reader, other reading) bool {
		other.trial = true
		l, r, err := other.verify(ctx, in)
		return l.words > 1 && (r.Status == verify.Verified || !mustVerify && err == nil && l.mostlyMoves())
	}
	try := func(advice string, change func(*reading)) {
		other := how
		change(&other)
		a.Try(advice, func(in io.Reader) bool { return works(in, other) })
	}
	const highestFirst = ", but a row should list the cells from the highest down"
	const scheme = "if the rows are states, name their scheme with -s %v -t %v"
	switch {
	case invalid != nil && invalid.kind.Bits:
		try("it is a code when the bits are read from the right, but bit 0 belongs on the left", func(r *reading) { r.fromRight = true })
	case invalid != nil:
		try("it is a code if its rows run from the lowest cell up"+highestFirst, func(r *reading) { r.respell = slices.Reverse })
		try("it is a code if its rows hold ranks, with 1 for the highest cell"+highestFirst, func(r *reading) { r.respell = invert })
		try("it is a code if its rows hold ranks, with 1 for the lowest cell"+highestFirst, func(r *reading) { r.respell = invertLevels })
		try("it is a code when the list is reversed", func(r *reading) { r.reversed = true })
	case how.Words == "" && how.Scheme == sdk.Scheme{}:
		for _, words := range []string{"positions", "decimal", "hex"} {
			try("if the words are spelt so, give --words "+words+" and -n", func(r *reading) {
				r.Words = words
				r.N = cmp.Or(r.N, longWord)
				r.table.IndexColumn = cmp.Or(r.IndexColumn, tabletext.IfItCounts)
			})
		}
		try(fmt.Sprintf(scheme, "n", "n"), func(r *reading) { r.Scheme = sdk.Scheme{S: FollowsN, T: FollowsN} })
		t := len(digits.FindAllString(firstWindow.FindString(a.Start), -1))
		for s := 1; s <= t && a.Advice == ""; s++ {
			try(fmt.Sprintf(scheme, s, t), func(r *reading) { r.Scheme = sdk.Scheme{S: s, T: t} })
		}
	}
	a.TryLayouts(how.table, func(in io.Reader, table tabletext.Options) bool {
		other := how
		other.table = table
		return works(in, other)
	})
	mustVerify = true // a code less one of its bits has mostly moves too
	for _, column := range a.Columns() {
		try("it is a code with --column "+column, func(r *reading) { r.table.Column = column })
	}
	return a.Advice
}

func invert(p flash.Permutation) {
	for i, rank := range slices.Clone(p) {
		p[rank-1] = i + 1
	}
}

func invertLevels(p flash.Permutation) {
	invert(p)
	slices.Reverse(p)
}
