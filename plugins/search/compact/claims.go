package compact

import (
	"context"

	"github.com/lrmhost/lrmhost/plugins/search/internal/ballot"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	// A stop holds a step in 32 bits.
	maxNecklaces = 1<<32 - 1
	// An entry takes 2 bytes, the stops 0.6, and the rest is room for garbage.
	bytesPerNumber = 3
	// A withheld word, with the pieces of itinerary of its doubles.
	bytesPerDouble = 200
)

// A cost is what a necklace takes, fitted to measured runs.
type cost struct {
	seconds float64
	// bytes is for the short cycles and their joining, beside the table.
	bytes float64
}

func costAt(n, w int) cost {
	switch {
	case w == 3 && n%3 == 0: // for about half of these n the last few joins take long, so expect the worse
		return cost{seconds: 1500e-6, bytes: 2000}
	case w == 3:
		return cost{seconds: 150e-6, bytes: 200}
	case w <= 2:
		return cost{seconds: 3e-6, bytes: 200}
	case w == 4:
		return cost{seconds: 1.5e-6, bytes: 3}
	case w == 5:
		return cost{seconds: 1e-6, bytes: 3}
	}
	return cost{seconds: 0.9e-6}
}

func claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	t, err := setup.Read(p, defaultBudget)
	if err != nil {
		return sdk.Claims{}, err
	}
	necklaces := t.Words() / float64(t.N)
	if necklaces > maxNecklaces {
		return sdk.Claims{}, setup.Refuse("there are more than 2^32 necklaces, which is the limit; they would need %s",
			text.Bytes(necklaces*bytesPerNumber))
	}
	each := costAt(t.N, t.W)
	need := ballot.Count(t.N, t.W)*bytesPerNumber + necklaces*each.bytes
	if t.Hard() {
		need += ballot.Count(t.N/2, t.W/2) * bytesPerDouble
	}
	if err := setup.CheckMemory(ctx, need); err != nil {
		return sdk.Claims{}, setup.Refuse("%v", err)
	}
	return sdk.Claims{Cyclic: sdk.Yes, Memory: uint64(need), Seconds: necklaces * each.seconds}, nil
}
