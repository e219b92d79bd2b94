package sdk

import (
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Batcher is a family that answers many questions faster together than one by one, as a plugin
// process does. Authors need not implement it.
//
// Each method is as the function of its name says. One that returns [errors.ErrUnsupported] leaves
// the work to that function.
type Batcher interface {
	NextAll(ctx context.Context, p Params, words []lrm.Word) ([]lrm.Move, error)
	RankAll(ctx context.Context, p Params, words []lrm.Word) ([]*big.Int, error)
	UnrankAll(ctx context.Context, p Params, indices []*big.Int) ([]lrm.Word, error)
}

// NextAll returns the move from each word. At the first word without an answer it stops, and
// returns the answers so far and the error. A plugin that crashes may take earlier answers with it.
func NextAll(ctx context.Context, f CodeFamily, p Params, words []lrm.Word) ([]lrm.Move, error) {
	return all(ctx, f, p, words, Batcher.NextAll, func(v lrm.Word) (lrm.Move, error) {
		return f.Next(ctx, p, v)
	})
}

// RankAll is [Rank] for each word, and stops as [NextAll] does.
func RankAll(ctx context.Context, f CodeFamily, p Params, words []lrm.Word) ([]*big.Int, error) {
	return all(ctx, f, p, words, Batcher.RankAll, func(v lrm.Word) (*big.Int, error) {
		return Rank(ctx, f, p, v)
	})
}

// UnrankAll is [Unrank] for each index, and stops as [NextAll] does.
func UnrankAll(ctx context.Context, f CodeFamily, p Params, indices []*big.Int) ([]lrm.Word, error) {
	return all(ctx, f, p, indices, Batcher.UnrankAll, func(index *big.Int) (lrm.Word, error) {
		return Unrank(ctx, f, p, index)
	})
}

func all[Q, A any](
	ctx context.Context, f CodeFamily, p Params, questions []Q,
	together func(Batcher, context.Context, Params, []Q) ([]A, error),
	one func(Q) (A, error),
) ([]A, error) {
	if batcher, ok := f.(Batcher); ok {
		answers, err := together(batcher, ctx, p, questions)
		if !errors.Is(err, errors.ErrUnsupported) {
			return answers, err
		}
	}
	answers := make([]A, 0, len(questions))
	for _, question := range questions {
		answer, err := one(question)
		if err != nil {
			return answers, err
		}
		answers = append(answers, answer)
	}
	return answers, nil
}
