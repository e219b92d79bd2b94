package verify

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// overrun is how far a stream may go past its stated size before it is cut off. It lets a report
// give the true size, or a fault, where the statement was only a little short.
const overrun = 1 << 16

const everyWord = "every word was walked"

// A wordSet follows a code, and finds its first illegal move or repeated word.
type wordSet interface {
	// add makes the moves. It is not called again after a fault.
	add(moves []lrm.Move) *Fault
	// last returns the latest word, unless there was a fault.
	last() lrm.Word
	free()
}

// A plan is the cheaper way to check a code word by word: a bit for each word of the space, or a
// table of the words of the code.
type plan struct {
	size  uint64
	dense bool
	bytes float64
	fits  bool // in the memory limit
}

func newPlan(p sdk.Params, size *big.Int) plan {
	if size.BitLen() > 60 {
		return plan{size: math.MaxUint64, bytes: math.Inf(1)}
	}
	words := float64(size.Uint64())
	table := words * lrm.PathBytesPerWord
	switch {
	case p.Scheme.IsBinary():
		return plan{size: size.Uint64(), bytes: table + words*columnBytesPerWord}
	case p.HasScheme():
		return plan{size: size.Uint64(), bytes: table}
	}
	bitmap := newLayout(p.N, p.W).bits / 8
	track := 2 * words / float64(p.N)
	return plan{size: size.Uint64(), dense: bitmap <= table, bytes: min(bitmap, table) + track}
}

// exact walks every word, and passes the stream on to tee unless that is nil.
func (j *job) exact(ctx context.Context, plan plan, tee sdk.Sink) (facts, error) {
	c := &checker{ctx: ctx, p: j.p, plan: plan, tee: tee, track: newTrack(j.p, plan.size)}
	err := j.f.Enumerate(ctx, j.p, sdk.Range{}, c)
	if c.set != nil {
		defer c.set.free()
	}
	switch {
	case c.err != nil: // whether or not the family passed it on
		return facts{}, j.locate(ctx, c.err)
	case c.set == nil && err == nil:
		return facts{}, fault.Newf("weight", nil, "the enumeration has no first word")
	case c.set == nil && errors.Is(err, sdk.ErrWrongCode): // a family that builds its code whole may fail at any step
		return facts{}, fault.Newf("weight", nil, "%v", err)
	case err != nil:
		return facts{}, err
	}
	seen := facts{method: ByWords, coverage: everyWord, size: index(c.words)}
	if closing, err := c.states.MoveTo(c.set.last(), c.first); err == nil {
		c.track.add([]lrm.Move{closing})
		seen.cyclic = true
		seen.singleTrack = c.track.verdict(c.first)
	}
	return seen, nil
}

// locate goes through the code again for the first place of a repeated word, which a bitmap does not
// remember. The verdict stands whatever the family sends this time.
func (j *job) locate(ctx context.Context, cause error) error {
	f, ok := errors.AsType[*Fault](cause)
	if !ok || f.Check != "distinct" || f.Earlier != nil {
		return cause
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
	return repeat(j.p, f.Step, index(i), f.Words[0])
}

// checker is the sink of an exact check.
type checker struct {
	ctx    context.Context
	p      sdk.Params
	states space.Space
	plan   plan
	tee    sdk.Sink
	first  lrm.Word
	set    wordSet
	track  track
	words  uint64
	err    error
}

func (c *checker) Start(first lrm.Word) error {
	if c.err == nil {
		c.err = c.start(first)
	}
	return c.err
}

func (c *checker) start(first lrm.Word) (err error) {
	if c.set != nil {
		return fault.Newf("moves", nil, "the enumeration starts twice")
	}
	if err := c.p.CheckWord(first); err != nil {
		return fault.In(c.p, "weight", index(0), "%s cannot be in the code: %v", first, err)
	}
	c.states, _ = c.p.Space() // CheckWord has found it
	c.first = first.Clone()
	c.words = 1
	if c.plan.dense {
		c.set, err = newDense(first)
	} else {
		c.set = newSparse(c.p, c.states, first, c.plan.size)
	}
	if err != nil {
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
		return fault.Newf("moves", nil, "moves come before the first word")
	}
	room := c.plan.size + overrun - c.words
	allowed := moves[:min(room, uint64(len(moves)))]
	if wrong := c.set.add(allowed); wrong != nil {
		return wrong
	}
	if len(allowed) < len(moves) {
		return fault.Newf("size", nil, "the size is given as %d, but the code runs on past %d words", c.plan.size, c.plan.size+overrun)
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
