package laps

import (
	"context"
	"errors"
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
		m := &matcher{ctx: ctx, code: c, index: kept.from, end: kept.end}
		err := fault.Enumerate(ctx, f, p, r, m)
		if _, isFault := errors.AsType[*fault.Fault](err); !isFault && spotcheck.IsAnswer(err) {
			return fault.Newf("size", nil, "the laps have a word %d, but there the enumeration says: %v", m.index, err)
		}
		if err != nil {
			return err
		}
		if m.index < m.end {
			return spotcheck.EndsEarly(ctx, f, p, c.Size(), new(big.Int).SetUint64(m.index-1), c.word(m.index-1))
		}
	}
	return nil
}

// A matcher is a sink for [fault.Enumerate] that holds an enumeration against a code.
type matcher struct {
	ctx        context.Context
	code       *Code
	index, end uint64 // of the next word to come, and past the last
	want       []lrm.Move
}

// Matcher returns a sink for the whole enumeration, whose length is for the caller to check.
// The code must have been kept whole.
func (c *Code) Matcher(ctx context.Context) sdk.Sink {
	quiet := sdk.WithProgress(ctx, func(sdk.Progress) {}) // the caller reports its own
	return &matcher{ctx: quiet, code: c, end: c.Verdict.Size}
}

func (m *matcher) Start(first lrm.Word) error {
	if want := m.code.word(m.index); !want.Equal(first) {
		return fault.Newf("laps", nil, "word %d is %s by the laps, but %s in the enumeration", m.index, want, first)
	}
	m.index++
	return nil
}

func (m *matcher) Moves(moves []lrm.Move) error {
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
	return nil
}

func (m *matcher) difference(moves []lrm.Move) error {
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
