package conformance

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A strand is one way of choosing cases, each for a kind of mistake. It knows nothing of the checks.
type strand struct {
	choose func(*suite, context.Context) []job
	// words is how much of its choice is run, as job.cost counts.
	words float64
	// share is its part of the time, if the family is too slow for all strands.
	share int
}

// The later strands use the sizes that the earlier have seen.
var strands = []strand{
	{choose: (*suite).smallCells, words: 20e6, share: 5},
	{choose: (*suite).landmarks, words: 4e6, share: 2},
	{choose: (*suite).suspects, words: 2e6, share: 1},
	{choose: (*suite).eachLength, words: 2e6, share: 2},
	{choose: (*suite).eachSeries, words: 3e6, share: 2},
	{choose: (*suite).extremes, words: 3e6, share: 1},
	{choose: (*suite).optionValues, words: 2e6, share: 2},
	{choose: (*suite).longCodes, words: 3e6, share: 3},
	{choose: (*suite).shortCodes, words: 5e6, share: 4},
	{choose: (*suite).theRest, words: 1e6, share: 1},
}

// Landmarks are drawn from bands of n that end here. The edges are where a word outgrows a machine
// integer, and a move a byte.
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

// cells returns the served cells that keep accepts, and whose searches are quick.
func (s *suite) cells(keep func(*cell) bool) []*cell {
	return s.cellsWithin(quickSearch, keep)
}

func (s *suite) cellsWithin(seconds float64, keep func(*cell) bool) []*cell {
	var cells []*cell
	for i, c := range s.survey.served {
		// The first is taken at any price, so that there is one.
		affordable := c.search <= seconds*s.options.Effort || i == 0 || s.named()
		if affordable && keep(c) {
			cells = append(cells, c)
		}
	}
	return cells
}

func upTo(n int) func(*cell) bool { return func(c *cell) bool { return c.p.N <= n } }

func (s *suite) jobs(d depth, cells []*cell) []job {
	jobs := make([]job, len(cells))
	for i, c := range cells {
		jobs[i] = job{cell: c, depth: d, reach: s.wholeEffort()}
	}
	return jobs
}

// wholeEffort multiplies the limits on one code. A small effort takes fewer codes, not less of each.
func (s *suite) wholeEffort() int { return int(math.Ceil(s.options.Effort)) }

func cheapestFirst(jobs []job) []job {
	slices.SortStableFunc(jobs, func(a, b job) int { return cmp.Compare(a.cost(), b.cost()) })
	return jobs
}

// best returns, for each value of group, the cell with the greatest score, or the last of those.
func best(cells []*cell, group func(*cell) int, score func(*cell) float64) []*cell {
	place := map[int]int{}
	var chosen []*cell
	for _, c := range cells {
		i, known := place[group(c)]
		switch {
		case !known:
			place[group(c)] = len(chosen)
			chosen = append(chosen, c)
		case score(c) >= score(chosen[i]):
			chosen[i] = c
		}
	}
	return chosen
}

func byLength(c *cell) int { return c.p.N }
func bySeries(c *cell) int { return series(c.p) }
func asOne(*cell) int      { return 0 }

func byMirrorSeries(c *cell) int {
	if c.p.HasScheme() {
		return series(c.p)
	}
	return c.p.N - c.p.W
}

func latest(*cell) float64     { return 0 }
func earliest(c *cell) float64 { return -float64(c.p.N<<16 + c.p.W) }
func longest(c *cell) float64  { return c.size }
func heaviest(c *cell) float64 { return float64(lightness(c.p)) }

// spread returns up to count of the cells, evenly from the first to the last.
func spread(cells []*cell, count int) []*cell {
	if len(cells) <= count {
		return cells
	}
	chosen := make([]*cell, count)
	for i := range chosen {
		chosen[i] = cells[i*(len(cells)-1)/(count-1)]
	}
	return chosen
}

// smallCells finds a mistake in any one small cell.
func (s *suite) smallCells(context.Context) []job {
	return cheapestFirst(s.jobs(glance, s.cells(upTo(smallLength-1))))
}

// landmarks get every check: the smallest cells, and the first, heaviest and last of each band.
func (s *suite) landmarks(context.Context) []job {
	cells := s.cells(upTo(slices.Max(bands)))
	if len(cells) == 0 {
		cells = s.survey.served[:1]
	}
	band := func(c *cell) int {
		i, _ := slices.BinarySearch(bands, c.p.N)
		return i
	}
	return cheapestFirst(s.jobs(thorough, slices.Concat(
		cells[:min(len(cells), smallestCases)],
		best(cells, band, earliest),
		best(cells, band, heaviest),
		best(cells, band, latest),
	)))
}

// suspects finds sizes that overflow. It takes the first cell whose claims break a bound. Without
// ranks only a walk can refute a size, so it then takes those that claim far less than a shorter cell.
func (s *suite) suspects(ctx context.Context) []job {
	var shrunk []*cell
	before := map[int]float64{} // by series
	for _, c := range s.survey.served {
		wanted := s.selected(caseName("size", c)) || s.selected(caseName("single-track", c))
		if wanted && countSeconds(c.p) <= quickCount*s.options.Effort && holdToBounds(ctx, c.p, c.claims) != nil {
			return s.jobs(glance, []*cell{c})
		}
		if c.claims.Size == nil || s.main.Info.Ranks || s.main.Info.Search {
			continue
		}
		if c.size < before[series(c.p)]/2 && c.size <= longWords && !c.whole {
			shrunk = append(shrunk, c)
		}
		before[series(c.p)] = max(before[series(c.p)], c.size)
	}
	return cheapestFirst(s.jobs(long, shrunk))
}

