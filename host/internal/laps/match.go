package laps

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Compare holds the enumeration of f against the words that were kept. A difference is a [*fault.Fault].
// Its Check is "laps" only if the enumeration may be another sound code.
func (c *Code) Compare(ctx context.Context, f sdk.CodeFamily, p sdk.Params) error {
	for _, kept := range c.store.stretches {
		r := sdk.Range{From: new(big.Int).SetUint64(kept.from), Limit: kept.end - kept.from}
		if kept.end == c.Verdict.Size {
			r.Limit++ // one word too many, to see that the code ends
		}
		m := &Matcher{ctx: ctx, code: c, index: kept.from, end: kept.end}
		err := f.Enumerate(ctx, p, r, m)
		if spotcheck.IsAnswer(err) {
			err = fault.Newf("size", nil, "the laps have a word %d, but there the enumeration says: %v", m.index, err)
		}
		if err := cmp.Or(m.err, err); err != nil {
			return err
		}
		if m.index == kept.from {
			return fault.Newf("size", nil, "the laps have a word %d, but the enumeration from there is empty", m.index)
		}
		if m.index < m.end {
			return spotcheck.EndsEarly(ctx, f, p, c.Size(), new(big.Int).SetUint64(m.index-1), c.word(m.index-1))
		}
	}
	return nil
}

// A Matcher is a sink that holds an enumeration against a code. It remembers the first difference.
type Matcher struct {
	ctx        context.Context
	code       *Code
	index, end uint64 // of the next word to come, and past the last
	started    bool
	want       []lrm.Move
	err        error
}

// Matcher returns a sink for the whole enumeration, whose length is for the caller to check.
// The code must have been kept whole.
func (c *Code) Matcher(ctx context.Context) *Matcher {
	quiet := sdk.WithProgress(ctx, func(sdk.Progress) {}) // the caller reports its own
	return &Matcher{ctx: quiet, code: c, end: c.Verdict.Size}
}

// Start implements [sdk.Sink].
func (m *Matcher) Start(first lrm.Word) error {
	if m.err == nil {
		m.err = m.start(first)
	}
	return m.err
}

func (m *Matcher) start(first lrm.Word) error {
	if m.started {
		return fault.Newf("moves", nil, "the enumeration starts twice")
	}
	m.started = true
	if want := m.code.word(m.index); !want.Equal(first) {
		return fault.Newf("laps", nil, "word %d is %s by the laps, but %s in the enumeration", m.index, want, first)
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
		return fault.Newf("moves", nil, "the enumeration has moves before its first word")
	}
	count := int(min(uint64(len(moves)), m.end-m.index))
	m.want = slices.Grow(m.want[:0], count)[:count]
	m.code.fill(m.want, m.index-1)
	switch {
	case !lrm.EqualMoves(m.want, moves[:count]):
		return m.difference(moves)
	case count == len(moves):
	case m.end == m.code.Verdict.Size:
		return fault.Newf("size", nil, "the size is given as %d, and the laps hold that many words, but the enumeration runs on", m.end)
	default:
		return fault.Newf("ranges", nil, "the enumeration runs past the limit that was asked for")
	}
	m.index += uint64(count)
	sdk.Report(m.ctx, sdk.Progress{Stage: "comparing the enumeration with the laps", Done: m.index, Total: m.end})
	return m.ctx.Err()
}

func (m *Matcher) difference(moves []lrm.Move) error {
	i := 0
	for moves[i] == m.want[i] {
		i++
	}
	step := m.index + uint64(i)
	v := m.code.word(step - 1)
	if !v.CanMove(moves[i]) {
		return fault.IllegalMove(new(big.Int).SetUint64(step), v, moves[i])
	}
	return fault.Newf("laps", nil, "from word %d, %s, the laps make move %d, but the enumeration makes move %d", step-1, v, m.want[i], moves[i])
}
