// Package spotcheck holds single answers of a family against its enumeration, for verification and conformance.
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

// Next returns a [*fault.Fault] unless next-state makes the move want from v, the word at a step.
func Next(ctx context.Context, f sdk.CodeFamily, p sdk.Params, step *big.Int, v lrm.Word, want lrm.Move) error {
	switch m, err := f.Next(ctx, p, v.Clone()); {
	case IsAnswer(err):
		return fault.In(p, "next", step, "the enumeration makes move %d from %s, but next-state says: %v", want, fault.Near{Word: v, Move: want}, err)
	case err == nil && m != want:
		return fault.In(p, "next", step, "the enumeration makes move %d from %s, but next-state gives move %d", want, fault.Near{Word: v, Move: want}, m)
	default:
		return err
	}
}

// Rank returns a [*fault.Fault] unless rank and unrank both place v at a step.
func Rank(ctx context.Context, r sdk.Ranker, p sdk.Params, step *big.Int, v lrm.Word) error {
	switch got, err := r.Rank(ctx, p, v.Clone()); {
	case IsAnswer(err):
		return fault.In(p, "rank", step, "the enumeration has %s here, but rank says: %v", v, err)
	case err != nil:
		return err
	case got == nil || got.Cmp(step) != 0:
		return fault.In(p, "rank", step, "the enumeration has %s here, but rank gives %v", v, got)
	}
	switch got, err := r.Unrank(ctx, p, new(big.Int).Set(step)); {
	case IsAnswer(err):
		return fault.In(p, "rank", step, "the enumeration has %s here, but unrank says: %v", v, err)
	case err == nil && !got.Equal(v):
		return fault.In(p, "rank", step, "the enumeration has %s here, but unrank gives %s", v, got)
	default:
		return err
	}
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
