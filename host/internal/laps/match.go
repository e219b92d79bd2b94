package laps

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Match proves the laps that f gives for p, and holds them against its whole enumeration.
// Its errors are those of [Prove].
func Match(ctx context.Context, f sdk.CodeFamily, p sdk.Params) error {
	lapper, ok := f.(sdk.Lapper)
	if !ok {
		return errors.ErrUnsupported
	}
	code, err := Prove(ctx, lapper, p, Options{Whole: true})
	if err != nil {
		return err
	}
	return code.match(ctx, f, p, sdk.Range{From: new(big.Int)})
}

// MatchStretches holds the kept stretches against the enumeration of f.
func (c *Code) MatchStretches(ctx context.Context, f sdk.CodeFamily, p sdk.Params) error {
	for _, from := range c.Stretches {
		r := sdk.Range{From: new(big.Int).SetUint64(from), Limit: StretchWords}
		if c.size-from <= StretchWords {
			r.Limit++ // one word too many, to see that the code ends
		}
		if err := c.match(ctx, f, p, r); err != nil {
			return err
		}
	}
	return nil
}

func (c *Code) match(ctx context.Context, f sdk.CodeFamily, p sdk.Params, r sdk.Range) error {
	m := &Matcher{code: c, index: r.From.Uint64(), end: c.size}
	if r.Limit > 0 {
		m.end = min(m.end, m.index+r.Limit)
	}
	err := f.Enumerate(ctx, p, r, m)
	if spotcheck.IsAnswer(err) {
		err = faultf("the laps have a word %v, but from there the enumeration says: %v", r.From, err)
	}
	return cmp.Or(m.err, err, m.Close())
}

// A Matcher is a sink that holds an enumeration against a code.
type Matcher struct {
	code       *Code
	index, end uint64 // of the next word to come, and past the last
	started    bool
	want       []lrm.Move
	err        error
}

// Matcher returns a sink for the whole enumeration. The code must have been kept whole.
func (c *Code) Matcher() *Matcher { return &Matcher{code: c, end: c.size} }

// Start implements [sdk.Sink].
func (m *Matcher) Start(first lrm.Word) error {
	if m.err == nil {
		m.err = m.start(first)
	}
	return m.err
}

func (m *Matcher) start(first lrm.Word) error {
	if m.started {
		return faultf("the enumeration starts twice")
	}
	m.started = true
	if want := m.code.word(m.index); !want.Equal(first) {
		return faultf("word %d is %s by the laps, but %s in the enumeration", m.index, want, first)
	}
	m.index++
	return nil
}

// Moves implements [sdk.Sink].
func (m *Matcher) Moves(moves []lrm.Move) error {
	if m.err == nil {
		m.err = m.moves(moves)
	}
	return m.err
}

func (m *Matcher) moves(moves []lrm.Move) error {
	if !m.started {
		return faultf("the enumeration has moves before its first word")
	}
	if uint64(len(moves)) > m.end-m.index {
		return faultf("the enumeration runs on past word %d, where it should end", m.end-1)
	}
	m.want = slices.Grow(m.want[:0], len(moves))[:len(moves)]
	m.code.fill(m.want, m.index-1)
	if lrm.EqualMoves(m.want, moves) {
		m.index += uint64(len(moves))
		return nil
	}
	i := 0
	for moves[i] == m.want[i] {
		i++
	}
	index := m.index - 1 + uint64(i)
	return faultf("from word %d, %s, the laps make move %d, but the enumeration makes move %d", index, m.code.word(index), m.want[i], moves[i])
}

// Close returns the first difference, once the enumeration has ended.
func (m *Matcher) Close() error {
	if m.err == nil && m.index < m.end {
		return faultf("the laps have a word %d, but the enumeration ends before it", m.index)
	}
	return m.err
}
