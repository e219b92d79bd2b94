package conformance

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// A subject is one code under test, and what its enumeration showed.
type subject struct {
	*suite
	job

	states    space.Space  // nil until the code is loaded
	fault     *fault.Fault // what is wrong with the code or its claims
	stretches []stretch    // the first starts at word 0, and the last ends the code if length is set
	length    *big.Int     // nil if the code is too long to reach its end
	complete  bool         // the first stretch is all of it
}

// rng is the same on every run, so that a failure can be reproduced.
func (c *subject) rng() *rand.Rand {
	return rand.New(rand.NewPCG(uint64(c.Params.N), uint64(c.series)))
}

// last returns the last word that was read, which ends the code if length is set.
func (c *subject) last() spotcheck.Question {
	s := c.stretches[len(c.stretches)-1]
	return spotcheck.Question{Word: s.last(), Index: s.index(s.Len() - 1)}
}

// closingMove returns the move from the last word to the first, if there is one.
func (c *subject) closingMove() (lrm.Move, bool) {
	m, err := c.states.MoveTo(c.last().Word, c.stretches[0].Word(0))
	return m, err == nil
}

// check runs a check, if the code is sound. A fault of the code goes to the check that it breaks.
func (c *subject) check(ctx context.Context, check Check, end time.Duration) (Result, error) {
	return c.runCheck(ctx, check.Name, c.code, end, func(ctx context.Context) error {
		f, err := c.main.Family(ctx)
		if err == nil && c.states == nil {
			err = c.load(ctx, f)
		}
		switch {
		case err != nil:
			return err
		case c.fault == nil:
			return check.ofCode(ctx, c, f)
		case c.fault.Check == check.Name:
			return c.fault
		}
		return unreached("the code fails the check " + c.fault.Check)
	})
}

// load reads the code, and keeps any fault.
func (c *subject) load(ctx context.Context, f sdk.CodeFamily) (err error) {
	c.states, err = c.Space()
	if err == nil {
		err = c.enumerate(ctx, f)
	}
	if errors.Is(err, sdk.ErrNotServed) || errors.Is(err, sdk.ErrBadInput) {
		err = fault.Newf("served", nil, "Parameters accepts, but another call says: %v", err)
	}
	if err != nil && !errors.As(err, &c.fault) {
		c.states = nil
		return err
	}
	return nil
}

// enumerate reads as much of the code as the job allows, and holds the claims against it.
func (c *subject) enumerate(ctx context.Context, f sdk.CodeFamily) error {
	_, ranks := f.(sdk.Ranker)
	if ranks && !c.sized {
		// Reading the code will show the cause of any wrong answer here.
		stated, err := f.Efficiency(ctx, c.Params)
		if err != nil && !spotcheck.IsAnswer(err) {
			return err
		}
		c.setSize(stated.Size)
	}
	limit := c.limit()
	head, err := readSound(ctx, f, c.Params, new(big.Int), limit+1)
	if err != nil {
		return err
	}
	c.stretches = []stretch{head}
	c.complete = head.Len() <= limit
	c.read = max(c.read, head.Len())
	if c.complete {
		return c.verifyWhole(ctx, f)
	}
	if err := c.holdToBounds(ctx, c.claims); err != nil {
		return err
	}
	if c.claims.Size != nil && c.size <= float64(limit) {
		return wrongSize(c.claims.Size, fmt.Sprintf("the code has more than %d words", limit))
	}
	if ranks {
		if err := c.sample(ctx, f); err != nil {
			return err
		}
	}
	return c.loadLaps(ctx, f)
}

// verifyWhole gives the verifier a code that has been read to its end.
func (c *subject) verifyWhole(ctx context.Context, f sdk.CodeFamily) error {
	words := c.stretches[0].Len()
	c.length = big.NewInt(int64(words))
	c.setSize(c.length)
	c.whole = true
	r, err := verify.Family(ctx, replay{CodeFamily: f, subject: c}, c.Params, verify.Options{ExactOnly: true, NoCoverBound: true})
	switch {
	case err != nil:
		return err
	case errors.Is(r.Err, verify.ErrTooLarge) && words*lrm.PathBytesPerWord < int(sdk.MemoryLimit(ctx)/4):
		return fault.Newf("size", nil, "the code has %d words, but Efficiency gives far more", words)
	}
	return r.Err
}

// replay is a family whose claims and whole code are at hand, which spares a slow one the same calls again.
type replay struct {
	sdk.CodeFamily
	subject *subject
}

func (r replay) Info(context.Context) (sdk.Info, error) { return r.subject.main.Info, nil }

func (r replay) Parameters(context.Context, sdk.Params) (sdk.Claims, error) {
	return r.subject.claims, nil
}

func (r replay) Enumerate(ctx context.Context, p sdk.Params, span sdk.Range, sink sdk.Sink) error {
	if span != (sdk.Range{}) {
		return r.CodeFamily.Enumerate(ctx, p, span, sink)
	}
	whole := r.subject.stretches[0]
	if err := sink.Start(whole.Word(0)); err != nil {
		return err
	}
	return sink.Moves(whole.Moves())
}

// sample reads a stretch at random and the last one of a long code with ranks.
func (c *subject) sample(ctx context.Context, f sdk.CodeFamily) error {
	const words = 256
	stated, err := f.Efficiency(ctx, c.Params)
	if err != nil {
		return err
	}
	head := c.stretches[0]
	if stated.Size == nil || stated.Size.Cmp(big.NewInt(int64(head.Len()))) < 0 {
		return wrongSize(stated.Size, fmt.Sprintf("the code has at least %d words", head.Len()))
	}
	last := new(big.Int).Sub(stated.Size, big.NewInt(words))
	middle := new(big.Int).Mul(last, new(big.Int).SetUint64(c.rng().Uint64()))
	middle.Rsh(middle, 64)
	// One word too many is asked for at the end, to see that the code stops.
	for extra, from := range []*big.Int{middle, last} {
		part, err := readSound(ctx, f, c.Params, from, words+extra)
		switch {
		case errors.Is(err, sdk.ErrEndOfCode):
			return wrongSize(stated.Size, "the enumeration has no word "+digits(from))
		case err != nil:
			return err
		case part.Len() > words:
			return wrongSize(stated.Size, "the enumeration goes on past that many words")
		case part.Len() < words:
			return spotcheck.EndsEarly(ctx, f, c.Params, stated.Size, part.index(part.Len()-1), part.last())
		}
		c.stretches = append(c.stretches, part)
	}
	c.length = stated.Size
	return c.holdToEnds(ctx, stated)
}

const tooLong = skip("the code is too long to reach its end without rank and unrank; name its case, or raise --effort")

// The checks that the loading of a code decides need only say whether it got far enough.

func seenInHead(context.Context, *subject, sdk.CodeFamily) error { return nil }

func seenAtEnd(_ context.Context, c *subject, _ sdk.CodeFamily) error {
	if c.length == nil && c.laps != nil {
		return tooLong
	}
	return nil
}

func seenSingleTrack(_ context.Context, c *subject, _ sdk.CodeFamily) error {
	if !c.Bits {
		return skip("only words of bits have tracks")
	}
	if !c.complete && c.laps != nil {
		return skip("a sample cannot decide it")
	}
	return nil
}
