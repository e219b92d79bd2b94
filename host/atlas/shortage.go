package atlas

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// ampleMemory is a budget that no family should find too small.
const ampleMemory = 1 << 50

// A want is a code that was not tried, because it would take more than the memory budget.
type want struct {
	candidate
	bytes float64
}

// wantsOf asks the families that refused a cell what they would do with more memory.
func wantsOf(ctx context.Context, refusers []candidate) []want {
	ctx = sdk.WithMemoryLimit(ctx, ampleMemory)
	var wants []want
	for _, c := range refusers {
		claims, err := c.Claims(ctx, c.p)
		if err == nil {
			c.claims = claims
			wants = append(wants, want{c, min(c.need(true), c.need(false))})
		}
	}
	return wants
}

// bestWant returns the least want that may meet the cell's bound, or else that may improve it.
func bestWant(wants []want, cell Cell) (want, bool) {
	wants = slices.DeleteFunc(wants, func(w want) bool { return !w.mayImprove(cell) || math.IsInf(w.bytes, 1) })
	slices.SortStableFunc(wants, byBytes)
	if len(wants) == 0 {
		return want{}, false
	}
	reaches := slices.IndexFunc(wants, func(w want) bool { return !w.fallsShort(cell.Bound.Size) })
	return wants[max(reaches, 0)], true
}

func byBytes(a, b want) int {
	return cmp.Or(cmp.Compare(a.bytes, b.bytes), byCell(a.p, b.p))
}

// describeWants takes one want for each cell.
func describeWants(wants []want, budget uint64) string {
	most := slices.MaxFunc(wants, byBytes)
	return fmt.Sprintf("%s stayed open for want of memory: %s needs at least %s at (%d,%d), and --memory is %s; raise it",
		countCells(len(wants)), most.Source.Name, text.Bytes(most.bytes), most.p.N, most.p.W, text.Bytes(float64(budget)))
}
