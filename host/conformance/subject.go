package conformance

import (
	"context"
	"errors"
	"math/big"
	"math/rand"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// questions is how many words of one code each check asks about.
const questions = 40

// A subject is one code under test, and what its enumeration showed.
type subject struct {
	*suite
	p sdk.Params

	loaded    bool
	err       error        // why it could not be loaded
	fault     *probe.Fault // what is wrong with the code or its claims
	stretches []stretch    // the first starts at word 0, and the last ends the code if size is set
	size      *big.Int     // nil if the code is too long to reach its end
	whole     bool         // the first stretch is all of it
}

type stretch struct {
	from *big.Int
	*lrm.Path
}

func (s stretch) index(i int) *big.Int { return new(big.Int).Add(s.from, big.NewInt(int64(i))) }

// rng is the same on every run, so that a failure can be reproduced.
func (c *subject) rng() *rand.Rand { return rand.New(rand.NewSource(int64(c.p.N)<<16 | int64(c.p.W))) }

func (c *subject) load(ctx context.Context) (sdk.CodeFamily, error) {
	f, err := c.main.Family(ctx)
	if err != nil {
		return nil, err
	}
	if c.loaded && c.err != nil {
		return nil, skip("the code could not be enumerated")
	}
	if !c.loaded {
		c.loaded, c.err = true, errors.New("unfinished")
		if c.err = c.enumerate(ctx, f); errors.As(c.err, &c.fault) {
			c.err = nil
		}
	}
	return f, c.err
}

func (c *subject) enumerate(ctx context.Context, f sdk.CodeFamily) error {
	head, err := probe.Stretch(ctx, f, c.p, sdk.Range{Limit: wholeWords + 1})
	if errors.Is(err, sdk.ErrNotServed) || errors.Is(err, sdk.ErrBadInput) {
		return probe.Faultf("served", nil, "Parameters accepts, but Enumerate says: %v", err)
	}
	if err != nil {
		return err
	}
	if earlier, later, found := head.FirstRepeat(); found {
		return probe.Faultf("distinct", big.NewInt(int64(later)), "%s repeats word %d", head.Word(later), earlier)
	}
	c.stretches, c.whole = []stretch{{new(big.Int), head}}, head.Len() <= wholeWords
	if _, ranks := f.(sdk.Ranker); !c.whole && !ranks {
		return nil
	}
	r, err := verify.Family(ctx, f, c.p, verify.Options{MaxWords: 2 * wholeWords, Seed: 1})
	switch {
	case err != nil:
		return err
	case errors.Is(r.Err, sdk.ErrNotServed) || errors.Is(r.Err, sdk.ErrBadInput):
		return probe.Faultf("served", nil, "Parameters accepts, but another call says: %v", r.Err)
	case r.Err != nil:
		return r.Err
	case c.whole && r.Size.Cmp(big.NewInt(int64(head.Len()))) != 0:
		return probe.Faultf("ranges", nil, "the code has %v words, but asked for %d it gives %d", r.Size, wholeWords+1, head.Len())
	}
	if c.size = r.Size; c.whole {
		return nil
	}
	const length = 256
	last := new(big.Int).Sub(c.size, big.NewInt(length))
	for _, from := range []*big.Int{new(big.Int).Rand(c.rng(), last), last} {
		path, err := probe.Stretch(ctx, f, c.p, sdk.Range{From: from, Limit: length})
		if err != nil {
			return err
		}
		c.stretches = append(c.stretches, stretch{from, path})
	}
	return nil
}

// verified returns the check that owns one kind of the verifier's faults.
func verified(name, doc string) Check {
	return sound(name, doc, func(_ context.Context, c *subject, _ sdk.CodeFamily) error {
		switch {
		case c.size == nil && !slices.Contains([]string{"weight", "moves", "distinct"}, name):
			return tooLong
		case name == "single-track" && c.size.Cmp(big.NewInt(2*wholeWords)) > 0:
			return skip("a sample cannot decide it")
		}
		return nil
	})
}

const tooLong = skip("the code is too long to reach its end without rank and unrank")

// sound returns a check that runs only on a code that verification has passed.
func sound(name, doc string, check func(context.Context, *subject, sdk.CodeFamily) error) Check {
	return Check{Name: name, Doc: doc, code: func(ctx context.Context, c *subject) error {
		f, err := c.load(ctx)
		if err != nil {
			return err
		}
		if c.fault != nil {
			return c.blame(name)
		}
		return check(ctx, c, f)
	}}
}

// blame gives the code's fault to the check that it breaks, and skips any other.
func (c *subject) blame(check string) error {
	if c.fault.Check == check {
		return c.fault
	}
	return skip("the code fails the check " + c.fault.Check)
}

// A question is a word of the code and what the enumeration says about it.
type question struct {
	stretch
	i int
}

// questions returns words that have a next one in their stretch, shuffled: all of a short code,
// and otherwise some at the ends and at random.
func (c *subject) questions() (qs []question) {
	rng := c.rng()
	for _, s := range c.stretches {
		count, moves := questions/len(c.stretches), s.Len()-1
		places := rng.Perm(moves)[:min(moves, count)]
		if moves > count {
			places[0], places[1] = 0, moves-1
		}
		for _, i := range places {
			qs = append(qs, question{s, i})
		}
	}
	rng.Shuffle(len(qs), func(i, j int) { qs[i], qs[j] = qs[j], qs[i] })
	return qs
}

// sameStretch returns a fault unless asking for limit words from the start of s gives s.
func sameStretch(ctx context.Context, f sdk.CodeFamily, p sdk.Params, s stretch, limit uint64) error {
	got, err := probe.Stretch(ctx, f, p, sdk.Range{From: s.from, Limit: limit})
	if err != nil {
		return err
	}
	same := 0
	if got.Word(0).Equal(s.Word(0)) {
		for same = 1; same < min(got.Len(), s.Len()) && got.Moves()[same-1] == s.Moves()[same-1]; {
			same++
		}
	}
	switch {
	case same < min(got.Len(), s.Len()):
		return probe.Faultf("", s.index(same), "the word was %s, and now it is %s", s.Word(same), got.Word(same))
	case got.Len() != s.Len():
		return probe.Faultf("", s.from, "the stretch from here should have %d words, and has %d", s.Len(), got.Len())
	}
	return nil
}
