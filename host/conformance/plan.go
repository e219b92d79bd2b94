package conformance

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/group"
)

// A selection is one way of choosing cases, each for a kind of mistake. It knows nothing of the checks.
type selection struct {
	choose func(*suite, context.Context) []job
	// words is how much of its choice is run, as job.cost counts.
	words float64
	// share is its part of the time, if the family is too slow for all selections.
	share int
}

// The later selections use the sizes that the earlier have seen.
var selections = []selection{
	{choose: (*suite).smallCodes, words: 20e6, share: 5},
	{choose: (*suite).eachBand, words: 4e6, share: 2},
	{choose: (*suite).overflowingSizes, words: 2e6, share: 1},
	{choose: (*suite).eachLength, words: 2e6, share: 2},
	{choose: (*suite).eachSeries, words: 3e6, share: 2},
	{choose: (*suite).extremes, words: 3e6, share: 1},
	{choose: (*suite).optionValues, words: 2e6, share: 2},
	{choose: (*suite).longLaps, words: 30e6, share: 2},
	{choose: (*suite).longCodes, words: 3e6, share: 3},
	{choose: (*suite).shortCodes, words: 5e6, share: 4},
	{choose: (*suite).theRest, words: 1e6, share: 1},
}

// The bands of n end where a word outgrows a machine integer, and a move a byte.
var bands = []int{12, 16, 24, 32, 63, 64, 70, 140, 300, 1025}

const smallestCases = 24

// Below this effort, one long code would be most of the run.
const leastLongEffort = 0.1

// The longest searches that are run, in seconds at an effort of 1.
const (
	quickSearch = 0.15
	longSearch  = 1.5
	quickCount  = 0.005 // of the states, for a case whose code is not read
)

// codes returns the served codes that keep accepts, and whose searches take at most so many seconds.
func (s *suite) codes(seconds float64, keep func(*code) bool) []*code {
	var codes []*code
	for i, c := range s.survey.served {
		// The first is taken at any price, so that there is one.
		affordable := c.seconds <= seconds*s.options.Effort || i == 0 || s.named()
		if affordable && keep(c) {
			codes = append(codes, c)
		}
	}
	return codes
}

func upTo(n int) func(*code) bool { return func(c *code) bool { return c.Params.N <= n } }

func (s *suite) jobs(d depth, codes []*code) []job {
	jobs := make([]job, len(codes))
	for i, c := range codes {
		jobs[i] = job{code: c, depth: d, reach: s.wholeEffort(), caseNamed: s.named()}
	}
	return jobs
}

// wholeEffort multiplies the limits on one code. A small effort takes fewer codes, not less of each.
func (s *suite) wholeEffort() int { return int(math.Ceil(s.options.Effort)) }

func cheapestFirst(jobs []job) []job {
	slices.SortStableFunc(jobs, func(a, b job) int { return cmp.Compare(a.cost(), b.cost()) })
	return jobs
}

// bestOfEach returns, for each value of key, the code with the greatest score, or the last of those.
func bestOfEach(codes []*code, key func(*code) int, score func(*code) float64) (chosen []*code) {
	for _, same := range group.By(codes, key) {
		slices.Reverse(same) // MaxFunc takes the first
		chosen = append(chosen, slices.MaxFunc(same, func(a, b *code) int { return cmp.Compare(score(a), score(b)) }))
	}
	return chosen
}

func byLength(c *code) int       { return c.Params.N }
func bySeries(c *code) int       { return c.series }
func byMirrorSeries(c *code) int { return c.mirrorSeries }
func asOne(*code) int            { return 0 }

func latest(*code) float64     { return 0 }
func earliest(c *code) float64 { return -float64(c.Params.N<<16 + c.Params.W) }
func longest(c *code) float64  { return c.size }
func heaviest(c *code) float64 { return float64(c.lightWeight) }

// spread returns up to count of the codes, evenly from the first to the last.
func spread(codes []*code, count int) []*code {
	if len(codes) <= count {
		return codes
	}
	chosen := make([]*code, count)
	for i := range chosen {
		chosen[i] = codes[i*(len(codes)-1)/(count-1)]
	}
	return chosen
}

