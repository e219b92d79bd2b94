package comb

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A lap is one pass through the planes, as an sdk.NecklacePath that is also a Stepper and a Streamer.
// The table finds a plane's place in the lap, and the plane's runs find a word's place in the plane.
type lap struct {
	*table
	first gaps       // of word 0
	ramp  []lrm.Move // 0 to n−1, twice: the moves of one 1 in a run are a stretch of it
}

func newLap(ctx context.Context, s *shape) (*lap, error) {
	t, err := newTable(ctx, s)
	if err != nil {
		return nil, err
	}
	l := &lap{table: t, first: zeroPlane(s.n, s.w, 1).entry(), ramp: make([]lrm.Move, 2*s.n)}
	for i := range l.ramp {
		l.ramp[i] = lrm.Move(i % s.n)
	}
	return l, nil
}

// lead returns by how many moves the 1s together are ahead of 1 number 1, since word 0. A word that
// comes after b times move 1 has the index w·b + lead.
func (l *lap) lead(g gaps) *big.Int {
	lead := g[1] - l.first[1]
	for j := 2; j < l.w; j++ {
		lead -= (l.w - j) * (g[j] - l.first[j])
	}
	return integer(lead)
}

// start returns the index at which the lap enters p.
func (l *lap) start(p plane) *big.Int {
	index := times(l.before(p), l.w)
	return index.Add(index, l.lead(p.entry()))
}

// ones returns the position of each 1 in the word that has this index and these gaps.
func (l *lap) ones(index *big.Int, g gaps) []int {
	b := new(big.Int).Sub(index, l.lead(g))
	b.Quo(b, integer(l.w))
	ones := make([]int, l.w)
	// In word 0, 1 number w−1 is at bit 0, so 1 number 0 is at bit n − 1 − g[0].
	ones[1] = mod(l.n-2-l.first[0]-l.first[1]+remainder(b, l.n), l.n)
	ones[0] = (ones[1] + g[1] + 1) % l.n
	for i := 2; i < l.w; i++ {
		ones[i] = mod(ones[i-1]-g[i]-1, l.n)
	}
	return ones
}

// seek returns a cursor at an index. No plane is entered with a lead above w, so it starts from a
// plane that much earlier, and skips whole runs.
func (l *lap) seek(index *big.Int) *cursor {
	b := new(big.Int).Quo(index, integer(l.w))
	p := l.latest(b.Sub(b, integer(1)))
	left := new(big.Int).Sub(index, l.start(p)).Int64()
	t := newTour(l.shape, p)
	g := p.entry()
	for {
		runs := t.nextPlane()
		for i, r := range runs {
			if left < int64(r.moves()) {
				done := int(left)
				ones := l.ones(index, g.after(r, done))
				return &cursor{tour: t, runs: runs[i:], done: done, ones: ones, ramp: l.ramp}
			}
			left -= int64(r.moves())
			g.apply(r)
		}
	}
}

// A place is where the lap has some gaps.
type place struct {
	plane plane
	moves int64 // since the lap entered the plane
	mover int   // the number of the 1 that moves next
}

// find returns false unless the steps of the plane that the gaps name do pass through them.
func (l *lap) find(target gaps) (place, bool) {
	p := planeOf(l.n, target)
	if !p.isValid() {
		return place{}, false
	}
	g := p.entry()
	moves := int64(0)
	for _, r := range newTour(l.shape, p).nextPlane() {
		if done, ok := g.reaches(target, r); ok {
			return place{plane: p, moves: moves + int64(done), mover: r.mover(done)}, true
		}
		moves += int64(r.moves())
		g.apply(r)
	}
	return place{}, false
}

func (l *lap) Len() *big.Int { return l.length }

func (l *lap) At(i *big.Int) (lrm.Word, lrm.Move) {
	c := l.seek(i)
	return lrm.NewWord(l.n, c.ones...), lrm.Move(c.ones[c.runs[0].mover(c.done)])
}

func (l *lap) Step(v lrm.Word) (lrm.Move, bool) {
	g, ones := number(v)
	at, found := l.find(g)
	return lrm.Move(ones[at.mover]), found
}

func (l *lap) Locate(v lrm.Word) (*big.Int, int, bool) {
	g, ones := number(v)
	at, found := l.find(g)
	if !found {
		return nil, 0, false
	}
	index := l.start(at.plane)
	index.Add(index, big.NewInt(at.moves))
	return index, mod(ones[0]-l.ones(index, g)[0], l.n), true
}

func (l *lap) Stream(from *big.Int) func([]lrm.Move) { return l.seek(from).fill }
