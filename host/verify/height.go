package verify

import (
	"context"
	"errors"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/standin"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Serve returns a family that can be asked about p. That is f itself if it declares the case.
// A family of constant weight also serves (1,2,n), as package anyweight says. One that does not declare
// heights serves a height if its code is verified and fits; if not, the error is [sdk.ErrNotServed].
func Serve(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (sdk.CodeFamily, error) {
	served, err := standin.For(ctx, f, p)
	if err != nil {
		return nil, err
	}
	_, own, err := standin.Route(ctx, served, p)
	if err != nil || own.Height == p.Height || standin.EveryWordFits(p) {
		return served, err
	}
	r, err := Family(ctx, served, p, Options{NoCoverBound: true})
	if err := errors.Join(err, r.Err); err != nil {
		return nil, err
	}
	return served, nil
}

// holdHeight holds a code to the height that was asked for. A family that declares heights has
// promised it. Any other counts only if its code is proved to fit.
func (j *job) holdHeight(ctx context.Context, asked sdk.Params, seen facts) error {
	most := asked.Height
	promised := j.c.Params.Height == most
	switch {
	case most == 0 || standin.EveryWordFits(asked):
		return nil
	case seen.Height > most && promised:
		return j.tooTall(ctx, seen.Height, most)
	case seen.Height > most && seen.method == BySample:
		return sdk.Errorf(sdk.ErrNotServed, "its code has height %d or more, and --height asks for at most %d", seen.Height, most)
	case seen.Height > most:
		return sdk.Errorf(sdk.ErrNotServed, "its code has height %d, and --height asks for at most %d", seen.Height, most)
	case seen.method == BySample && !promised:
		return sdk.Errorf(sdk.ErrNotServed, "it does not declare heights, so it counts only if its code is verified, and %v", j.plan.WhyNot)
	}
	return nil
}

// tooTall names the first word that is too tall, if it comes early enough to look for.
func (j *job) tooTall(ctx context.Context, height, most int) *Fault {
	step, v := j.find(ctx, 1<<20, func(v lrm.Word) bool { return v.Height() > most })
	if step == nil {
		return fault.Newf("height", nil, "a word of the code has height %d, and at most %d was asked for", height, most)
	}
	return fault.Newf("height", step, "%s has height %d, and at most %d was asked for", v, v.Height(), most)
}
