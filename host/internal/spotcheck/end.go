package spotcheck

import (
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// EndsEarly returns the fault of an enumeration that ended at a step, short of its stated
// size. It asks next-state about the last word, since a rule's enumeration ends where that says so.
func EndsEarly(ctx context.Context, f sdk.CodeFamily, p sdk.Params, size, step *big.Int, last lrm.Word) *fault.Fault {
	return fault.In(p, "size", nil, "the size is given as %v, but the enumeration ends at word %v, %s%s",
		size, step, last, whyEnded(ctx, f, p, last))
}

func whyEnded(ctx context.Context, f sdk.CodeFamily, p sdk.Params, last lrm.Word) string {
	m, err := f.Next(ctx, p, last.Clone())
	if errors.Is(err, sdk.ErrEndOfCode) {
		return ", where next-state says that the code ends"
	}
	states, _ := p.Space() // the word is one of them
	next := last.Clone()
	if err != nil || states.Apply(&next, m) != nil {
		return ""
	}
	if first, err := sdk.Unrank(ctx, f, p, new(big.Int)); err == nil && first.Equal(next) {
		return ", from which next-state leads back to the first word"
	}
	return ", though next-state goes on from there"
}
