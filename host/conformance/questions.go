package conformance

import (
	"context"
	"math/big"
	"math/rand"
	randv2 "math/rand/v2"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// source lets math/big draw from a generator that is quick to seed.
type source struct{ *randv2.PCG }

func newSource(p sdk.Params) rand.Source {
	return source{randv2.NewPCG(uint64(p.N), uint64(series(p)))}
}

func (s source) Int63() int64 { return int64(s.Uint64() >> 1) }
func (source) Seed(int64)     {}

// A question is a word of the code and what the enumeration says about it.
type question struct {
	word  lrm.Word
	index *big.Int
	move  lrm.Move
}

// someQuestions returns words that have a next one in their stretch, shuffled: some at the ends of
// each stretch and some at random.
func (c *subject) someQuestions() []question {
	rng := c.rng()
	var qs []question
	for _, s := range c.stretches {
		moves := s.Moves()
		if len(moves) == 0 {
			continue
		}
		places := []int{0, len(moves) - 1}
		for len(places) < c.questions()/len(c.stretches) {
			places = append(places, rng.Intn(len(moves)))
		}
		slices.Sort(places)
		for _, i := range slices.Compact(places) {
			qs = append(qs, question{word: s.Word(i), index: s.index(i), move: moves[i]})
		}
	}
	return c.shuffled(qs)
}

// allQuestions is someQuestions, or every word but the last if the job asks for that.
func (c *subject) allQuestions() []question {
	if !c.asksEveryWord() {
		return c.someQuestions()
	}
	code := c.stretches[0]
	qs := make([]question, code.Len()-1)
	states := spaceOf(c.p)
	v := code.Word(0)
	for i, m := range code.Moves() {
		qs[i] = question{word: v.Clone(), index: big.NewInt(int64(i)), move: m}
		_ = states.Apply(&v, m) // it was read as legal
	}
	return c.shuffled(qs)
}

func (c *subject) asksEveryWord() bool {
	return c.depth == everyWord && c.complete && c.stretches[0].Len() <= everyWordLimit*c.reach
}

func (c *subject) shuffled(qs []question) []question {
	c.rng().Shuffle(len(qs), func(i, j int) { qs[i], qs[j] = qs[j], qs[i] })
	return qs
}

// inBatches puts the questions in growing batches, so that a slow family can be stopped between them.
func inBatches(ctx context.Context, qs []question, ask func([]question) error) error {
	for done, size := 0, 64; done < len(qs); size = min(2*size, 1024) {
		batch := qs[done:min(done+size, len(qs))]
		if err := ask(batch); err != nil {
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
