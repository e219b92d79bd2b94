package conformance

import (
	"context"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A question is a word of the code and what the enumeration says about it.
type question struct {
	word  lrm.Word
	index *big.Int
	move  lrm.Move
}

// someQuestions returns up to count words that have a next one in their stretch, shuffled: those at
// the ends of each stretch, and some at random.
func (c *subject) someQuestions(count int) []question {
	rng := c.rng()
	each := count / len(c.stretches)
	var qs []question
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
			qs = append(qs, question{word: s.Word(i), index: s.index(i), move: moves[i]})
		}
	}
	rng.Shuffle(len(qs), func(i, j int) { qs[i], qs[j] = qs[j], qs[i] })
	return qs
}

func (c *subject) asksEveryWord() bool {
	return c.depth == everyWord && c.complete && c.stretches[0].Len() <= everyWordLimit*c.reach
}

// allQuestions returns as many as the job asks for.
func (c *subject) allQuestions() []question {
	if c.asksEveryWord() {
		return c.someQuestions(c.stretches[0].Len())
	}
	return c.someQuestions(c.questions())
}

// An asker puts a batch of questions to a family, and returns the first fault in its answers.
type asker func(context.Context, sdk.CodeFamily, sdk.Params, []question) error

// inBatches puts the questions in growing batches, so that a slow family can be stopped between them.
func (c *subject) inBatches(ctx context.Context, f sdk.CodeFamily, qs []question, ask asker) error {
	for done, size := 0, 64; done < len(qs); size = min(2*size, 1024) {
		batch := qs[done:min(done+size, len(qs))]
		if err := ask(ctx, f, c.Params, batch); err != nil {
			return err
		}
		done += len(batch)
		sdk.Report(ctx, sdk.Progress{Stage: "asking", Done: uint64(done), Total: uint64(len(qs))})
	}
	return nil
}

func wordsOf(qs []question) []lrm.Word {
	words := make([]lrm.Word, len(qs))
	for i, q := range qs {
		words[i] = q.word.Clone()
	}
	return words
}

func askNext(ctx context.Context, f sdk.CodeFamily, p sdk.Params, qs []question) error {
	moves, err := sdk.NextAll(ctx, f, p, wordsOf(qs))
	for i, m := range moves {
		if q := qs[i]; m != q.move {
			return fault.In(p, "next", q.index, "the enumeration makes move %d from %s, but next-state gives move %d", q.move, q.word, m)
		}
	}
	if spotcheck.IsAnswer(err) {
		q := qs[len(moves)]
		return fault.In(p, "next", q.index, "the enumeration makes move %d from %s, but next-state says: %v", q.move, q.word, err)
	}
	return err
}

func askRank(ctx context.Context, f sdk.CodeFamily, p sdk.Params, qs []question) error {
	indices, err := sdk.RankAll(ctx, f, p, wordsOf(qs))
	for i, index := range indices {
		if q := qs[i]; index == nil || index.Cmp(q.index) != 0 {
			return q.misplaced(p, "rank gives", index)
		}
	}
	if spotcheck.IsAnswer(err) {
		return qs[len(indices)].misplaced(p, "rank says:", err)
	}
	if err != nil {
		return err
	}
	words, err := sdk.UnrankAll(ctx, f, p, indices)
	for i, v := range words {
		if !v.Equal(qs[i].word) {
			return qs[i].misplaced(p, "unrank gives", v)
		}
	}
	if spotcheck.IsAnswer(err) {
		return qs[len(words)].misplaced(p, "unrank says:", err)
	}
	return err
}

func (q question) misplaced(p sdk.Params, who string, answer any) error {
	return fault.In(p, "rank", q.index, "the enumeration has %s here, but %s %v", q.word, who, answer)
}
