// Package verify checks codes exactly. It believes nothing that a family says: each figure of a
// verified [Result] is computed from the moves, and each claim is held against them.
package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/method"
	"github.com/lrmhost/lrmhost/host/internal/standin"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
)

// ErrTooLarge is the cause of a [Failed] result for a code that could be neither checked whole
// nor sampled.
var ErrTooLarge = fault.ErrTooLarge

// Options adjust a verification. The zero Options are ready to use.
type Options struct {
	// Tee receives the very stream that is checked, if the check is exact. It is a sound code only
	// if the result is [Verified]. With a Tee, an exact check walks every word.
	Tee sdk.Sink
	// TeeLaps receives the very laps that are checked. They are a sound code only if the result is
	// [Verified] and [Result.OnLaps].
	TeeLaps sdk.LapSink
	// EveryWord walks every word even of a code with laps, and holds the laps against them if both
	// fit in memory. A code too large for the walk fails with [ErrTooLarge].
	EveryWord bool
	// SpotCheck also asks next-state, rank and unrank about a few words, where that is cheap.
	SpotCheck bool
	// MaxWords, unless 0, is the size above which a code is sampled even if it fits in memory.
	MaxWords uint64
	// MaxNecklaces lets a code above MaxWords still be proved on its laps, up to this many necklaces.
	MaxNecklaces uint64
	// FirstWords is the length of a sample's first stretch, if that is to be longer than the others.
	FirstWords uint64
	// Reserved is how many bytes of the memory limit the caller needs for itself meanwhile.
	Reserved uint64
	// ExactOnly turns sampling off: a code too large for an exact check fails with [ErrTooLarge].
	ExactOnly bool
	// Seed fixes the places that are sampled. With 0 they are drawn afresh.
	Seed uint64
	// NoCoverBound leaves the number of states as the bound of a scheme, and the colours as that of a
	// height, which can save seconds.
	NoCoverBound bool
}

// Family checks the code that f gives for p. The check is exact if it fits in [sdk.MemoryLimit],
// and otherwise samples the code. A family serves cases that it does not declare as [Serve] says.
//
// Whatever f does wrong is in the Result. The error is only for a context that ended, or
// [sdk.ErrBadInput] for parameters that are impossible or options that f refuses.
func Family(ctx context.Context, f sdk.CodeFamily, p sdk.Params, o Options) (Result, error) {
	r := Result{Params: p}
	if _, err := p.Space(); err != nil {
		return r, err
	}
	began := time.Now()
	j := &job{f: f, o: o, seed: cmp.Or(o.Seed, rand.Uint64())}
	err := j.run(ctx, &r)
	r.Elapsed = time.Since(began)
	if err == nil && !o.NoCoverBound {
		err = r.tighten(ctx)
	}
	var wrong *Fault
	switch {
	case ctx.Err() != nil:
		return Result{}, ctx.Err()
	case err == nil:
		return r, nil
	case !j.served && errors.Is(err, sdk.ErrBadInput) && len(p.Options) > 0:
		return r, err
	case !j.served && errors.Is(err, sdk.ErrNotServed):
		r.Status = Unsupported
	case errors.As(err, &wrong):
		r.Status = Invalid
	case errors.Is(err, sdk.ErrWrongCode):
		r.Status = Invalid
		err = fault.Newf("moves", nil, "%v", err)
	default:
		r.Status = Failed
	}
	r.Reason = err.Error()
	r.Err = err
	return r, nil
}

// Memory estimates the bytes that an exact check needs, on laps or word by word, for sharing a budget
// among checks. The size is nil if it is not known. The estimate is +Inf if no memory would do.
func Memory(p sdk.Params, size *big.Int, onLaps bool) float64 {
	s := method.Situation{Case: cases.Resolve(p), Size: size, Limit: math.MaxUint64, Ranks: true, PreferLaps: true}
	s.HasLaps = onLaps && s.Case.FixedWeight
	if states, err := p.Space(); size == nil && err == nil {
		s.Size, _ = states.Count(context.Background()) // nil if they are uncounted
	}
	plan := method.Choose(s)
	if plan.Laps != s.HasLaps {
		return math.Inf(1)
	}
	return s.Share(plan)
}

// A job is one verification.
type job struct {
	f      sdk.CodeFamily
	c      cases.Case // as the family is asked, which for a stand-in is not the caller's case
	o      Options
	seed   uint64
	served bool
	claims []sdk.Claims
	plan   method.Plan
}

func (j *job) run(ctx context.Context, r *Result) error {
	info, err := j.f.Info(ctx)
	if err != nil {
		return err
	}
	r.Family = info.Name
	r.Version = info.Version
	f, p, err := standin.Route(ctx, j.f, r.Params)
	if err != nil {
		return err
	}
	j.f = f
	j.c = cases.Resolve(p)
	if p.W != r.Params.W {
		r.Note = fmt.Sprintf("the code has constant weight %d", p.W)
	}
	if err := j.askClaims(ctx); err != nil {
		return err
	}
	j.served = true
	// The size comes first, so that one pass can check everything, the single track included.
	stated, err := j.askSize(ctx)
	if err != nil {
		return err
	}
	situation, err := j.situation(ctx, stated.Size)
	if err != nil {
		return err
	}
	seen, err := j.check(ctx, situation)
	if err != nil {
		return err
	}
	if err := j.holdHeight(ctx, r.Params, seen); err != nil {
		j.served = false // a stand-in's code that is too tall is no fault
		return err
	}
	if err := j.askClaims(ctx); err != nil { // a family may claim more once it has built the code
		return err
	}
	b, err := bounds.Of(ctx, p)
	if err != nil {
		return err
	}
	if err := j.holdClaims(stated, seen, b); err != nil {
		return err
	}
	if seen.method != BySample {
		covered, err := j.spotCheck(ctx, seen.size)
		if err != nil {
			return err
		}
		seen.coverage += "; " + covered
	}
	if p.W != r.Params.W || p.Height != r.Params.Height {
		b, err = bounds.Of(ctx, r.Params)
		if err != nil {
			return err
		}
	}
	r.accept(j.c, seen, b)
	return nil
}

func (j *job) askSize(ctx context.Context) (sdk.Efficiency, error) {
	stated, err := j.f.Efficiency(ctx, j.c.Params)
	switch {
	case errors.Is(err, sdk.ErrWrongCode):
		return stated, j.confirm(ctx, err)
	case err == nil && (stated.Size == nil || stated.Size.Sign() <= 0):
		return stated, fault.Newf("size", nil, "the size is given as %v, but a code has at least one word", stated.Size)
	}
	return stated, err
}
