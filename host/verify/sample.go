package verify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/proof"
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
func (j *job) sample(ctx context.Context, size *big.Int) (facts, error) {
	var heights proof.Heights
	look := func(from *big.Int, words uint64) (*lrm.Path, error) {
		path, err := j.stretch(ctx, from, words, size)
		if err == nil && j.c.HalfWeight {
			heights.Start(path.Word(0))
			heights.Moves(path.Moves())
		}
		return path, err
	}
	head, err := look(new(big.Int), max(stretchWords, j.o.FirstWords))
	if err != nil {
		return facts{}, err
	}
	if _, ranks := j.f.(sdk.Ranker); !ranks {
		if most := j.c.Params.Height; most > 0 && heights.Greatest() > most {
			return facts{}, j.tooTall(ctx, heights.Greatest(), most)
		}
		return facts{}, fmt.Errorf("%w; the first %d words are sound, and without rank and unrank the rest cannot be sampled", j.plan.WhyNot, head.Len())
	}
	rng := rand.New(rand.NewSource(int64(j.seed)))
	for k := 2; k < stretches; k++ {
		sdk.Report(ctx, sdk.Progress{Stage: "sampling", Done: uint64(k), Total: stretches})
		if _, err := look(new(big.Int).Rand(rng, size), stretchWords); err != nil {
			return facts{}, err
		}
	}
	from := new(big.Int).Sub(size, big.NewInt(stretchWords-1)) // asks for one word too many, to see that the code ends
	if from.Sign() < 0 {
		from.SetInt64(0)
	}
	tail, err := look(from, stretchWords)
	if err != nil {
		return facts{}, err
	}
	states, _ := j.c.Space() // the stretches were walked in it
	_, err = states.MoveTo(tail.Word(tail.Len()-1), head.Word(0))
	return facts{
		Verdict:  proof.Verdict{Cyclic: err == nil, Height: heights.Greatest()},
		size:     size,
		method:   BySample,
		coverage: fmt.Sprintf("only %d stretches were walked, with next-state, rank and unrank at three words of each", stretches),
		reason: fmt.Sprintf("%v; %d stretches of up to %d words were sound, and the size is the family's claim",
			j.plan.WhyNot, stretches, max(stretchWords, head.Len())),
	}, nil
}

// stretch checks so many words from an index on, and next, rank and unrank at a few of them.
func (j *job) stretch(ctx context.Context, from *big.Int, words uint64, size *big.Int) (*lrm.Path, error) {
	at := func(i int) *big.Int { return new(big.Int).Add(from, big.NewInt(int64(i))) }
	path, err := spotcheck.Stretch(ctx, j.f, j.c.Params, sdk.Range{From: from, Limit: words})
	if errors.Is(err, sdk.ErrEndOfCode) {
		return nil, fault.Newf("size", nil, "the size is given as %v, but there is no word %v", size, from)
	}
	if err != nil {
		return nil, err
	}
	switch end := at(path.Len()); {
	case end.Cmp(size) > 0:
		return nil, fault.Newf("size", nil, "the size is given as %v, but the stretch from word %v has %d words", size, from, path.Len())
	case end.Cmp(size) < 0 && uint64(path.Len()) < words:
		return nil, spotcheck.EndsEarly(ctx, j.f, j.c.Params, size, at(path.Len()-1), path.Word(path.Len()-1))
	}
	if earlier, later, found := path.FirstRepeat(); found {
		return nil, fault.Repeat(j.c.Params, at(later), at(earlier), path.Word(later))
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
	f := spotcheck.Singly(j.f)
	q := spotcheck.Question{Word: path.Word(i), Index: step}
	if i < path.Len()-1 {
		q.Move = path.Moves()[i]
		if err := spotcheck.Next(ctx, f, j.c.Params, q); err != nil {
			return err
		}
	}
	if _, ranks := f.(sdk.Ranker); ranks {
		return spotcheck.Rank(ctx, f, j.c.Params, q)
	}
	return nil
}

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
