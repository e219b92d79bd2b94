package conformance

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A subject is one code under test, and what its enumeration showed.
type subject struct {
	*suite
	job

	loaded    bool
	wrong     *fault.Fault // what is wrong with the code or its claims
	stretches []stretch    // the first starts at word 0, and the last ends the code if length is set
	length    *big.Int     // nil if the code is too long to reach its end
	complete  bool         // the first stretch is all of it
}

// rng is the same on every run, so that a failure can be reproduced.
func (c *subject) rng() *rand.Rand { return rand.New(newSource(c.p)) }

func (c *subject) lastWord() lrm.Word {
	tail := c.stretches[len(c.stretches)-1]
	return tail.Word(tail.Len() - 1)
}

// closingMove returns the move from the last word to the first, if there is one.
func (c *subject) closingMove() (lrm.Move, bool) {
	m, err := spaceOf(c.p).MoveTo(c.lastWord(), c.stretches[0].Word(0))
	return m, err == nil
}

func (c *subject) load(ctx context.Context) (sdk.CodeFamily, error) {
	f, err := c.main.Family(ctx)
	if err != nil {
		return nil, err
	}
	if c.loaded {
		return f, nil
	}
	err = c.enumerate(ctx, f)
	if errors.Is(err, sdk.ErrNotServed) || errors.Is(err, sdk.ErrBadInput) {
		err = fault.Newf("served", nil, "Parameters accepts, but another call says: %v", err)
	}
	if err != nil && !errors.As(err, &c.wrong) {
		return nil, err
	}
	c.loaded = true
	return f, nil
}

// enumerate reads as much of the code as the job allows, and holds the claims against it.
func (c *subject) enumerate(ctx context.Context, f sdk.CodeFamily) error {
	// A short code tells which of its claims is the false one.
	if allWords(c.p) > wholeWords {
		if err := holdToBounds(ctx, c.p, c.claims); err != nil {
			return err
		}
	}
	_, ranks := f.(sdk.Ranker)
	if ranks && !c.sized {
		// Reading the code will show the cause of any wrong answer here.
		stated, err := f.Efficiency(ctx, c.p)
		if err != nil && !spotcheck.IsAnswer(err) {
			return err
		}
		if err == nil && stated.Size != nil && stated.Size.Sign() > 0 {
			c.setSize(stated.Size)
		}
	}
	limit := c.limit()
	head, err := readDistinct(ctx, f, c.p, new(big.Int), limit+1)
	if err != nil {
		return err
	}
	c.stretches = []stretch{head}
	c.complete = head.Len() <= limit
	c.read = max(c.read, head.Len())
	switch {
	case c.complete:
		return c.verifyWhole(ctx, f, head)
	case c.claims.Size != nil && c.claims.Size.Cmp(big.NewInt(int64(limit))) <= 0:
		return wrongSize(c.claims.Size, fmt.Sprintf("the code has more than %d words", limit))
	case ranks:
		return c.sample(ctx, f)
	}
	return nil
}

// verifyWhole gives the verifier a code that has been read to its end.
func (c *subject) verifyWhole(ctx context.Context, f sdk.CodeFamily, code stretch) error {
	c.length = big.NewInt(int64(code.Len()))
	c.setSize(c.length)
	c.whole = true
	known := replay{CodeFamily: f, info: c.main.Info, claims: c.claims, code: code.Path}
	r, err := verify.Family(ctx, known, c.p, verify.Options{ExactOnly: true, NoCoverBound: true})
	switch {
	case err != nil:
		return err
	case errors.Is(r.Err, verify.ErrTooLarge) && code.Len()*lrm.PathBytesPerWord < int(sdk.MemoryLimit(ctx)/4):
		return fault.Newf("size", nil, "the code has %d words, but Efficiency gives far more", code.Len())
	}
	return r.Err
}

// replay is a family whose claims and whole code are at hand, which spares a slow one the same calls again.
type replay struct {
	sdk.CodeFamily
	info   sdk.Info
	claims sdk.Claims
	code   *lrm.Path
}

func (r replay) Info(context.Context) (sdk.Info, error) { return r.info, nil }

func (r replay) Parameters(context.Context, sdk.Params) (sdk.Claims, error) { return r.claims, nil }

func (r replay) Enumerate(ctx context.Context, p sdk.Params, span sdk.Range, sink sdk.Sink) error {
	if span.From != nil && span.From.Sign() != 0 {
		return r.CodeFamily.Enumerate(ctx, p, span, sink)
	}
	moves := r.code.Moves()
	if span.Limit > 0 {
		moves = moves[:min(uint64(len(moves)), span.Limit-1)]
	}
	if err := sink.Start(r.code.Word(0)); err != nil {
		return err
	}
	return sink.Moves(moves)
}

// sample reads a stretch at random and the last one of a long code with ranks.
func (c *subject) sample(ctx context.Context, f sdk.CodeFamily) error {
	const words = 256
	stated, err := f.Efficiency(ctx, c.p)
	if err != nil {
		return err
	}
	head := c.stretches[0]
	if stated.Size == nil || stated.Size.Cmp(big.NewInt(int64(head.Len()))) < 0 {
		return wrongSize(stated.Size, fmt.Sprintf("the code has at least %d words", head.Len()))
	}
	last := new(big.Int).Sub(stated.Size, big.NewInt(words))
	// One word too many is asked for at the end, to see that the code stops.
	for extra, from := range []*big.Int{new(big.Int).Rand(c.rng(), last), last} {
		part, err := readDistinct(ctx, f, c.p, from, words+extra)
		if errors.Is(err, sdk.ErrEndOfCode) || err == nil && part.Len() != words {
			return wrongSize(stated.Size, "the code does not end there")
		}
		if err != nil {
			return err
		}
		c.stretches = append(c.stretches, part)
	}
	c.length = stated.Size
	return c.holdToEnds(ctx, stated)
}

const tooLong = skip("the code is too long to reach its end without rank and unrank")

// The checks that the loading of a code decides need only say whether it got far enough.

func seenInHead(context.Context, *subject, sdk.CodeFamily) error { return nil }

func seenAtEnd(_ context.Context, c *subject, _ sdk.CodeFamily) error {
	if c.length == nil {
		return tooLong
	}
	return nil
}

func seenInWhole(_ context.Context, c *subject, _ sdk.CodeFamily) error {
	if c.p.HasScheme() && !c.p.Scheme.IsBinary() {
		return skip("only words of bits have tracks")
	}
	if !c.complete {
		return skip("a sample cannot decide it")
	}
	return nil
}

// apply runs a check, if the code is sound. A fault of the code goes to the check that it breaks.
func (c *subject) apply(ctx context.Context, check Check) error {
	f, err := c.load(ctx)
	switch {
	case err != nil:
		return err
	case c.wrong == nil:
		return check.code(ctx, c, f)
	case c.wrong.Check == check.Name:
		return c.wrong
	}
	return unreached("the code fails the check " + c.wrong.Check)
}
