// Package best chooses, among families, the one with the longest cyclic code for an (n, w) or an
// (s,t,n). Under (1,2) that may be a family of constant weight.
//
// The choice depends on the families, the parameters and the limits on memory and searches alone: never on
// a clock, on chance or on the order of the families. A family that crashes or times out is tried once more.
// If it fails again, the choice names it and says that it was made without it.
package best

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
)

// Name is what users type in place of a family's name.
const Name = "best"

// DefaultSearchTime is the limit that holds without [WithSearchTime].
const DefaultSearchTime = supervise.DefaultSearchTime

// WithSearchTime returns a context in which a search that was not named starts only if its own
// estimate is within limit. A limit of 0 leaves out every such search, even one with no estimate.
func WithSearchTime(ctx context.Context, limit time.Duration) context.Context {
	return supervise.WithSearchTime(ctx, limit)
}

// A Choice is a family and its code.
type Choice struct {
	Source host.Source
	// Family is running, and holds whatever code it had to search for. It serves until the next
	// call of the [Chooser].
	Family sdk.CodeFamily
	Info   sdk.Info
	// Params has only those options that the family declares.
	Params sdk.Params
	// Size is the number of words. A large code may only have been sampled.
	Size *big.Int
	// Without names each family that might have won but had no part, and says why: it is broken,
	// its code is wrong, or it would take too long.
	Without []error
	// Elapsed is the time that the choice took, with any search.
	Elapsed time.Duration
}

// Caveat says which families gave no answer, so that another run may choose otherwise. It is empty
// if all answered.
func (c Choice) Caveat() string {
	var silent []string
	for _, err := range c.Without {
		if absent, ok := errors.AsType[absence](err); ok && errors.Is(err, host.ErrBroken) {
			silent = append(silent, absent.family)
		}
	}
	if silent == nil {
		return ""
	}
	return fmt.Sprintf("best chose without %s, which gave no answer, so another run may choose otherwise", strings.Join(silent, " and "))
}

// Verify verifies the chosen code. The result has the time of the choice too, and its caveat.
func (c Choice) Verify(ctx context.Context, o verify.Options) (verify.Result, error) {
	r, err := verify.Family(ctx, c.Family, c.Params, o)
	r.Family = c.Source.Name
	r.Elapsed += c.Elapsed
	r.AddNote(c.Caveat())
	return r, err
}

// A Chooser keeps the families running from one choice to the next. It is not safe for concurrent use.
type Chooser struct {
	group  supervise.Group
	leader *candidate
}

// Start starts the families. One that fails to start twice is left out of every choice.
func Start(ctx context.Context, sources []host.Source) *Chooser {
	group := supervise.StartAll(ctx, sources)
	// On a busy machine the crowd may have held one up, which must not change the choice.
	var late []host.Source
	var started supervise.Group
	for _, e := range group {
		if _, err := e.Family(ctx); err != nil {
			late = append(late, e.Source)
		} else {
			started = append(started, e)
		}
	}
	return &Chooser{group: append(started, supervise.StartAll(ctx, late)...)}
}

// Stop stops the families.
func (c *Chooser) Stop() { c.group.Stop() }

// Choose returns the family with the longest cyclic code for p. Each family gets those options that
// it declares. Constructions are tried before searches, and quick searches before slow ones; a family
// is tried only if it might beat the best so far, and a search only if it estimates that it will end
// within the limit of [WithSearchTime]. Under a height, a family that does not declare heights is
// tried only if every word fits.
//
// If no family has a cyclic code, the error is [sdk.ErrNotServed], or [host.ErrBroken] if a broken
// plugin might have had one.
func (c *Chooser) Choose(ctx context.Context, p sdk.Params) (Choice, error) {
	began := time.Now()
	b, err := bounds.Of(ctx, p)
	if err != nil {
		return Choice{}, err
	}
	c.lead(nil)
	candidates, without, err := c.candidates(ctx, p, b)
	if err != nil {
		return Choice{}, err
	}
	longest := new(big.Int)
	for _, candidate := range candidates {
		if compareSizes(candidate.most, longest) <= 0 {
			continue
		}
		size, err := twice(ctx, candidate.cyclicSize)
		if ctx.Err() != nil {
			return Choice{}, ctx.Err()
		}
		if err != nil {
			without = append(without, candidate.blame(err))
		}
		if size == nil || size.Cmp(longest) <= 0 {
			candidate.release()
			continue
		}
		longest = size
		c.lead(candidate)
	}
	if c.leader == nil {
		return Choice{}, noCode(p, without)
	}
	f, err := c.leader.For(ctx, c.leader.p)
	choice := Choice{
		Source:  c.leader.Source,
		Family:  f,
		Info:    c.leader.Info,
		Params:  c.leader.p,
		Size:    longest,
		Without: without,
		Elapsed: time.Since(began),
	}
	choice.Info.Name = choice.Source.Name
	return choice, err
}

// twice asks again if the plugin broke, since on a busy machine a time-out may be only bad luck.
func twice[T any](ctx context.Context, ask func(context.Context) (T, error)) (T, error) {
	answer, err := ask(ctx)
	if errors.Is(err, host.ErrBroken) {
		return ask(ctx)
	}
	return answer, err
}

func (c *Chooser) lead(leader *candidate) {
	if c.leader != nil {
		c.leader.release()
	}
	c.leader = leader
}

func noCode(p sdk.Params, without []error) error {
	kind := sdk.ErrNotServed
	if errors.Is(errors.Join(without...), host.ErrBroken) {
		kind = host.ErrBroken
	}
	var reason strings.Builder
	fmt.Fprintf(&reason, "no family gives a cyclic code for %v", p)
	for _, err := range without {
		fmt.Fprintf(&reason, "; left out %v", err)
	}
	return sdk.Errorf(kind, "%s; `lrmhost compare %v --all` says why each declines", &reason, p)
}
