// Package verify checks codes exactly. It believes nothing that a family says: each figure of a
// verified [Result] is computed from the moves, and each claim is held against them.
package verify

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// ErrTooLarge is the cause of a [Failed] result for a code that could be neither checked whole
// nor sampled.
var ErrTooLarge = errors.New("the code is too large to check")

// Options adjust a verification. The zero Options are ready to use.
type Options struct {
	// Tee receives the very stream that is checked, if the check is exact. It is a sound code only
	// if the result is [Verified].
	Tee sdk.Sink
	// MaxWords, unless 0, is the size above which a code is sampled even if it fits in memory.
	MaxWords uint64
	// ExactOnly turns sampling off: a code too large for an exact check fails with [ErrTooLarge].
	ExactOnly bool
	// Seed fixes the places that are sampled. With 0 they are drawn afresh.
	Seed uint64
}

// Family checks the code that f gives for p. The check is exact if it fits in [sdk.MemoryLimit],
// and otherwise samples the code.
//
// Whatever f does wrong is in the Result. The error is only for a context that ended, or
// [sdk.ErrBadInput] for parameters that are impossible or options that f refuses.
func Family(ctx context.Context, f sdk.CodeFamily, p sdk.Params, o Options) (Result, error) {
	r := Result{Params: p}
	if err := lrm.CheckParams(p.N, p.W); err != nil {
		return r, sdk.Errorf(sdk.ErrBadInput, "%v", err)
	}
	began := time.Now()
	j := &job{f: f, p: p, o: o}
	err := j.run(ctx, &r)
	r.Elapsed = time.Since(began)
	var fault *Fault
	switch {
	case ctx.Err() != nil:
		return Result{}, ctx.Err()
	case err == nil:
		return r, nil
	case !j.served && errors.Is(err, sdk.ErrBadInput) && len(p.Options) > 0:
		return r, err
	case !j.served && errors.Is(err, sdk.ErrNotServed):
		r.Status = Unsupported
	case errors.As(err, &fault):
		r.Status = Invalid
	case errors.Is(err, sdk.ErrWrongCode):
		r.Status, err = Invalid, probe.Faultf("moves", nil, "%v", err)
	default:
		r.Status = Failed
	}
	r.Reason, r.Err = err.Error(), err
	return r, nil
}

type job struct {
	f      sdk.CodeFamily
	p      sdk.Params
	o      Options
	served bool
	claims sdk.Claims
	bounds bounds.Bounds
}

func (j *job) run(ctx context.Context, r *Result) error {
	info, err := j.f.Info(ctx)
	if err != nil {
		return err
	}
	r.Family, r.Version = info.Name, info.Version
	if j.claims, err = j.f.Parameters(ctx, j.p); err != nil {
		return err
	}
	j.served = true
	if j.bounds, err = bounds.For(j.p.N, j.p.W); err != nil {
		return err
	}
	// The size comes first, so that one pass can check everything, the single track included.
	stated, err := j.f.Efficiency(ctx, j.p)
	if errors.Is(err, sdk.ErrWrongCode) {
		return j.confirm(ctx, err)
	}
	if err != nil {
		return err
	}
	if stated.Size == nil || stated.Size.Sign() <= 0 {
		return probe.Faultf("size", nil, "the size is given as %v, but a code has at least one word", stated.Size)
	}
	var seen facts
	if plan, why := j.plan(ctx, stated.Size); why == "" {
		seen, err = j.exact(ctx, plan)
	} else if j.o.ExactOnly {
		err = sdk.Errorf(ErrTooLarge, "%s", why)
	} else {
		seen, err = j.sample(ctx, stated.Size, why)
	}
	if err == nil {
		err = j.holdClaims(stated, seen)
	}
	if err == nil {
		r.accept(seen, j.bounds)
	}
	return err
}

// plan chooses how to check a code exactly, or says why it cannot be.
func (j *job) plan(ctx context.Context, size *big.Int) (p plan, whyNot string) {
	p = newPlan(j.p, size)
	switch limit := float64(sdk.MemoryLimit(ctx)); {
	case p.bytes > limit:
		return p, fmt.Sprintf("an exact check needs %s, more than the %s that --memory allows", text.Bytes(p.bytes), text.Bytes(limit))
	case j.o.MaxWords > 0 && p.size > j.o.MaxWords:
		return p, fmt.Sprintf("the code has more than %d words", j.o.MaxWords)
	}
	return p, ""
}

// confirm looks for the first bad step of a code that its own family found wrong.
func (j *job) confirm(ctx context.Context, admitted error) error {
	plan := newPlan(j.p, index(min(sdk.MemoryLimit(ctx)/(2*lrm.PathBytesPerWord), 1<<24)))
	var fault *Fault
	if _, err := j.exact(ctx, plan); errors.As(err, &fault) && fault.Step != nil {
		return fault
	}
	return admitted
}

func (j *job) holdClaims(stated sdk.Efficiency, seen facts) error {
	for _, size := range []*big.Int{j.claims.Size, stated.Size} {
		if size != nil && size.Cmp(seen.size) != 0 {
			return probe.Faultf("size", nil, "the size is given as %v, but the code has %v words", size, seen.size)
		}
	}
	if j.claims.Cyclic == sdk.ClaimOf(!seen.cyclic) {
		return probe.Faultf("cyclic", nil, "cyclic is claimed to be %q, but it is %q: one move %s from the last word to the first",
			j.claims.Cyclic, sdk.ClaimOf(seen.cyclic), map[bool]string{true: "leads", false: "does not lead"}[seen.cyclic])
	}
	track := seen.singleTrack
	if !seen.cyclic {
		track = sdk.No
	}
	if claim := j.claims.SingleTrack; claim != sdk.Unknown && track != sdk.Unknown && claim != track {
		return probe.Faultf("single-track", nil, "single-track is claimed to be %q, but it is %q", claim, track)
	}
	// Written so that NaN fails. The second term allows for ratios that a float64 barely holds.
	if want := ratio(seen.size, j.bounds.Words); !(math.Abs(stated.Ratio-want) <= 1e-9*want+1e-300) {
		return probe.Faultf("efficiency", nil, "the efficiency is given as %v, but it is %v", stated.Ratio, want)
	}
	switch bound := boundFor(j.bounds, seen.cyclic); {
	case seen.size.Cmp(bound.Size) <= 0:
		return nil
	case seen.status == Sampled:
		return probe.Faultf("size", nil, "the size is given as %s, above the proven bound %s", text.Count(seen.size), text.Count(bound.Size))
	default:
		return fmt.Errorf("a checked code of %v words exceeds the bound %v, so lrmhost itself is wrong; please report this", seen.size, bound.Size)
	}
}
