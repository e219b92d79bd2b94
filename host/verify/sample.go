package verify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	stretches    = 16
	stretchWords = 4096
)

// sample checks stretches of a code: its two ends and some at random. Without ranks a family can
// reach a far place only by walking there, so then it checks the first stretch alone.
func (j *job) sample(ctx context.Context, size *big.Int, why string) (facts, error) {
	head, err := j.stretch(ctx, new(big.Int), size)
	if err != nil {
		return facts{}, err
	}
	if _, ranks := j.f.(sdk.Ranker); !ranks {
		return facts{}, sdk.Errorf(ErrTooLarge, "%s; the first %d words are sound, and without rank and unrank the rest cannot be sampled", why, head.Len())
	}
	rng := rand.New(rand.NewSource(int64(j.seed)))
	for k := 2; k < stretches; k++ {
		sdk.Report(ctx, sdk.Progress{Stage: "sampling", Done: uint64(k), Total: stretches})
		if _, err := j.stretch(ctx, new(big.Int).Rand(rng, size), size); err != nil {
			return facts{}, err
		}
	}
	from := new(big.Int).Sub(size, big.NewInt(int64(head.Len())))
	if from.Sign() > 0 {
		from.Add(from, big.NewInt(1)) // asks for one word too many, to see that the code ends
	}
	tail, err := j.stretch(ctx, from, size)
	if err != nil {
		return facts{}, err
	}
	seen := facts{method: BySample, size: size}
	seen.coverage = fmt.Sprintf("only %d stretches were walked, with next-state, rank and unrank at three words of each", stretches)
	states, _ := j.p.Space() // the stretches were walked in it
	_, err = states.MoveTo(tail.Word(tail.Len()-1), head.Word(0))
	seen.cyclic = err == nil
	seen.reason = fmt.Sprintf("%s; %d stretches of up to %d words were sound, and the size is the family's claim", why, stretches, stretchWords)
	return seen, nil
}

// stretch checks the words from an index on, and next, rank and unrank at a few of them.
func (j *job) stretch(ctx context.Context, from, size *big.Int) (*lrm.Path, error) {
	at := func(i int) *big.Int { return new(big.Int).Add(from, big.NewInt(int64(i))) }
	path, err := spotcheck.Stretch(ctx, j.f, j.p, sdk.Range{From: from, Limit: stretchWords})
	if errors.Is(err, sdk.ErrEndOfCode) {
		return nil, fault.Newf("size", nil, "the size is given as %v, but there is no word %v", size, from)
	}
	if err != nil {
		return nil, err
	}
	if end := at(path.Len()); end.Cmp(size) > 0 || end.Cmp(size) < 0 && path.Len() < stretchWords {
		return nil, fault.Newf("size", nil, "the size is given as %v, but the stretch from word %v has %d words", size, from, path.Len())
	}
	if earlier, later, found := path.FirstRepeat(); found {
		return nil, repeat(j.p, at(later), at(earlier), path.Word(later))
	}
	for _, i := range []int{0, path.Len() / 2, path.Len() - 1} {
		if err := j.checkAnswers(ctx, at(i), path, i); err != nil {
			return nil, err
		}
	}
	return path, nil
}

// checkAnswers holds next-state, rank and unrank against word i of a path, which is at a step of the code.
func (j *job) checkAnswers(ctx context.Context, step *big.Int, path *lrm.Path, i int) error {
	if i < path.Len()-1 {
		if err := spotcheck.Next(ctx, j.f, j.p, step, path.Word(i), path.Moves()[i]); err != nil {
			return err
		}
	}
	if r, ranks := j.f.(sdk.Ranker); ranks {
		return spotcheck.Rank(ctx, r, j.p, step, path.Word(i))
	}
	return nil
}
