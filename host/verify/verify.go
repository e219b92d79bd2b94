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

	"github.com/lrmhost/lrmhost/host/anyweight"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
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
	// ExactOnly turns sampling off: a code too large for an exact check fails with [ErrTooLarge].
	ExactOnly bool
	// Seed fixes the places that are sampled. With 0 they are drawn afresh.
	Seed uint64
	// NoCoverBound leaves the number of states as the bound of a scheme, which can save seconds.
	NoCoverBound bool
}

// Family checks the code that f gives for p. The check is exact if it fits in [sdk.MemoryLimit],
// and otherwise samples the code. A family of constant weight serves (1,2,n) as package anyweight says.
//
// Whatever f does wrong is in the Result. The error is only for a context that ended, or
// [sdk.ErrBadInput] for parameters that are impossible or options that f refuses.
func Family(ctx context.Context, f sdk.CodeFamily, p sdk.Params, o Options) (Result, error) {
	r := Result{Params: p}
	if _, err := p.Space(); err != nil {
		return r, err
	}
	began := time.Now()
	j := &job{f: f, p: p, o: o, seed: cmp.Or(o.Seed, rand.Uint64())}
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
	if size == nil {
		size = countStates(p)
	}
	if size == nil {
		return math.Inf(1)
	}
	plan := newPlan(p, size)
	if !onLaps || p.HasScheme() {
		return plan.bytes
	}
	// The itinerary is not known yet. Few have as much as a piece for 1024 necklaces.
	words, _ := size.Float64()
	bytes := laps.Memory(p) + words/float64(2*p.N) + float64(1024*p.N) + (1 << 20)
	if plan.size <= smallWords {
		bytes += plan.bytes + 2*words
	}
	return bytes
}

// countStates returns nil if p is impossible, or its states are uncounted.
func countStates(p sdk.Params) *big.Int {
	states, err := p.Space()
	if err != nil {
		return nil
	}
	count, _ := states.Count(context.Background())
	return count
}

type job struct {
	f      sdk.CodeFamily
	p      sdk.Params // those that the family is asked, which for (1,2,n) may be of one weight
	o      Options
	seed   uint64
	served bool
	walked bool // the walk through every word has begun
	claims []sdk.Claims
	bounds bounds.Bounds
}

func (j *job) run(ctx context.Context, r *Result) error {
	info, err := j.f.Info(ctx)
	if err != nil {
		return err
	}
	r.Family = info.Name
	r.Version = info.Version
	j.f, j.p, err = anyweight.Route(ctx, j.f, j.p)
	if err != nil {
		return err
	}
	if j.p.W != r.Params.W {
		r.Note = fmt.Sprintf("the code has constant weight %d", j.p.W)
	}
	if err := j.askClaims(ctx); err != nil {
		return err
	}
	j.served = true
	j.bounds, err = bounds.Of(ctx, j.p)
	if err != nil {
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
		return fault.Newf("size", nil, "the size is given as %v, but a code has at least one word", stated.Size)
	}
	seen, err := j.check(ctx, stated.Size)
	if err != nil {
		return err
	}
	if err := j.askClaims(ctx); err != nil { // a family may claim more once it has built the code
		return err
	}
	if err := j.holdClaims(stated, seen); err != nil {
		return err
	}
	if seen.method != BySample {
		covered, err := j.spotCheck(ctx, seen.size)
		if err != nil {
			return err
		}
		seen.coverage += "; " + covered
	}
	asked := j.bounds
	if j.p.W != r.Params.W {
		asked, err = bounds.Of(ctx, r.Params)
		if err != nil {
			return err
		}
	}
	r.accept(seen, asked)
	return nil
}

// check takes the first way that is open: the laps, every word, or a sample.
func (j *job) check(ctx context.Context, size *big.Int) (facts, error) {
	limit := float64(sdk.MemoryLimit(ctx))
	plan := newPlan(j.p, size)
	need := plan.bytes + float64(j.held())
	plan.fits = need <= limit
	why := fmt.Sprintf("an exact check needs %s, more than the %s that --memory allows", text.Bytes(need), text.Bytes(limit))
	if j.triesLaps(plan) {
		seen, err := j.byLaps(ctx, size, plan)
		switch {
		case err == nil || j.walked:
			return seen, err
		case errors.Is(err, sdk.ErrWrongCode):
			return facts{}, j.blame(ctx, plan, err)
		case errors.Is(err, ErrTooLarge) && !laps.IsSpelt(j.f):
			why = j.whyNotLaps(ctx, why, err)
		case !errors.Is(err, errors.ErrUnsupported):
			return facts{}, err
		}
	}
	switch {
	case !plan.fits:
	case j.tooLong(plan):
		why = fmt.Sprintf("the code has more than %d words", j.o.MaxWords)
	default:
		return j.exact(ctx, plan, j.o.Tee)
	}
	if j.o.ExactOnly || j.o.EveryWord {
		return facts{}, sdk.Errorf(ErrTooLarge, "%s", why)
	}
	return j.sample(ctx, size, why)
}

func (j *job) held() uint64 { return fault.Held(j.f, j.o.Tee, j.o.TeeLaps) }

func (j *job) tooLong(plan plan) bool { return j.o.MaxWords > 0 && plan.size > j.o.MaxWords }

// confirm looks for the first bad step of a code that its own family found wrong.
func (j *job) confirm(ctx context.Context, admitted error) error {
	plan := newPlan(j.p, index(min(sdk.MemoryLimit(ctx)/(2*lrm.PathBytesPerWord), 1<<24)))
	var wrong *Fault
	if _, err := j.exact(ctx, plan, nil); errors.As(err, &wrong) && (wrong.Step != nil || wrong.Check == "weight") {
		return wrong
	}
	return admitted
}
