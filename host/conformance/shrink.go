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
		if order(c.Params, k.job.Params) >= 0 || k.fails(ctx, c.Params) {
			break
		}
	}
	return k.failure
}

// bisect finds where a fault sets in, if it then stays, in the failure's series or its mirror's.
func (k *shrinker) bisect(ctx context.Context) {
	first := k.job.Params
	light := min(first.W, first.N-first.W)
	if first.Height != 0 {
		light = 0
	}
	for low := light; k.job.Params.N-low > runLength; {
		middle := (low + k.job.Params.N) / 2
		found := false
		for n := middle; n < middle+runLength/2 && !found; n++ { // not every n is served
			found = k.fails(ctx, atLength(first, n))
			if !found && 2*first.W > first.N {
				found = k.fails(ctx, sdk.Params{N: n, W: n - light})
			}
		}
		if !found {
			low = middle
		}
	}
}

// stepDown tries the lengths just below the failure, for as long as one of them fails.
func (k *shrinker) stepDown(ctx context.Context) {
	weight := k.job.Params.W
	near := func(n, w int) bool { return lightOrMiddle(n, w) || w == weight }
	for n := k.job.Params.N; n > 1 && n > k.job.Params.N-2*runLength && !k.spent(ctx); n-- {
		for _, p := range k.lengths(n, n, near) {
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
	p.Options = k.job.Params.Options
	if order(p, k.job.Params) >= 0 || k.seen[p.String()] || k.spent(ctx) || k.main.Info.Admit(p) != nil {
		return false
	}
	k.seen[p.String()] = true
	c, surveyed := k.survey.answers[p.String()]
	if !surveyed {
		c, _ = k.lookUp(ctx, p) // a case that is refused cannot fail
	}
	if c == nil || c.done[k.job.depth] || c.seconds > max(k.job.seconds, quickSearch) {
		return false
	}
	c.tried = k.job.tried
	if !k.due(k.check.Name, c) {
		return false
	}
	j := k.job
	j.code = c
	k.words -= j.cost()
	r, err := (&subject{suite: k.suite, job: j}).check(ctx, k.check, k.end)
	if r.Outcome != k.failure.Outcome || k.past(k.end) && r.Outcome == CouldNotRun || k.foundNothing(j, err) {
		return false
	}
	k.job = j
	k.failure = r
	return true
}
