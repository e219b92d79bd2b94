package conformance

import (
	"context"
	"errors"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func checkServed(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	if c.depth == batchesOnly { // reading the code has made the main calls
		return nil
	}
	for _, call := range calls(ctx, f, c.Params, c.stretches[0].Word(0)) {
		if call.name == "Efficiency" && c.length == nil { // it may walk a code of any length
			continue
		}
		switch err := call.do(); {
		case errors.Is(err, sdk.ErrNotServed) || errors.Is(err, sdk.ErrBadInput):
			return failf("Parameters accepts, but %s says: %v", call.name, err)
		case err != nil && !spotcheck.IsAnswer(err):
			return err
		}
	}
	return nil
}

func checkRanges(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	rng := c.rng()
	for k, s := range c.stretches {
		spans := [][2]int{{s.Len() - 1, 1}, {rng.IntN(s.Len()), 2 + rng.IntN(100)}}
		if c.depth == thorough {
			spans = append(spans, [2]int{0, 1}, [2]int{rng.IntN(s.Len()), 2}, [2]int{0, wholeWords})
		}
		for _, span := range spans {
			part := s.part(c.states, span[0], span[1])
			limits := []int{part.Len()}
			if span[0]+part.Len() == s.Len() && k == len(c.stretches)-1 && c.length != nil { // it ends the code
				limits = []int{part.Len() + 5, 0}
			}
			for _, limit := range limits {
				if err := sameStretch(ctx, f, c.Params, part, limit); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func checkNext(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	qs := c.allQuestions()
	// The first is asked twice, and once by itself, since a plugin may answer batches in another way.
	if len(qs) > 0 && c.depth != batchesOnly {
		if err := spotcheck.Next(ctx, spotcheck.Singly(f), c.Params, qs[0]); err != nil {
			return err
		}
	}
	err := c.inBatches(ctx, f, qs, spotcheck.Next)
	c.everyWord = c.everyWord || err == nil && c.asksEveryWord()
	return err
}

func checkNextFresh(ctx context.Context, c *subject, _ sdk.CodeFamily) error {
	f, err := c.fresh.Family(ctx)
	if err != nil {
		return err
	}
	return checkNext(ctx, c, f)
}

func checkRank(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	if _, ranks := f.(sdk.Ranker); !ranks {
		return skip("the family has no rank and unrank")
	}
	if err := spotcheck.Rank(ctx, spotcheck.Singly(f), c.Params, c.last()); err != nil {
		return err
	}
	return c.inBatches(ctx, f, c.allQuestions(), spotcheck.Rank)
}

func checkEnd(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	if c.length == nil {
		return tooLong
	}
	last := c.last()
	var err error
	if closing, closes := c.closingMove(); closes {
		last.Move = closing
		err = spotcheck.Next(ctx, spotcheck.Singly(f), c.Params, last)
	} else {
		err = want(second(f.Next(ctx, c.Params, last.Word)), sdk.ErrEndOfCode,
			"Next from the last word of an open code, %s at index %v,", fault.Show(c.Params, last.Word), last.Index)
	}
	for _, call := range callsOn(ctx, f, c.Params, last.Word, c.length) {
		if err == nil && (call.name == "Enumerate" || call.name == "Unrank") {
			err = want(call.do(), sdk.ErrEndOfCode, "%s at index %v, just past the last word,", call.name, c.length)
		}
	}
	return err
}

func checkOutside(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	if c.length == nil {
		return tooLong
	}
	asked := 0
	for _, v := range c.nearMisses() {
		if _, in := c.stretches[0].Index(v); in {
			continue
		}
		outside, err := c.askOutside(ctx, f, v)
		if err != nil {
			return err
		}
		if outside {
			asked++
		}
		if asked == c.questions()/2 {
			break
		}
	}
	if asked == 0 {
		return skip("no word outside the code was found")
	}
	return nil
}

// askOutside checks the answers for a word that is not among those read, and says whether it is
// outside the code.
func (c *subject) askOutside(ctx context.Context, f sdk.CodeFamily, v lrm.Word) (bool, error) {
	if r, ranks := f.(sdk.Ranker); ranks {
		index, err := r.Rank(ctx, c.Params, v)
		if err == nil && !c.complete { // it may be in the code, but then unrank must give it back
			back, err := r.Unrank(ctx, c.Params, index)
			if err == nil && !back.Equal(v) {
				err = fault.In(c.Params, "", index, "rank puts %s here, where unrank has %s", v, back)
			}
			return false, err
		}
		if err := want(err, sdk.ErrNotInCode, "Rank of %s", fault.Show(c.Params, v)); err != nil {
			return true, err
		}
	}
	return true, want(second(f.Next(ctx, c.Params, v)), sdk.ErrNotInCode, "Next from %s", fault.Show(c.Params, v))
}
