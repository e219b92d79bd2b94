package conformance

import (
	"context"
	"time"

	"github.com/lrmhost/lrmhost/sdk"
)

// A shrinker looks for a smaller case that goes wrong as one did.
type shrinker struct {
	*suite
	check   Check
	job     job // the smallest so far
	failure Result
	words   float64 // left to spend, as job.cost counts
	end     time.Duration
	seen    map[string]bool
}

// shrink returns the smallest failure that it finds at or below one.
func (s *suite) shrink(ctx context.Context, c Check, j job, failure Result) Result {
	k := &shrinker{suite: s, check: c, job: j, failure: failure, words: 20e6 * s.options.Effort, seen: map[string]bool{}}
	k.end = s.now() + s.options.Budget/8
	if last := s.deadline + s.options.Budget/8; k.end > last && !s.named() {
		k.end = last
	}
	if !s.named() {
		k.bisect(ctx)
		k.stepDown(ctx)
	}
	for _, c := range s.survey.served {
		p := c.p
		p.Options = j.p.Options
		if order(p, k.job.p) >= 0 || k.fails(ctx, p) {
			break
		}
	}
	return k.failure
}

// bisect finds where a fault sets in, if it then stays, in the failure's series or its mirror's.
func (k *shrinker) bisect(ctx context.Context) {
	first := k.job.p
	for low := min(first.W, first.N-first.W); k.job.p.N-low > rungLength; {
		middle := (low + k.job.p.N) / 2
		found := false
		for n := middle; n < middle+rungLength/2 && !found; n++ { // not every n is served
			found = k.fails(ctx, atLength(first, n))
			if !found && 2*first.W > first.N {
				found = k.fails(ctx, at(first, n, n-lightness(first)))
			}
		}
		if !found {
			low = middle
		}
	}
}

// stepDown tries the lengths just below the failure, for as long as one of them fails.
func (k *shrinker) stepDown(ctx context.Context) {
	weight := k.job.p.W
	near := func(p sdk.Params) bool { return telling(p) || p.W == weight }
	for n := k.job.p.N; n > 1 && n > k.job.p.N-2*rungLength && !k.spent(ctx); n-- {
		for _, p := range k.lengths(k.job.p, n, n, near) {
			if k.fails(ctx, p) {
				break
			}
		}
	}
}

func (k *shrinker) spent(ctx context.Context) bool {
	return k.words <= 0 || k.past(k.end) || ctx.Err() != nil
}

// fails tries a case if it is smaller than the failure, and takes it in its place if it fails too.
func (k *shrinker) fails(ctx context.Context, p sdk.Params) bool {
	if order(p, k.job.p) >= 0 || k.seen[p.String()] || k.spent(ctx) || !k.askable(p) {
		return false
	}
	k.seen[p.String()] = true
	c, surveyed := k.survey.answers[p.String()]
	if !surveyed {
		c, _ = k.lookUp(ctx, p) // a case that is refused cannot fail
	}
	if c == nil || c.done[k.job.depth] || c.search > max(k.job.search, quickSearch) {
		return false
	}
	c.tried = k.job.tried
	j := k.job
	j.cell = c
	if !k.selected(caseName(k.check.Name, c)) {
		return false
	}
	k.words -= j.cost()
	r, err := k.checkCode(ctx, k.check, &subject{suite: k.suite, job: j}, k.end)
	if r.Outcome != k.failure.Outcome || k.past(k.end) && r.Outcome == CouldNotRun || k.foundNothing(j, err) {
		return false
	}
	k.job = j
	k.failure = r
	return true
}