// eachLength finds a mistake at any one n. It takes the longest of its short codes, and then one
// whose weight varies with n.
func (s *suite) eachLength(context.Context) []job {
	cells := s.cells(upTo(denseLength))
	short := func(c *cell) float64 {
		if c.size > headWords {
			return -c.size
		}
		return c.size
	}
	varied := func(c *cell) float64 {
		_, fraction := math.Modf(float64(c.p.N*c.p.N+series(c.p)) * math.Phi)
		return fraction
	}
	return s.jobs(glance, slices.Concat(best(cells, byLength, short), best(cells, byLength, varied)))
}

// eachSeries finds a mistake at one weight or scheme from some n on. For each, and each weight of
// the mirror, it takes the greatest n, and the greatest at which the code is read whole.
func (s *suite) eachSeries(context.Context) []job {
	const heaviestWeight = 32
	chosen := best(s.cells(upTo(denseLength)), bySeries, latest)
	for _, group := range []func(*cell) int{bySeries, byMirrorSeries} {
		light := func(c *cell) bool { return group(c) <= heaviestWeight && c.p.N <= slices.Max(bands) }
		whole := func(c *cell) bool { return light(c) && c.size <= wholeWords }
		chosen = slices.Concat(chosen, best(s.cells(light), group, latest), best(s.cells(whole), group, latest))
	}
	return cheapestFirst(s.jobs(glance, chosen))
}

// extremes finds ranks that overflow, in the longest codes and the longest words.
func (s *suite) extremes(context.Context) []job {
	rung := func(c *cell) int {
		i, _ := slices.BinarySearch(rungs, c.p.N+1)
		return i
	}
	// Without ranks, next-state keeps the words that it has walked, and long ones fill the memory.
	cells := s.cells(func(c *cell) bool { return width(c.p) <= longLength || s.main.Info.Ranks && 2*c.p.W <= c.p.N })
	return slices.Concat(
		s.jobs(glance, best(cells, asOne, longest)),
		s.jobs(glance, best(cells, asOne, latest)),
		cheapestFirst(s.jobs(glance, best(cells, rung, longest))),
	)
}

// longCodes finds a mistake late in a code. It takes one of a million words, then a few of middling
// length, and then more of a million.
func (s *suite) longCodes(context.Context) []job {
	const million = 1e6
	if s.options.Effort < leastLongEffort {
		return nil
	}
	unread := s.cellsWithin(longSearch, func(c *cell) bool {
		return !c.whole && c.size > headWords && (width(c.p) <= longLength || s.named())
	})
	var middling, whole, partly []*cell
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
		millions = s.jobs(long, best(middling, asOne, longest))
	}
	middling = slices.DeleteFunc(middling, func(c *cell) bool { return c.size <= wholeWords && c.sized })
	first := min(len(millions), 1)
	some := cheapestFirst(s.jobs(long, spread(middling, 4*s.wholeEffort())))
	return slices.Concat(millions[:first], some, millions[first:], s.jobs(long, middling))
}

// surestFirst puts first the cells whose codes are known to be long, and then those most likely to be.
func surestFirst(cells []*cell) []*cell {
	key := func(c *cell) int {
		if c.sized {
			return math.MinInt + c.p.N
		}
		return -c.p.N * lightness(c.p)
	}
	slices.SortStableFunc(cells, func(a, b *cell) int { return cmp.Compare(key(a), key(b)) })
	return cells
}

// shortCodes finds a few wrong answers anywhere in a code. It starts with codes of several thousand
// words, which a slow family would otherwise never come to.
func (s *suite) shortCodes(context.Context) []job {
	cells := s.cells(func(c *cell) bool {
		short := c.size <= float64(everyWordLimit*s.wholeEffort())
		return short && (width(c.p) <= longLength || s.named())
	})
	var leaders []*cell
	for _, size := range []float64{4000, 7000, everyWordLimit} {
		nearest := func(c *cell) float64 { return -math.Abs(c.size-size) - 4*float64(c.p.N) }
		leaders = append(leaders, best(cells, asOne, nearest)...)
	}
	slices.SortStableFunc(cells, func(a, b *cell) int { return mirrorsLast(a) - mirrorsLast(b) })
	return slices.Concat(s.jobs(everyWord, leaders), s.jobs(everyWord, cells))
}

// mirrorsLast puts off the heavy weights of larger cells, which most families leave to the mirror.
func mirrorsLast(c *cell) int {
	if c.p.N >= smallLength && 2*c.p.W > c.p.N {
		return 1
	}
	return 0
}

// theRest spends what is left on the cheapest cells that no other strand took.
func (s *suite) theRest(context.Context) []job {
	return cheapestFirst(s.jobs(glance, s.cells(func(c *cell) bool { return c.read == 0 && width(c.p) <= longLength })))
}
