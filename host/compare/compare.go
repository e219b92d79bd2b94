// Package compare verifies several families on the same parameters, side by side.
package compare

import (
	"context"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/entrant"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// Run returns a result for each case and family, ordered by case and then as the sources are.
// Each family gets those options of a case that it declares.
//
// A family that breaks is started again for its next case, until it fails to start or has hung
// twice; then its remaining cases fail with that reason. The error is only for a context that
// ended, or [sdk.ErrBadInput]. Families run one at a time, so that their times can be compared.
func Run(ctx context.Context, sources []host.Source, cases []sdk.Params) ([]verify.Result, error) {
	entrants := entrant.StartAll(ctx, sources)
	defer entrants.Stop()
	if err := entrants.CheckOptions(ctx, cases); err != nil {
		return nil, err
	}
	results := make([]verify.Result, len(cases)*len(sources))
	for i, e := range entrants {
		for k, p := range cases {
			r, err := e.Verify(ctx, e.Own(p), verify.Options{})
			if err != nil {
				return nil, err
			}
			results[k*len(sources)+i] = r
		}
		e.Stop() // a search holds its last code
	}
	return results, ctx.Err()
}
