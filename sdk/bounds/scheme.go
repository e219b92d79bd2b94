package bounds

import (
	"context"
	"errors"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

func ofScheme(ctx context.Context, p sdk.Params, states space.Space) (Bounds, error) {
	count, err := states.Count(ctx)
	b := Bounds{N: p.N, Scheme: p.Scheme, Words: count}
	switch {
	case errors.Is(err, space.ErrUncounted):
		b.Path.Reason = b.note("uncounted", "counting the states would take too long, so there is no bound")
	case err != nil:
		return Bounds{}, err
	default:
		b.Path = Bound{Size: count, Reason: b.note("states", "a code holds each of the %s states at most once", text.Count(count))}
	}
	b.Cyclic = b.Path
	return b, nil
}
