package verify

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
)

// boundFor returns the bound on a code, or nil if none is known.
func boundFor(b bounds.Bounds, cyclic bool) *big.Int {
	if cyclic {
		return b.Cyclic.Size
	}
	return b.Path.Size
}

// ratio returns size over words, or 0 if those are uncounted.
func ratio(size, words *big.Int) float64 {
	if words == nil {
		return 0
	}
	r, _ := new(big.Rat).SetFrac(size, words).Float64()
	return r
}

func exceeds(size, bound *big.Int) error {
	return fmt.Errorf("a checked code of %v words exceeds the bound %v, so lrmhost itself is wrong; please report this", size, bound)
}

// tighten gives the cover bound to a verified cycle, of a scheme or within a height, that is short of the plain bound.
func (r *Result) tighten(ctx context.Context) error {
	hasCover := r.Params.HasScheme() || r.Params.Height > 0
	if !hasCover || r.Status != Verified || !r.Cyclic || r.UpperBound == nil || r.Longest() {
		return nil
	}
	bound, err := coverBound(ctx, r.Params)
	if err != nil {
		return err
	}
	if r.Size.Cmp(bound) > 0 {
		return exceeds(r.Size, bound)
	}
	r.UpperBound = new(big.Int).Set(bound)
	return nil
}

// coverBounds spares each family of a comparison the seconds that the bound can take.
var coverBounds sync.Map

// coverBound returns the best bound on cycles, for a case whose states are counted.
func coverBound(ctx context.Context, p sdk.Params) (*big.Int, error) {
	key := fmt.Sprint(cases.Resolve(p).Key(), " within ", sdk.MemoryLimit(ctx))
	if bound, known := coverBounds.Load(key); known {
		return bound.(*big.Int), nil
	}
	b, err := bounds.Of(ctx, p)
	if err != nil {
		return nil, err
	}
	b, err = b.Tighten(ctx)
	if err != nil {
		return nil, err
	}
	coverBounds.Store(key, b.Cyclic.Size)
	return b.Cyclic.Size, nil
}
