package necklace

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/lrmhost/lrmhost/plugins/search/internal/graph"
	"github.com/lrmhost/lrmhost/plugins/search/internal/join"
	"github.com/lrmhost/lrmhost/plugins/search/internal/lift"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/plugins/search/internal/tour"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/matching"
)

const (
	attemptsPerLength = 8
	maxAttempts       = 128
	stepsPerNecklace  = 2000 // in one attempt
)

// searchSingleTrack joins the necklaces themselves into one cycle whose shift ℓ is coprime to n,
// which Lemma 11 lifts whole. A lap of N′ moves adds N′ to the colour and its rotation adds ℓ·w, so
// N′ needs gcd(N′, n) = gcd(w, n). It tries such lengths from the greatest down.
func searchSingleTrack(ctx context.Context, t setup.Task) (*tour.Tour, error) {
	all, err := graph.NewNecklaces(ctx, t.N, t.W, nil)
	if err != nil {
		return nil, err
	}
	// A move takes a necklace from one class of colours mod g to the next.
	g := lrm.GCD(t.N, t.W)
	classes := make([][]uint64, g)
	for _, x := range all.Reps {
		classes[all.Colour(x)%g] = append(classes[all.Colour(x)%g], x)
	}
	length := int(t.Bound()) / t.N
	for _, class := range classes {
		length = min(length, g*len(class))
	}
	s := &trackSearch{Task: t, classes: classes, rng: rand.New(rand.NewPCG(t.Seed, 0x747261636b))}
	for ; length > s.length() && !s.spent(); length-- {
		for try := 0; try < attemptsPerLength && lrm.GCD(length, t.N) == g && length > s.length() && !s.spent(); try++ {
			if err := s.attempt(ctx, length, try); err != nil && !errors.Is(err, matching.ErrNoMatching) {
				return nil, err
			}
		}
	}
	if s.best == nil {
		return nil, errors.New("the budget ran out before any single-track code was found; raise it, or try another seed")
	}
	return tour.New(lift.New(t.N, s.best), []join.Span{{Len: int64(t.N) * int64(s.length())}}), nil
}

type trackSearch struct {
	setup.Task
	classes  [][]uint64
	rng      *rand.Rand
	attempts int
	steps    uint64
	best     *row
}

func (s *trackSearch) spent() bool {
	return s.attempts == maxAttempts || s.attempts > 0 && s.steps >= s.Budget
}

func (s *trackSearch) length() int {
	if s.best == nil {
		return 0
	}
	return len(s.best.move)
}

// attempt keeps length necklaces, equally many of each class, and joins them. The first try drops
// those whose 1s are spread most evenly, and later ones draw by lot.
func (s *trackSearch) attempt(ctx context.Context, length, try int) error {
	s.attempts++
	var without []uint64
	for _, class := range s.classes {
		keep := length / len(s.classes)
		if try > 0 && keep < len(class) {
			class = slices.Clone(class)
			for i := len(class) - 1; i >= keep; i-- {
				k := s.rng.IntN(i + 1)
				class[i], class[k] = class[k], class[i]
			}
		}
		without = append(without, class[keep:]...)
	}
	seed := s.rng.Uint64()
	necklaces, g, to, err := match(ctx, s.N, s.W, without, length == 1, seed)
	if err != nil {
		return err
	}
	setup.Release(len(to))
	cycles, err := graph.NewCycles(ctx, g, to)
	if err != nil {
		return err
	}
	// A cycle may not exist at this length, so no attempt gets more than a small graph can use.
	budget := min(s.Budget-s.steps, s.Budget/attemptsPerLength, stepsPerNecklace*uint64(length))
	spans, steps, err := join.Join(ctx, cycles, join.Goal{
		Length: int64(length), Anchor: join.NoAnchor, Seed: seed, Budget: budget,
		Fits: func(length int64) bool { return lrm.GCD(int(length), s.N) == len(s.classes) },
	})
	s.steps += steps
	if err != nil || spans == nil {
		return err
	}
	for u := range to {
		to[u] = -1
	}
	end := spans[len(spans)-1]
	last := cycles.Vertex[end.Start+end.Len-1]
	for _, span := range spans {
		for _, u := range cycles.Vertex[span.Start:][:span.Len] {
			to[last] = u
			last = u
		}
	}
	r, err := newRow(ctx, necklaces, to)
	if err == nil && lrm.GCD(r.cycles[0].Shift, s.N) == 1 && len(r.move) > s.length() {
		s.best = r
	}
	return err
}
