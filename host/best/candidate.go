package best

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/standin"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	// firstWords is how many words are read of any code. A longer one is proved on its laps, if it
	// has at most maxNecklaces, and is otherwise sampled.
	firstWords   = 1 << 20
	maxNecklaces = 1 << 24
	// maxWalked is the size up to which a code without rank and unrank, which cannot be sampled, is walked.
	maxWalked = 1 << 22
	// idleBytes is the most memory that a family may keep once it is not needed.
	idleBytes = 64 << 20
)

// A candidate is a family that may have a cyclic code.
type candidate struct {
	*supervise.Runner
	p      sdk.Params
	claims sdk.Claims
	// most is the size that the family claims, or else the bound. It is nil if there is neither.
	most *big.Int
}

// candidates asks every family for its claims, and returns those worth trying, in the order to try them.
func (c *Chooser) candidates(ctx context.Context, p sdk.Params, b bounds.Bounds) (list []*candidate, without []error, err error) {
	for _, e := range c.group {
		_, _ = e.Family(ctx) // options are checked against running families, and Claims meets any error again
	}
	if err := c.group.CheckOptions(ctx, []sdk.Params{p}); err != nil {
		return nil, nil, err
	}
	for _, e := range c.group {
		if _, err := e.Family(ctx); err == nil && !e.Covers(p) {
			continue
		}
		candidate := &candidate{Runner: e, p: e.Own(p)}
		claims, err := twice(ctx, candidate.ask)
		candidate.claims = claims
		candidate.most = cmp.Or(claims.Size, candidate.most, b.Cyclic.Size)
		switch {
		case errors.Is(err, sdk.ErrNotServed), claims.Cyclic == sdk.No:
		case err != nil:
			without = append(without, candidate.blame(err))
		case compareSizes(candidate.most, b.Cyclic.Size) <= 0:
			list = append(list, candidate)
		case claims.Cyclic == sdk.Yes || claims.Size.Cmp(b.Path.Size) > 0: // any other may be a sound open code
			err = fmt.Errorf("it claims %s for a cycle", fault.Above(claims.Size, b.Cyclic.Size))
			without = append(without, candidate.blame(err))
		}
	}
	slices.SortFunc(list, func(a, b *candidate) int {
		return cmp.Or(
			trueFirst(!a.Info.Search, !b.Info.Search),
			trueFirst(a.claims.Size != nil, b.claims.Size != nil),
			compareSizes(b.most, a.most),
			trueFirst(a.Info.Ranks, b.Info.Ranks),
			trueFirst(a.claims.SingleTrack == sdk.Yes, b.claims.SingleTrack == sdk.Yes),
			cmp.Compare(a.seconds(), b.seconds()),
			cmp.Compare(a.Source.Name, b.Source.Name),
		)
	})
	return list, without, ctx.Err()
}

// ask returns the family's claims. If its code has one weight under (1,2,n), most becomes that weight's bound.
func (c *candidate) ask(ctx context.Context) (sdk.Claims, error) {
	claims, err := c.Claims(ctx, c.p)
	if err != nil || claims.Size != nil || c.Info.Covers(c.p) {
		return claims, err
	}
	f, err := c.For(ctx, c.p)
	if err != nil {
		return claims, err
	}
	_, atWeight, err := standin.Route(ctx, f, c.p)
	if err != nil {
		return claims, err
	}
	b, err := bounds.Of(ctx, atWeight)
	c.most = b.Cyclic.Size
	return claims, err
}

// compareSizes takes nil for a size without bound.
func compareSizes(a, b *big.Int) int {
	if a == nil || b == nil {
		return trueFirst(a != nil, b != nil)
	}
	return a.Cmp(b)
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// seconds puts a search that gives no estimate after those that do.
func (c *candidate) seconds() float64 {
	if c.Info.Search && c.claims.Seconds == 0 {
		return math.Inf(1)
	}
	return c.claims.Seconds
}

// An absence is why a family had no part in a choice.
type absence struct {
	family string
	cause  error
}

func (a absence) Error() string { return a.family + ": " + a.cause.Error() }

func (a absence) Unwrap() error { return a.cause }

func (c *candidate) blame(err error) error { return absence{family: c.Source.Name, cause: err} }

// release frees the memory of a large code.
func (c *candidate) release() {
	if c.claims.Memory > idleBytes {
		c.Stop()
	}
}

// cyclicSize makes the code and checks it, whole if that is quick. It returns nil for an open code.
func (c *candidate) cyclicSize(ctx context.Context) (*big.Int, error) {
	if err := c.TooSlow(ctx, c.p, c.claims); err != nil {
		return nil, err
	}
	options := verify.Options{MaxWords: firstWords, FirstWords: firstWords, MaxNecklaces: maxNecklaces, Seed: 1, NoCoverBound: true}
	if !c.Info.Ranks {
		options.MaxWords = maxWalked
		if err := c.countable(ctx); err != nil {
			return nil, err
		}
	}
	r, err := c.Verify(ctx, c.p, options)
	switch {
	case err != nil:
		return nil, err
	case errors.Is(r.Err, verify.ErrTooLarge) && c.claims.Size != nil && c.claims.Cyclic == sdk.Yes:
		return c.claims.Size, nil // its first stretch was sound
	case errors.Is(r.Err, verify.ErrTooLarge):
		return nil, errUnclaimed
	case r.Status == verify.Invalid:
		return nil, fmt.Errorf("its code is invalid: %w", r.Err)
	case r.Cyclic:
		return r.Size, nil
	}
	return nil, r.Err
}

var errUnclaimed = errors.New("its code is too long to walk; it must claim its size and that it is cyclic, or offer rank and unrank")

// countable refuses a code whose size could be learnt only by a walk that might never end.
func (c *candidate) countable(ctx context.Context) error {
	if c.claims.Size != nil || compareSizes(c.most, big.NewInt(maxWalked)) <= 0 {
		return nil
	}
	f, err := c.For(ctx, c.p)
	if err != nil {
		return err
	}
	words := 0
	err = sdk.Walk(c.Label(ctx, c.p), f, c.p, sdk.Range{Limit: maxWalked + 1}, func(lrm.Word) bool {
		words++
		return true
	})
	c.Saw(err)
	if err == nil && words > maxWalked {
		return errUnclaimed
	}
	return err
}
