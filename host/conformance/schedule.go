package conformance

import (
	"context"
	"errors"
	"slices"
	"time"
)

// slowCall is the time of an answer in the survey above which a family's calls count as slow.
const slowCall = 300 * time.Microsecond

// A schedule keeps the run of a slow family within its budget.
type schedule struct {
	*stopwatch
	deadline time.Duration
	finished int // jobs
	dropped  int // jobs, for lack of time
	gaveUp   map[job]bool
	// tooSlow is the size of the shortest code that could not even be started in time, or 0.
	tooSlow float64
	// The longest search so far: what was expected, and what it took.
	expected float64
	took     time.Duration
}

// checkCodes gives each selection its share of the time that is left, and then lets those that were
// cut short go on.
func (s *suite) checkCodes(ctx context.Context) {
	if s.named() {
		for _, j := range slices.Concat(s.jobs(fewWords, s.survey.served), s.jobs(thorough, s.survey.served)) {
			s.progress.Done++
			s.progress.Total = uint64(2 * len(s.survey.served))
			s.do(ctx, j, never)
			s.finished++
		}
		s.deadline = s.now() + s.options.Budget
	}
	shares := 0
	for _, selection := range selections {
		shares += selection.share
	}
	// Where calls are slow, as in Python, every code gets its batches before any gets single calls.
	slow := s.now() > time.Duration(len(s.survey.answers))*slowCall
	var rest, postponed [][]job
	for i, selection := range selections {
		if ctx.Err() != nil {
			return
		}
		s.progress.Done = uint64(i)
		s.progress.Total = uint64(len(selections))
		end := s.now() + (s.deadline-s.now())*time.Duration(selection.share)/time.Duration(shares)
		jobs := within(selection.choose(s, ctx), selection.words*s.options.Effort)
		if slow {
			postponed = append(postponed, slices.Clone(jobs))
			for i := range jobs {
				if jobs[i].depth == fewWords {
					jobs[i].depth = batchesOnly
				}
			}
		}
		rest = append(rest, s.runUntil(ctx, jobs, end))
		shares -= selection.share
	}
	for _, jobs := range slices.Concat(rest, postponed) {
		s.dropped += len(s.runUntil(ctx, jobs, s.deadline))
	}
	if s.finished == 0 && s.dropped > 0 && s.unanswered == "" && len(s.over) == 0 {
		s.record(s.result("serves", nil, errors.New("no case ended in time; name one with "+s.caseFlags()+", or raise --effort")))
	}
}

// within returns the first jobs that are new, until their cost reaches a number of words.
func within(jobs []job, words float64) []job {
	taken := map[job]bool{}
	var chosen []job
	for _, j := range jobs {
		if words <= 0 {
			break
		}
		if taken[j] || j.needless() {
			continue
		}
		taken[j] = true
		chosen = append(chosen, j)
		words -= j.cost()
	}
	return chosen
}

// runUntil starts jobs until a time, and returns the rest.
func (s *suite) runUntil(ctx context.Context, jobs []job, end time.Duration) []job {
	for i, j := range jobs {
		if j.needless() || s.gaveUp[j] || len(s.checksOf(j)) == 0 {
			continue
		}
		if s.past(end) || ctx.Err() != nil {
			return jobs[i:]
		}
		if s.runJob(ctx, j) {
			s.finished++
		} else {
			s.gaveUp[j] = true
			s.dropped++
		}
	}
	return nil
}

// runJob runs a job if it is likely to end in time, and reports whether it did.
func (s *suite) runJob(ctx context.Context, j job) bool {
	allowance := s.allowance(j)
	if s.tooSlow > 0 && j.size >= s.tooSlow && j.read == 0 {
		return false
	}
	// A search that gives no estimate is taken to slow down in step with the number of words.
	if j.claims.Seconds == 0 && s.expected > 0 && s.took.Seconds()*j.seconds/s.expected > allowance.Seconds() {
		return false
	}
	began := s.now()
	done := s.do(ctx, j, began+allowance)
	if !done && j.read == 0 && j.depth != long && j.tried == "" && j.bits <= longLength && !s.past(s.deadline) {
		s.tooSlow = j.size
	}
	if j.depth <= fewWords && j.seconds > s.expected && j.size > headWords {
		s.expected = j.seconds
		s.took = s.now() - began
	}
	return done
}

// allowance returns the time that one job may take.
func (s *suite) allowance(j job) time.Duration {
	part := s.options.Budget / 10
	switch {
	case s.finished == 0:
		part = s.options.Budget
	case j.depth == long || j.depth == everyWord && j.tried == "":
		part = s.options.Budget / 3
	}
	return min(part, s.deadline-s.now())
}
