// Package spotcheck holds the answers of a family against its enumeration, for verification and conformance.
package spotcheck

import (
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Stretch is sdk.Stretch, with a wrong code reported as a [*fault.Fault].
func Stretch(ctx context.Context, f sdk.CodeFamily, p sdk.Params, r sdk.Range) (*lrm.Path, error) {
	path, err := sdk.Stretch(ctx, f, p, r)
	if !errors.Is(err, sdk.ErrWrongCode) {
		return path, err
	}
	step := new(big.Int)
	if r.From != nil {
		step.Set(r.From)
	}
	switch {
	case path == nil:
		return nil, fault.Admitted(step, err)
	case uint64(path.Len()) == r.Limit:
		return nil, fault.Newf("ranges", step, "%v", err)
	}
	wrong := fault.Newf("moves", step.Add(step, big.NewInt(int64(path.Len()))), "%v", err)
	wrong.Words = []lrm.Word{path.Word(path.Len() - 1)}
	return nil, wrong
}

// A Question is a word of a code, and what the enumeration says about it.
type Question struct {
	Word  lrm.Word
	Index *big.Int
	Move  lrm.Move
}

// Singly returns f without its batches, since a plugin may answer a single call in another way.
func Singly(f sdk.CodeFamily) sdk.CodeFamily {
	if r, ranks := f.(sdk.Ranker); ranks {
		return struct {
			sdk.CodeFamily
			sdk.Ranker
		}{f, r}
	}
	return struct{ sdk.CodeFamily }{f}
}

func wordsOf(qs []Question) (words []lrm.Word) {
	for _, q := range qs {
		words = append(words, q.Word.Clone())
	}
	return words
}

// Next returns a [*fault.Fault] unless next-state makes the move of each question.
func Next(ctx context.Context, f sdk.CodeFamily, p sdk.Params, qs ...Question) error {
	wrong := func(q Question, verb string, answer any) error {
		return fault.In(p, "next", q.Index, "the enumeration makes move %d from %s, but next-state %s %v",
			q.Move, fault.Near{Word: q.Word, Move: q.Move}, verb, answer)
	}
	moves, err := sdk.NextAll(ctx, f, p, wordsOf(qs))
	for i, m := range moves {
		if m != qs[i].Move {
			return wrong(qs[i], "gives move", m)
		}
	}
	if IsAnswer(err) {
		return wrong(qs[len(moves)], "says:", err)
	}
	return err
}

// Rank returns a [*fault.Fault] unless rank and unrank both place the word of each question at its index.
func Rank(ctx context.Context, f sdk.CodeFamily, p sdk.Params, qs ...Question) error {
	wrong := func(q Question, who string, answer any) error {
		return fault.In(p, "rank", q.Index, "the enumeration has %s here, but %s %v", q.Word, who, answer)
	}
	indices, err := sdk.RankAll(ctx, f, p, wordsOf(qs))
	for i, index := range indices {
		if index == nil || index.Cmp(qs[i].Index) != 0 {
			return wrong(qs[i], "rank gives", index)
		}
	}
	if IsAnswer(err) {
		return wrong(qs[len(indices)], "rank says:", err)
	}
	if err != nil {
		return err
	}
	words, err := sdk.UnrankAll(ctx, f, p, indices)
	for i, v := range words {
		if !v.Equal(qs[i].Word) {
			return wrong(qs[i], "unrank gives", v)
		}
	}
	if IsAnswer(err) {
		return wrong(qs[len(words)], "unrank says:", err)
	}
	return err
}

// IsAnswer reports whether err is one of the SDK's typed errors. Those can be right or wrong;
// any other error means that the family could not be asked.
func IsAnswer(err error) bool {
	for _, kind := range []error{sdk.ErrNotServed, sdk.ErrNotInCode, sdk.ErrEndOfCode, sdk.ErrBadInput, sdk.ErrWrongCode} {
		if errors.Is(err, kind) {
			return true
		}
	}
	return false
}
