package method

import (
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/sdk"
)

// Survey asks a family what the choice of a method depends on, for a code of the stated size.
// It may run a search. The caller adds its own needs.
func Survey(ctx context.Context, f sdk.CodeFamily, p sdk.Params, size *big.Int) (Situation, error) {
	s := Situation{Case: cases.Resolve(p), Size: size, Limit: sdk.MemoryLimit(ctx), Stored: laps.IsStored(f)}
	_, s.Ranks = f.(sdk.Ranker)
	if !s.Case.FixedWeight {
		return s, nil
	}
	var err error
	s.HasLaps, err = laps.Offered(ctx, f, p)
	if errors.Is(err, sdk.ErrWrongCode) { // the check will meet it again, and find what is to blame
		s.HasLaps = true
		return s, nil
	}
	return s, err
}

// Share estimates the bytes to set aside for a plan, where several checks share the limit.
func (s Situation) Share(plan Plan) float64 {
	if !plan.Laps {
		return plan.Bytes
	}
	// Few itineraries have as much as a piece for 1024 necklaces.
	return plan.Bytes + s.necklaces()/2 + float64(1024*s.Case.Params.N) + (1 << 20)
}