// smallCodes finds a mistake in any one small code.
func (s *suite) smallCodes(context.Context) []job {
	return cheapestFirst(s.jobs(fewWords, s.codes(quickSearch, upTo(smallLength-1))))
}

// eachBand gives every check to the smallest codes, and the first, heaviest and last of each band.
func (s *suite) eachBand(context.Context) []job {
	codes := s.codes(quickSearch, upTo(slices.Max(bands)))
	if len(codes) == 0 {
		codes = s.survey.served[:1]
	}
	band := func(c *code) int {
		i, _ := slices.BinarySearch(bands, c.Params.N)
		return i
	}
	return cheapestFirst(s.jobs(thorough, slices.Concat(
		codes[:min(len(codes), smallestCases)],
		bestOfEach(codes, band, earliest),
		bestOfEach(codes, band, heaviest),
		bestOfEach(codes, band, latest),
	)))
}

// overflowingSizes finds sizes that overflow. It takes the first code whose claims break a bound. Without
// ranks only a walk can refute a size, so it then takes those that claim far less than a shorter code.
func (s *suite) overflowingSizes(ctx context.Context) []job {
	var shrunk []*code
	before := map[int]float64{} // by series
	for _, c := range s.survey.served {
		wanted := s.due("size", c) || s.due("single-track", c)
		if wanted && c.countSeconds <= quickCount*s.options.Effort && c.holdToBounds(ctx, c.claims) != nil {
			return s.jobs(fewWords, []*code{c})
		}
		if c.claims.Size == nil || s.main.Info.Ranks || s.main.Info.Search {
			continue
		}
		if c.size < before[c.series]/2 && c.size <= longWords && !c.whole {
			shrunk = append(shrunk, c)
		}
		before[c.series] = max(before[c.series], c.size)
	}
	return cheapestFirst(s.jobs(long, shrunk))
}

// eachLength finds a mistake at any one n. It takes the longest of its short codes, and then one
// whose weight varies with n.
func (s *suite) eachLength(context.Context) []job {
	codes := s.codes(quickSearch, upTo(denseLength))
	short := func(c *code) float64 {
		if c.size > headWords {
			return -c.size
		}
		return c.size
	}
	varied := func(c *code) float64 {
		_, fraction := math.Modf(float64(c.Params.N*c.Params.N+c.series) * math.Phi)
		return fraction
	}
	return s.jobs(fewWords, slices.Concat(bestOfEach(codes, byLength, short), bestOfEach(codes, byLength, varied)))
}

// eachSeries finds a mistake at one weight, height or scheme from some n on. For each, and each weight of
// the mirror, it takes the greatest n, and the greatest at which the code is read whole.
func (s *suite) eachSeries(context.Context) []job {
	const heaviestWeight = 32
	chosen := bestOfEach(s.codes(quickSearch, upTo(denseLength)), bySeries, latest)
	for _, series := range []func(*code) int{bySeries, byMirrorSeries} {
		light := func(c *code) bool { return series(c) <= heaviestWeight && c.Params.N <= slices.Max(bands) }
		whole := func(c *code) bool { return light(c) && c.size <= wholeWords }
		chosen = slices.Concat(chosen, bestOfEach(s.codes(quickSearch, light), series, latest), bestOfEach(s.codes(quickSearch, whole), series, latest))
	}
	return cheapestFirst(s.jobs(fewWords, chosen))
}

// extremes finds ranks that overflow, in the longest codes and the longest words.
func (s *suite) extremes(context.Context) []job {
	run := func(c *code) int {
		i, _ := slices.BinarySearch(runStarts, c.Params.N+1)
		return i
	}
	// Without ranks, next-state keeps the words that it has walked, and long ones fill the memory.
	codes := s.codes(quickSearch, func(c *code) bool { return c.bits <= longLength || s.main.Info.Ranks && 2*c.Params.W <= c.Params.N })
	return slices.Concat(
		s.jobs(fewWords, bestOfEach(codes, asOne, longest)),
		s.jobs(fewWords, bestOfEach(codes, asOne, latest)),
		cheapestFirst(s.jobs(fewWords, bestOfEach(codes, run, longest))),
	)
}

