package verify

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// overrun is how far a stream may go past its stated size before it is cut off. It lets a report
// give the true size, or a fault, where the statement was only a little short.
const overrun = 1 << 16

// A wordSet follows a code, and finds its first illegal move or repeated word.
type wordSet interface {
	// add makes the moves. It is not called again after a fault.
	add(moves []lrm.Move) *Fault
	// close returns the last word, or the first fault of all. It frees the set.
	close() (last lrm.Word, fault *Fault)
}

// A plan is the cheaper way to check a code: a bit for each word of the space, or a table of the
// words of the code.
type plan struct {
	size  uint64
	dense bool
	bytes float64
	// wordByWord is slower, but knows at which step a word is repeated.
	wordByWord bool
}

func newPlan(p sdk.Params, size *big.Int) plan {
	if size.BitLen() > 60 {
		return plan{size: math.MaxUint64, bytes: math.Inf(1)}
	}
	words := float64(size.Uint64())
	bitmap, table, track := newLayout(p.N, p.W).bytes(), words*lrm.PathBytesPerWord, 2*words/float64(p.N)
	return plan{size: size.Uint64(), dense: bitmap <= table, bytes: min(bitmap, table) + track}
}

func (j *job) exact(ctx context.Context, plan plan) (facts, error) {
	c := &checker{ctx: ctx, p: j.p, plan: plan, tee: j.o.Tee, track: newTrack(j.p.N, plan.size)}
	err := j.f.Enumerate(ctx, j.p, sdk.Range{}, c)
	if c.err != nil { // whether or not the family passed it on
		err = c.err
	}
	if c.set == nil {
		if err == nil {
			err = probe.Faultf("weight", nil, "the enumeration has no first word")
		} else if c.err == nil && errors.Is(err, sdk.ErrWrongCode) {
			err = probe.Faultf("weight", index(0), "%v", err)
		}
		return facts{}, err
	}
	last, fault := c.set.close()
	if fault != nil {
		return facts{}, j.locate(ctx, plan, fault)
	}
	if err != nil {
		return facts{}, err
	}
	seen := facts{status: Verified, size: index(c.words)}
	if closing, closes := last.MoveTo(c.first); closes {
		c.track.add([]lrm.Move{closing})
		seen.cyclic, seen.singleTrack = true, sdk.ClaimOf(c.track.holds())
	}
	return seen, nil
}

// locate goes through the code again for the two places of a repeated word, which a bitmap does not
// remember. The verdict stands whatever the family sends this time.
func (j *job) locate(ctx context.Context, plan plan, f *Fault) *Fault {
	if f.Check != "distinct" || f.Earlier != nil {
		return f
	}
	if f.Step == nil {
		again := *j
		again.o.Tee, plan.wordByWord = nil, true
		_, err := again.exact(ctx, plan)
		errors.As(err, &f)
		return f
	}
	var i uint64
	err := sdk.Walk(ctx, j.f, j.p, sdk.Range{Limit: f.Step.Uint64()}, func(v lrm.Word) bool {
		if v.Equal(f.Words[0]) {
			return false
		}
		i++
		return true
	})
	if err != nil || i == f.Step.Uint64() {
		return f
	}
	return repeat(f.Step, index(i), f.Words[0])
}

// checker is the sink of an exact check.
type checker struct {
	ctx   context.Context
	p     sdk.Params
	plan  plan
	tee   sdk.Sink
	first lrm.Word
	set   wordSet
	track *track
	words uint64
	err   error
}

func (c *checker) Start(first lrm.Word) error {
	if c.err == nil {
		c.err = c.start(first)
	}
	return c.err
}

func (c *checker) start(first lrm.Word) (err error) {
	if c.set != nil {
		return probe.Faultf("moves", nil, "the enumeration starts twice")
	}
	if first.Len() != c.p.N || first.Weight() != c.p.W {
		return probe.Faultf("weight", index(0), "%s has length %d and weight %d, not %d and %d", first, first.Len(), first.Weight(), c.p.N, c.p.W)
	}
	c.first, c.words = first.Clone(), 1
	if !c.plan.dense {
		c.set = newSparse(first)
	} else if c.set, err = newDense(c.ctx, first, c.plan.wordByWord); err != nil {
		return err
	}
	if c.tee != nil {
		return c.tee.Start(first.Clone())
	}
	return nil
}

func (c *checker) Moves(moves []lrm.Move) error {
	if c.err == nil {
		c.err = c.moves(moves)
	}
	return c.err
}

func (c *checker) moves(moves []lrm.Move) error {
	if c.set == nil {
		return probe.Faultf("moves", nil, "moves come before the first word")
	}
	room := c.plan.size + overrun - c.words
	allowed := moves[:min(room, uint64(len(moves)))]
	if fault := c.set.add(allowed); fault != nil {
		return fault
	}
	if len(allowed) < len(moves) {
		return probe.Faultf("size", nil, "the size is given as %d, but the code runs on past %d words", c.plan.size, c.plan.size+overrun)
	}
	c.track.add(moves)
	c.words += uint64(len(moves))
	sdk.Report(c.ctx, sdk.Progress{Stage: "verifying", Done: c.words, Total: c.plan.size})
	if c.tee != nil {
		if err := c.tee.Moves(moves); err != nil {
			return err
		}
	}
	return c.ctx.Err()
}
