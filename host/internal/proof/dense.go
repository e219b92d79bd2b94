package proof

import (
	"fmt"
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// dense checks a code against a bitmap of all words. It takes the moves in batches: first it checks
// them and turns them into numbers, and then it sets the bits, so that cache misses overlap.
type dense struct {
	*walker
	seen     *bitmap
	mirrored bool // the walker follows the mirror image, which has fewer 1s
	words    uint64

	before  []int // the walker's 1s at the start of a batch
	mirror  [batchSize]lrm.Move
	numbers [batchSize]uint64
}

func newDense(first lrm.Word) (wordSet, error) {
	l := newLayout(first.Len(), first.Weight())
	seen, err := newBitmap(uint64(l.bits))
	if err != nil {
		return nil, fmt.Errorf("no room for a bitmap of %s: %w", text.Bytes(l.bits/8), err)
	}
	seen.clustered = l.shift > 0
	d := &dense{seen: seen, mirrored: 2*first.Weight() > first.Len(), words: 1}
	d.walker = newWalker(l, d.orient(first))
	seen.add([]uint64{d.number})
	return d, nil
}

func (d *dense) orient(v lrm.Word) lrm.Word {
	if d.mirrored {
		return v.Mirror()
	}
	return v
}

func (d *dense) orientMoves(moves []lrm.Move) []lrm.Move {
	if !d.mirrored {
		return moves
	}
	for i, m := range moves {
		d.mirror[i] = m.Mirror(d.n)
	}
	return d.mirror[:len(moves)]
}

func (d *dense) add(moves []lrm.Move) *fault.Fault {
	for batch := range slices.Chunk(moves, batchSize) {
		d.before = append(d.before[:0], d.at...)
		legal := d.walk(d.orientMoves(batch), d.numbers[:])
		fresh := d.seen.add(d.numbers[:legal])
		d.words += uint64(fresh)
		if fresh < legal {
			v := d.orient(lrm.NewWord(d.n, d.before...))
			for _, m := range batch[:fresh+1] {
				v.Apply(m)
			}
			return fault.Repeat(sdk.Params{}, index(d.words), nil, v)
		}
		if legal < len(batch) {
			return fault.IllegalMove(index(d.words), d.last(), batch[legal])
		}
	}
	return nil
}

func (d *dense) last() lrm.Word { return d.orient(d.word()) }

func (d *dense) free() { d.seen.free() }
