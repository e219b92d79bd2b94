package ask

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// These bound the work on a code without rank and unrank.
const (
	wordsPerCall = 100 // about how many words a family enumerates in the time of one call
	maxWalked    = 1 << 32
	maxSteps     = 10_000_000
)

// Advance returns the word that lies so many steps after each word, round and round a cyclic code.
// It goes by rank and unrank where the family has them. It stops at a failure as [sdk.NextAll] does.
func Advance(ctx context.Context, f sdk.CodeFamily, p sdk.Params, words []lrm.Word, steps *big.Int) ([]lrm.Word, error) {
	switch {
	case steps.Sign() < 0:
		return nil, sdk.Errorf(sdk.ErrBadInput, "a code cannot go %v steps; give 0 or more", steps)
	case steps.Cmp(big.NewInt(1)) == 0:
		return step(ctx, f, p, words)
	}
	if _, ranks := f.(sdk.Ranker); ranks {
		return jump(ctx, f, p, words, steps)
	}
	states, err := p.Space()
	if err != nil {
		return nil, err
	}
	claims, err := f.Parameters(ctx, p)
	if err != nil {
		return nil, err
	}
	size := claims.Size
	if size == nil {
		size, _ = states.Count(ctx) // nil if there are too many to count
	}
	walkIsQuicker := size != nil && size.Cmp(new(big.Int).Mul(steps, big.NewInt(wordsPerCall))) < 0
	switch {
	case walkIsQuicker && size.Cmp(big.NewInt(maxWalked)) <= 0:
		return jump(ctx, f, p, words, steps)
	case steps.Cmp(big.NewInt(maxSteps)) > 0:
		return nil, sdk.Errorf(sdk.ErrBadInput, "a family without rank and unrank goes at most %d steps in so long a code; lower --steps", maxSteps)
	case steps.Sign() == 0:
		return members(ctx, f, p, words)
	}
	return stepOften(ctx, f, p, words, steps.Uint64())
}

func step(ctx context.Context, f sdk.CodeFamily, p sdk.Params, words []lrm.Word) ([]lrm.Word, error) {
	states, err := p.Space()
	if err != nil {
		return nil, err
	}
	moves, err := sdk.NextAll(ctx, f, p, words)
	next := make([]lrm.Word, len(moves))
	for i, m := range moves {
		next[i] = words[i].Clone()
		if err := states.Apply(&next[i], m); err != nil {
			return next[:i], sdk.Errorf(sdk.ErrWrongCode, "next-state gives move %d, which is illegal: %v", m, err)
		}
	}
	return next, err
}

func stepOften(ctx context.Context, f sdk.CodeFamily, p sdk.Params, words []lrm.Word, steps uint64) ([]lrm.Word, error) {
	var failure error
	for done := uint64(0); done < steps && len(words) > 0; done++ {
		sdk.Report(ctx, sdk.Progress{Stage: "stepping", Done: done, Total: steps})
		next, err := step(ctx, f, p, words)
		words = next
		failure = cmp.Or(err, failure) // a later failure is that of an earlier word
	}
	return words, failure
}

// members returns the words up to the first that is not in the code.
func members(ctx context.Context, f sdk.CodeFamily, p sdk.Params, words []lrm.Word) ([]lrm.Word, error) {
	for i, v := range words {
		if _, err := f.Next(ctx, p, v.Clone()); err != nil && !errors.Is(err, sdk.ErrEndOfCode) {
			return words[:i], err
		}
	}
	return words, nil
}

func jump(ctx context.Context, f sdk.CodeFamily, p sdk.Params, words []lrm.Word, steps *big.Int) ([]lrm.Word, error) {
	size, cyclic, err := shape(ctx, f, p)
	if err != nil {
		return nil, err
	}
	indices, failure := sdk.RankAll(ctx, f, p, words)
	var targets []*big.Int
	for _, index := range indices {
		target := new(big.Int).Add(index, steps)
		if !cyclic && target.Cmp(size) >= 0 {
			failure = sdk.Errorf(sdk.ErrEndOfCode, "the code is open and ends too soon: this is word %s of its %s, counted from 0",
				text.Count(index), text.Count(size))
			break
		}
		targets = append(targets, target.Mod(target, size))
	}
	reached, err := sdk.UnrankAll(ctx, f, p, targets)
	return reached, cmp.Or(err, failure)
}

// shape returns the size of a code, and whether a move leads from its last word to its first.
func shape(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (size *big.Int, cyclic bool, err error) {
	e, err := f.Efficiency(ctx, p)
	if err != nil {
		return nil, false, err
	}
	if e.Size == nil || e.Size.Sign() <= 0 {
		return nil, false, sdk.Errorf(sdk.ErrWrongCode, "the size is given as %v, but a code has at least one word", e.Size)
	}
	ends, err := sdk.UnrankAll(ctx, f, p, []*big.Int{new(big.Int), new(big.Int).Sub(e.Size, big.NewInt(1))})
	if err != nil {
		return nil, false, err
	}
	states, err := p.Space()
	if err != nil {
		return nil, false, err
	}
	if _, open := states.MoveTo(ends[1], ends[0]); open == nil {
		return e.Size, true, nil
	}
	claims, err := f.Parameters(ctx, p)
	if err == nil && claims.Cyclic == sdk.Yes {
		err = sdk.Errorf(sdk.ErrWrongCode, "the code is said to be a cycle of %s words, but no move leads from the last of them to the first; "+
			"`lrmhost verify` says which claim is wrong", text.Count(e.Size))
	}
	return e.Size, false, err
}
