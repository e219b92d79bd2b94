// Package compact searches through necklaces in a few bytes each, at any n. It keeps no graph:
// necklaces are numbered by formula, and their moves are worked out when they are needed.
package compact

import (
	"context"

	"github.com/lrmhost/lrmhost/plugins/search/internal/lift"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/plugins/search/internal/tour"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const defaultBudget = 50_000_000

// New returns the family.
func New() sdk.CodeFamily {
	return sdk.New(sdk.Info{
		Name:       "search-compact",
		Version:    "1.0.0",
		Summary:    "Longest cyclic codes at any n, in a few bytes a necklace",
		Citation:   setup.Citation,
		Options:    setup.Options(defaultBudget, "a look at the moves of one word while joining"),
		Search:     true,
		ExportLaps: true,
	}, claims, search)
}

func search(ctx context.Context, p sdk.Params) (*tour.Tour, error) {
	t, err := setup.Read(p, defaultBudget)
	if err != nil {
		return nil, err
	}
	return lift.Search(ctx, t, func(n, w int, without []lrm.Word, seed uint64) (lift.Row, error) {
		return coverNecklaces(ctx, n, w, without, seed)
	})
}
