package simulate

import (
	"context"
	"math/big"
	"math/rand"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

const (
	// maxHeld is the size up to which a code is held in memory, so that every value can be tried.
	maxHeld = 1 << 20
	// A sample has maxSample values, or where each run may be long, as few as minSample.
	minSample = budget / maxMoves
	maxSample = 1024
)

// Starts are the runs of a cyclic code from many of its values, each written on erased cells.
type Starts struct {
	// Tried counts the values, and Unfit those of them that the cells cannot hold.
	Tried, Unfit uint64
	// MinIncrements and SumIncrements are over the others.
	MinIncrements, SumIncrements uint64
	// Sampled says that not every value was tried.
	Sampled bool
	// CutOff says that a run was ended before a cell saturated, so the increments are lower bounds.
	CutOff bool
}

// AnyFits reports whether the cells can hold some value that was tried.
func (s Starts) AnyFits() bool { return s.Unfit < s.Tried }

// MeanIncrements is over the values that fit, of which there must be one.
func (s Starts) MeanIncrements() float64 { return float64(s.SumIncrements) / float64(s.Tried-s.Unfit) }

func (s *Starts) add(e Endurance) {
	s.Tried++
	if e.Stopped == TooFewLevels {
		s.Unfit++
		return
	}
	if s.Tried-s.Unfit == 1 || e.Increments < s.MinIncrements {
		s.MinIncrements = e.Increments
	}
	s.SumIncrements += e.Increments
	s.CutOff = s.CutOff || e.Stopped == Limit
}

// TryStarts runs a cyclic code that has been checked from a fixed sample of its values, and then from
// all of them if the sample shows that to be within the budget. No clock has a say.
func TryStarts(ctx context.Context, f sdk.CodeFamily, p sdk.Params, size *big.Int, levels int) (Starts, error) {
	windows, err := p.Windows()
	if err != nil {
		return Starts{}, err
	}
	states, _ := p.Space() // it has windows
	c := counter{f: f, p: p, states: states, windows: windows, levels: levels}
	var s Starts
	_, ranks := f.(sdk.Ranker)
	switch {
	case size.Cmp(big.NewInt(maxHeld)) <= 0:
		s, err = c.tryHeld(ctx, size)
	case ranks:
		s, err = c.tryByRank(ctx, size)
	default:
		s, err = c.tryInOneWalk(ctx, size)
	}
	s.Sampled = size.Cmp(new(big.Int).SetUint64(s.Tried)) > 0
	return s, err
}

// A counter is a code and the cells that it runs on.
type counter struct {
	f       sdk.CodeFamily
	p       sdk.Params
	states  space.Space
	windows *space.Windows
	levels  int
}

func (c counter) start(state lrm.Word) *run {
	return startRun(c.windows, state, c.levels, maxMoves/pushCost(c.windows))
}

// sample returns 0 and then a random index from each further one of some equal parts of a range.
// Indices at equal distances could all fall on the same place of a code's laps.
func (c counter) sample(size *big.Int) []*big.Int {
	count := maxMoves / pushCost(c.windows) / longestRun(c.p.N, c.levels)
	parts := big.NewInt(int64(min(max(count, minSample), maxSample)))
	if size.Cmp(parts) < 0 {
		parts = size
	}
	edge := func(part int64) *big.Int {
		index := new(big.Int).Mul(size, big.NewInt(part))
		return index.Div(index, parts)
	}
	rng := rand.New(rand.NewSource(1))
	indices := []*big.Int{edge(0)}
	for part := int64(1); part < parts.Int64(); part++ {
		offset := new(big.Int).Rand(rng, new(big.Int).Sub(edge(part+1), edge(part)))
		indices = append(indices, offset.Add(offset, edge(part)))
	}
	return indices
}

func (c counter) tryHeld(ctx context.Context, size *big.Int) (Starts, error) {
	path, err := spotcheck.Stretch(ctx, c.f, c.p, sdk.Range{Limit: size.Uint64()})
	if err != nil {
		return Starts{}, err
	}
	closing, err := c.states.MoveTo(path.Word(path.Len()-1), path.Word(0))
	if err != nil || int64(path.Len()) != size.Int64() {
		return Starts{}, fault.Newf("size", nil, "asked again, the family gives no cycle of %v words", size)
	}
	cycle := append(path.Moves(), closing)
	runFrom := func(i int, state lrm.Word) Endurance {
		r := c.start(state)
		for moves := cycle[i:]; r.Stopped == ""; moves = cycle {
			r.push(ctx, moves)
		}
		return r.Endurance
	}

	var sample Starts
	for _, index := range c.sample(size) {
		i := int(index.Int64())
		sample.add(runFrom(i, path.Word(i)))
	}
	// Writing a value looks at each pair of cells.
	workEach := uint64(c.windows.Comparisons()) + sample.SumIncrements*pushCost(c.windows)/sample.Tried
	if sample.Tried == size.Uint64() || workEach*size.Uint64() > budget {
		return sample, ctx.Err()
	}

	var all Starts
	at := path.Word(0)
	for i := 0; i < len(cycle) && ctx.Err() == nil; i++ {
		if i%maxSample == 0 {
			reportTried(ctx, i, len(cycle))
		}
		all.add(runFrom(i, at))
		_ = c.states.Apply(&at, cycle[i]) // the stretch was checked
	}
	return all, ctx.Err()
}

func (c counter) tryByRank(ctx context.Context, size *big.Int) (s Starts, err error) {
	indices := c.sample(size)
	for i := 0; i < len(indices) && err == nil; i++ {
		reportTried(ctx, i, len(indices))
		err = c.walk(ctx, indices[i], []uint64{0}, &s)
	}
	return s, err
}

// tryInOneWalk samples only as far into the code as the budget lets it walk.
func (c counter) tryInOneWalk(ctx context.Context, size *big.Int) (s Starts, err error) {
	reach := big.NewInt(budget)
	if size.Cmp(reach) < 0 {
		reach = size
	}
	var offsets []uint64
	for _, index := range c.sample(reach) {
		offsets = append(offsets, index.Uint64())
	}
	err = c.walk(ctx, nil, offsets, &s)
	return s, err
}

func reportTried(ctx context.Context, done, total int) {
	sdk.Report(ctx, sdk.Progress{Stage: "trying values", Done: uint64(done), Total: uint64(total)})
}
