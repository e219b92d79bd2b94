package sdk

import (
	"context"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// batchMoves is 64 KiB of moves: enough to hide the cost of a call, and small enough for a cache.
const batchMoves = 1 << 15

// movesIn returns the most moves that r allows.
func movesIn(r Range) uint64 {
	if r.Limit == 0 {
		return math.MaxUint64
	}
	return r.Limit - 1
}

func (b *built) enumerateRanked(ctx context.Context, code RankedCode, r Range, sink Sink) error {
	start, err := b.unrank(r.From)
	if err != nil {
		return err
	}
	left := movesIn(r)
	if rest := new(big.Int).Sub(code.Size(), r.From); rest.IsUint64() {
		left = min(left, rest.Uint64()-1)
	}
	if err := sink.Start(start.Clone()); err != nil {
		return err
	}
	s, ok := code.(Streamer)
	if !ok {
		// No end is given, so a size that is too large shows as a repeat and is not papered over.
		return (&walk{code: code, states: b.states, at: start}).send(ctx, left, sink.Moves)
	}
	return pour(ctx, s.Stream(new(big.Int).Set(r.From)), left, sink)
}

// pour sends the next left moves of a stream, in batches.
func pour(ctx context.Context, fill func([]lrm.Move), left uint64, sink Sink) error {
	buf := make([]lrm.Move, min(left, batchMoves))
	for left > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		buf = buf[:min(left, batchMoves)]
		fill(buf)
		if err := sink.Moves(buf); err != nil {
			return err
		}
		left -= uint64(len(buf))
	}
	return nil
}

func (b *built) enumerateByRule(ctx context.Context, r Range, sink Sink) error {
	w := b.newWalk()
	skip := uint64(math.MaxUint64)
	if r.From.IsUint64() {
		skip = r.From.Uint64()
	}
	if err := w.skip(ctx, skip); err != nil {
		return err
	}
	if w.steps < skip {
		return pastTheEnd(r.From, new(big.Int).SetUint64(w.steps+1))
	}
	if err := sink.Start(w.at.Clone()); err != nil {
		return err
	}
	return w.send(ctx, movesIn(r), sink.Moves)
}
