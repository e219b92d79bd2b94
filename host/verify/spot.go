package verify

import (
	"context"
	"fmt"
	"math/big"
	"math/rand"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
)

const spots = 8

// spotCheck asks next-state, rank and unrank about a few words of a verified code, if that is
// cheap. It returns what it covered.
func (j *job) spotCheck(ctx context.Context, size *big.Int) (string, error) {
	if !j.o.SpotCheck || !j.plan.SpotCheck {
		return "next-state and rank were not checked", nil
	}
	rng := rand.New(rand.NewSource(int64(j.seed)))
	withMove := new(big.Int).Sub(size, big.NewInt(1))
	from := new(big.Int)
	for range spots {
		path, err := spotcheck.Stretch(ctx, j.f, j.c.Params, sdk.Range{From: from, Limit: 2})
		if err != nil {
			return "", err
		}
		if err := j.checkAnswers(ctx, from, path, 0); err != nil {
			return "", err
		}
		from = new(big.Int).Rand(rng, withMove)
	}
	if _, ranks := j.f.(sdk.Ranker); ranks {
		return fmt.Sprintf("next-state, rank and unrank were checked only at %d places", spots), nil
	}
	return fmt.Sprintf("next-state was checked only at %d places", spots), nil
}
