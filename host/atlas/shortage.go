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

// An unmetNeed is a code that was not tried, because it would take more than the memory budget.
type unmetNeed struct {
	candidate
	bytes float64
}

// needsOf asks the families that refused a cell what they would do with more memory.
func needsOf(ctx context.Context, refusers []candidate) []unmetNeed {
	ctx = sdk.WithMemoryLimit(ctx, ampleMemory)
	var needs []unmetNeed
	for _, c := range refusers {
		claims, err := c.Claims(ctx, c.p)
		if err == nil {
			c.claims = claims
			needs = append(needs, unmetNeed{c, c.need(c.situation(ampleMemory))})
		}
	}
	return needs
}

// leastNeed returns the least need that may meet the cell's bound, or else that may improve it.
func leastNeed(needs []unmetNeed, cell Cell) (unmetNeed, bool) {
	needs = slices.DeleteFunc(needs, func(need unmetNeed) bool { return !need.mayImprove(cell) || math.IsInf(need.bytes, 1) })
	slices.SortStableFunc(needs, byBytes)
	if len(needs) == 0 {
		return unmetNeed{}, false
	}
	reaches := slices.IndexFunc(needs, func(need unmetNeed) bool { return !need.fallsShort(cell.Bound.Size) })
	return needs[max(reaches, 0)], true
}

func byBytes(a, b unmetNeed) int {
	return cmp.Or(cmp.Compare(a.bytes, b.bytes), byCell(a.p, b.p))
}

// describeNeeds takes one need for each cell.
func describeNeeds(needs []unmetNeed, budget uint64) string {
	most := slices.MaxFunc(needs, byBytes)
	return fmt.Sprintf("%s stayed open for want of memory: %s needs at least %s at (%d,%d), and --memory is %s; raise it",
		countCells(len(needs)), most.Source.Name, text.Bytes(most.bytes), most.p.N, most.p.W, text.Bytes(float64(budget)))
}
