package conformance

import (
	"context"
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func checkServed(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	for _, call := range calls(ctx, f, c.p, c.stretches[0].Word(0), new(big.Int)) {
		if call.name == "Efficiency" && c.size == nil { // it may walk a code of any length
			continue
		}
		switch err := call.do(); {
		case errors.Is(err, sdk.ErrNotServed) || errors.Is(err, sdk.ErrBadInput):
			return failf("Parameters accepts, but %s says: %v", call.name, err)
		case err != nil && !probe.IsAnswer(err):
			return err
		}
	}
	return nil
}

func checkRanges(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	rng := c.rng()
	for k, s := range c.stretches {
		spans := [][2]int{{0, 1}, {s.Len() - 1, 1}, {rng.Intn(s.Len()), 2}, {rng.Intn(s.Len()), 1 + rng.Intn(100)}}
		for _, span := range spans {
			from, length := span[0], min(span[1], s.Len()-span[0])
			part := stretch{s.index(from), lrm.NewPath(s.Word(from))}
			if err := part.Append(s.Moves()[from:][:length-1]...); err != nil {
				return err
			}
			limits := []uint64{uint64(length)}
			if from+length == s.Len() && k == len(c.stretches)-1 && c.size != nil { // it ends the code
				limits = append(limits, uint64(length)+5, 0)
			}
			for _, limit := range limits {
				if err := sameStretch(ctx, f, c.p, part, limit); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func checkNext(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	qs := c.questions()
	for _, q := range append(qs[:min(len(qs), 1):min(len(qs), 1)], qs...) { // the first is asked twice
		if err := probe.CheckNext(ctx, f, c.p, q.index(q.i), q.Word(q.i), q.Moves()[q.i]); err != nil {
			return err
		}
	}
	return nil
}

func checkNextFresh(ctx context.Context, c *subject, _ sdk.CodeFamily) error {
	return c.inFresh(ctx, func(f sdk.CodeFamily) error { return checkNext(ctx, c, f) })
}

func (c *subject) inFresh(ctx context.Context, check func(sdk.CodeFamily) error) error {
	f, err := c.fresh.Family(ctx)
	if err == nil {
		err = check(f)
	}
	if err != nil {
		return freshError{err}
	}
	return nil
}

func checkRank(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	r, ranks := f.(sdk.Ranker)
	if !ranks {
		return skip("the family has no rank and unrank")
	}
	last := c.stretches[len(c.stretches)-1]
	for _, q := range append(c.questions(), question{last, last.Len() - 1}) {
		if err := probe.CheckRank(ctx, r, c.p, q.index(q.i), q.Word(q.i)); err != nil {
			return err
		}
	}
	return nil
}

func checkEnd(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	if c.size == nil {
		return tooLong
	}
	tail := c.stretches[len(c.stretches)-1]
	last, step := tail.Word(tail.Len()-1), tail.index(tail.Len()-1)
	var err error
	if closing, closes := last.MoveTo(c.stretches[0].Word(0)); closes {
		err = probe.CheckNext(ctx, f, c.p, step, last, closing)
	} else {
		err = want(second(f.Next(ctx, c.p, last)), sdk.ErrEndOfCode, "Next from the last word of an open code, %s at index %v,", last, step)
	}
	for _, call := range calls(ctx, f, c.p, last, c.size) {
		if err == nil && (call.name == "Enumerate" || call.name == "Unrank") {
			err = want(call.do(), sdk.ErrEndOfCode, "%s at index %v, just past the last word,", call.name, c.size)
		}
	}
	return err
}

func checkOutside(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	r, ranks := f.(sdk.Ranker)
	if !c.whole && !ranks {
		return tooLong
	}
	asked := 0
	for _, v := range c.nearMisses() {
		if _, in := c.stretches[0].Index(v); in || asked == questions {
			continue
		}
		var index *big.Int
		var err error
		if ranks {
			index, err = r.Rank(ctx, c.p, v)
		}
		if !c.whole && err == nil { // it may be in the code, but then unrank must give it back
			var back lrm.Word
			if back, err = r.Unrank(ctx, c.p, index); err == nil && !back.Equal(v) {
				err = probe.Faultf("", index, "rank puts %s here, where unrank has %s", v, back)
			}
		} else {
			if asked++; ranks {
				err = want(err, sdk.ErrNotInCode, "Rank of %s", v)
			}
			if err == nil {
				err = want(second(f.Next(ctx, c.p, v)), sdk.ErrNotInCode, "Next from %s", v)
			}
		}
		if err != nil {
			return err
		}
	}
	if asked == 0 {
		return skip("no word outside the code was found")
	}
	return nil
}

// nearMisses returns words that may be outside the code: neighbours and rotations of its words,
// which are the hardest to tell, words at random, and those with a short period.
func (c *subject) nearMisses() (words []lrm.Word) {
	rng, n := c.rng(), c.p.N
	if g := lrm.GCD(n, c.p.W); g > 1 {
		ones := make([]int, c.p.W)
		for i := range ones {
			ones[i] = i%g*n/g + i/g
		}
		words = append(words, lrm.NewWord(n, ones...))
	}
	for _, q := range c.questions() {
		v := q.Word(q.i)
		words = append(words, v.Rotate(1+rng.Intn(n-1)), lrm.NewWord(n, rng.Perm(n)[:c.p.W]...))
		for _, j := range rng.Perm(n) {
			if m := lrm.Move(j); m != q.Moves()[q.i] && v.Apply(m) {
				words = append(words, v)
				break
			}
		}
	}
	return words
}