// longLaps finds a mistake that needs a lap of more than a batch of moves, or more than 16 bits can
// count. A lap has about a word for each necklace of the code.
func (s *suite) longLaps(context.Context) []job {
	if !s.main.Info.Laps || s.options.Effort < leastLongEffort {
		return nil
	}
	lap := func(c *code) float64 { return c.size / float64(c.Params.N) }
	codes := s.codes(longSearch, func(c *code) bool {
		return c.FixedWeight && c.bits <= longLength && 1<<16 < lap(c) && lap(c) < longestLap
	})
	doubling := func(c *code) int { return math.Ilogb(lap(c)) }
	fewestWords := func(c *code) float64 { return -c.allWords - float64(c.Params.W) }
	return s.jobs(long, bestOfEach(codes, doubling, fewestWords))
}

// longCodes finds a mistake late in a code. It takes one of a million words, then a few of middling
// length, and then more of a million.
func (s *suite) longCodes(context.Context) []job {
	const million = 1e6
	if s.options.Effort < leastLongEffort {
		return nil
	}
	unread := s.codes(longSearch, func(c *code) bool {
		return !c.whole && c.size > headWords && (c.bits <= longLength || s.named())
	})
	var middling, whole, partly []*code
	for _, c := range unread {
		switch known := c.sized || s.main.Info.Search; {
		case known && c.size < million:
			middling = append(middling, c)
		case known && c.size <= float64(2*longWords*s.wholeEffort()):
			whole = append(whole, c)
		case known || c.read > 0: // an unknown size counts only if a read did not reach the end
			partly = append(partly, c)
		}
	}
	millions := slices.Concat(cheapestFirst(s.jobs(long, whole)), s.jobs(long, surestFirst(partly)))
	if len(millions) == 0 {
		millions = s.jobs(long, bestOfEach(middling, asOne, longest))
	}
	middling = slices.DeleteFunc(middling, func(c *code) bool { return c.size <= wholeWords && c.sized })
	first := min(len(millions), 1)
	some := cheapestFirst(s.jobs(long, spread(middling, 4*s.wholeEffort())))
	return slices.Concat(millions[:first], some, millions[first:], s.jobs(long, middling))
}

// surestFirst puts first the codes that are known to be long, and then those most likely to be.
func surestFirst(codes []*code) []*code {
	key := func(c *code) int {
		if c.sized {
			return math.MinInt + c.Params.N
		}
		return -c.Params.N * c.lightWeight
	}
	slices.SortStableFunc(codes, func(a, b *code) int { return cmp.Compare(key(a), key(b)) })
	return codes
}

// shortCodes finds a few wrong answers anywhere in a code. It starts with codes of several thousand
// words, which a slow family would otherwise never come to.
func (s *suite) shortCodes(context.Context) []job {
	codes := s.codes(quickSearch, func(c *code) bool {
		short := c.size <= float64(everyWordLimit*s.wholeEffort())
		return short && (c.bits <= longLength || s.named())
	})
	var leaders []*code
	for _, size := range []float64{4000, 7000, everyWordLimit} {
		nearest := func(c *code) float64 { return -math.Abs(c.size-size) - 4*float64(c.Params.N) }
		leaders = append(leaders, bestOfEach(codes, asOne, nearest)...)
	}
	// Most families leave heavy weights to the mirror, so those can wait.
	light := slices.DeleteFunc(slices.Clone(codes), func(c *code) bool { return c.Params.N >= smallLength && 2*c.Params.W > c.Params.N })
	return s.jobs(everyWord, slices.Concat(leaders, light, codes))
}

// theRest spends what is left on the cheapest codes that no other selection took.
func (s *suite) theRest(context.Context) []job {
	return cheapestFirst(s.jobs(fewWords, s.codes(quickSearch, func(c *code) bool { return c.read == 0 && c.bits <= longLength })))
}
