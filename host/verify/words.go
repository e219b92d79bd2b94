package verify

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// overrun is how far a stream may go past its stated size before it is cut off. It lets a report
// give the true size, or a fault, where the statement was only a little short.
const overrun = 1 << 16

const everyWord = "every word was walked"

// walk takes the whole enumeration through the proof on words, and on to those tees that are not nil.
// The enumeration must have the stated size.
func (j *job) walk(ctx context.Context, set proof.Set, size *big.Int, tees ...sdk.Sink) (facts, error) {
	tees = slices.DeleteFunc(tees, func(tee sdk.Sink) bool { return tee == nil })
	r := &receiver{ctx: ctx, c: j.c, set: set, size: size.Uint64(), tees: tees}
	err := fault.Enumerate(ctx, j.f, j.c.Params, sdk.Range{}, r)
	if r.proof != nil {
		defer r.proof.Free()
	}
	wrong, isFault := errors.AsType[*Fault](err)
	switch {
	case isFault:
		return facts{}, j.locateRepeat(ctx, wrong)
	case r.proof == nil && errors.Is(err, sdk.ErrWrongCode): // a family that builds its code whole may fail at any step
		return facts{}, fault.Admitted(nil, err)
	case err != nil:
		return facts{}, err
	case r.proof.Size() < r.size:
		return facts{}, spotcheck.EndsEarly(ctx, j.f, j.c.Params, size, index(r.proof.Size()-1), r.proof.Last())
	case r.proof.Size() > r.size:
		return facts{}, wrongSize(size, index(r.proof.Size()))
	}
	return facts{Verdict: r.proof.Finish(), method: ByWords, coverage: everyWord, size: size}, nil
}

// locateRepeat goes through the code again for the first place of a repeated word, which a bitmap
// does not remember. The verdict stands whatever the family sends this time.
func (j *job) locateRepeat(ctx context.Context, f *Fault) *Fault {
	if f.Check != "distinct" || f.Earlier != nil || f.Step == nil {
		return f
	}
	earlier, v := j.find(ctx, f.Step.Uint64(), f.Words[0].Equal)
	if earlier == nil {
		return f
	}
	return fault.Repeat(j.c.Params, f.Step, earlier, v)
}

// find returns the first word that matches among so many from the start, and its index, or nil.
func (j *job) find(ctx context.Context, words uint64, matches func(lrm.Word) bool) (step *big.Int, word lrm.Word) {
	var i uint64
	_ = sdk.Walk(ctx, j.f, j.c.Params, sdk.Range{Limit: words}, func(v lrm.Word) bool {
		if matches(v) {
			step = index(i)
			word = v.Clone()
		}
		i++
		return step == nil
	})
	return step, word
}

// A receiver is the sink of a walk.
type receiver struct {
	ctx   context.Context
	c     cases.Case
	set   proof.Set
	size  uint64 // as stated
	tees  []sdk.Sink
	proof *proof.Words
}

func (r *receiver) Start(first lrm.Word) (err error) {
	r.proof, err = proof.NewWords(r.c, first, r.size, r.set)
	if err != nil && !errors.Is(err, sdk.ErrWrongCode) {
		return fmt.Errorf("%w; lower --memory to sample the code instead", err)
	}
	for _, tee := range r.tees {
		if err == nil {
			err = tee.Start(first.Clone())
		}
	}
	return err
}

func (r *receiver) Moves(moves []lrm.Move) error {
	room := r.size + overrun - r.proof.Size()
	if err := r.proof.Moves(moves[:min(room, uint64(len(moves)))]); err != nil {
		return err
	}
	if uint64(len(moves)) > room {
		return fault.Newf("size", nil, "the size is given as %d, but the code runs on past %d words", r.size, r.size+overrun)
	}
	sdk.Report(r.ctx, sdk.Progress{Stage: "verifying", Done: r.proof.Size(), Total: r.size})
	for _, tee := range r.tees {
		if err := tee.Moves(moves); err != nil {
			return err
		}
	}
	return nil
}
