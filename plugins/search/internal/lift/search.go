package lift

import (
	"context"

	"github.com/lrmhost/lrmhost/plugins/search/internal/join"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/plugins/search/internal/tour"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Matcher covers the necklaces of full period with cycles, but for those of the words in without.
// It returns matching.ErrNoMatching if it finds no cover.
type Matcher func(n, w int, without []lrm.Word, seed uint64) (Row, error)

// Search covers the necklaces, lifts that cover, and joins its cycles.
func Search(ctx context.Context, t setup.Task, match Matcher) (*tour.Tour, error) {
	c, err := coverWords(t, match)
	if err != nil {
		return nil, err
	}
	return c.Join(ctx, t, t.Bound())
}

// Join joins the cycles of the cover, until one has so many words or the budget is spent.
func (c *Cover) Join(ctx context.Context, t setup.Task, words int64) (*tour.Tour, error) {
	spans, _, err := join.Join(ctx, c, join.Goal{Length: words, Anchor: join.NoAnchor, Seed: t.Seed, Budget: t.Budget})
	if err != nil {
		return nil, err
	}
	return tour.New(c, spans), nil
}

// coverWords returns a cover of as many words as the colours allow, or n fewer where parity asks it.
func coverWords(t setup.Task, match Matcher) (*Cover, error) {
	if t.Hard() {
		return coverHard(t, match)
	}
	row, err := match(t.N, t.W, nil, t.Seed)
	if err != nil {
		return nil, err
	}
	if c := New(t.N, row); !t.ParityBlocks(len(c.Lengths())) {
		return c, nil
	}
	even := lrm.NewWord(t.N, 0, t.N/3, 2*t.N/3) // its necklace is a cycle of its own
	row, err = match(t.N, t.W, []lrm.Word{even}, t.Seed)
	if err != nil {
		return nil, err
	}
	return New(t.N, row), nil
}
