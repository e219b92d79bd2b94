package conformance

import (
	"context"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
)

// someQuestions returns up to count words that have a next one in their stretch, shuffled: those at
// the ends of each stretch, and some at random.
func (c *subject) someQuestions(count int) []spotcheck.Question {
	rng := c.rng()
	each := count / len(c.stretches)
	var qs []spotcheck.Question
	for _, s := range c.stretches {
		moves := s.Moves()
		places := upwards(min(len(moves), each))
		if len(moves) > each {
			for i := range places[1:] {
				places[1+i] = rng.IntN(len(moves))
			}
			places[1] = len(moves) - 1
			slices.Sort(places)
		}
		for _, i := range slices.Compact(places) {
			qs = append(qs, spotcheck.Question{Word: s.Word(i), Index: s.index(i), Move: moves[i]})
		}
	}
	rng.Shuffle(len(qs), func(i, j int) { qs[i], qs[j] = qs[j], qs[i] })
	return qs
}

func (c *subject) asksEveryWord() bool {
	return c.depth == everyWord && c.complete && c.stretches[0].Len() <= everyWordLimit*c.reach
}

// allQuestions returns as many as the job asks for.
func (c *subject) allQuestions() []spotcheck.Question {
	if c.asksEveryWord() {
		return c.someQuestions(c.stretches[0].Len())
	}
	return c.someQuestions(c.questions())
}

// An asker puts a batch of questions to a family, and returns the first fault in its answers.
type asker func(context.Context, sdk.CodeFamily, sdk.Params, ...spotcheck.Question) error

// inBatches puts the questions in growing batches, so that a slow family can be stopped between them.
func (c *subject) inBatches(ctx context.Context, f sdk.CodeFamily, qs []spotcheck.Question, ask asker) error {
	for done, size := 0, 64; done < len(qs); size = min(2*size, 1024) {
		batch := qs[done:min(done+size, len(qs))]
		if err := ask(ctx, f, c.Params, batch...); err != nil {
			return err
		}
		done += len(batch)
		sdk.Report(ctx, sdk.Progress{Stage: "asking", Done: uint64(done), Total: uint64(len(qs))})
	}
	return nil
}
