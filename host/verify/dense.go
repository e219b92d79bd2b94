package verify

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	batchWords = 1024 // their bit numbers stay in the first cache
	// maxFringe is how many single steps may part two runs. After that the code is taken to have none.
	maxFringe = 24
)

// dense checks a code against a bitmap of all words. It takes the moves in batches: first it checks
// them and turns them into bit numbers, and then it sets the bits, so that cache misses overlap.
type dense struct {
	*walker
	seen     []uint64
	free     func()
	backlog  *backlog // nil if runs are not looked for
	mirrored bool     // the walker follows the mirror image, which has fewer 1s
	words    uint64
	fault    *Fault

	scratch []lrm.Move
	before  []int // the walker's 1s at the start of a batch
	batch   [batchWords]uint64
}

func newDense(ctx context.Context, first lrm.Word, wordByWord bool) (wordSet, error) {
	l := newLayout(first.Len(), first.Weight())
	seen, freeSeen, err := newTable[uint64](uint64(l.bits)/64 + 1)
	room, freeRoom, noRoom := newTable[run](l.runs())
	free := func() { freeSeen(); freeRoom() }
	if err = cmp.Or(err, noRoom); err != nil {
		free()
		return nil, fmt.Errorf("no room for a bitmap of %s (%w); lower --memory to sample the code instead", text.Bytes(l.bytes()), err)
	}
	d := &dense{seen: seen, free: free, mirrored: first.Weight() != l.ones, words: 1}
	d.walker = newWalker(l, d.orient(first))
	if l.shift > 0 && !wordByWord {
		d.backlog = newBacklog(ctx, d.walker, seen, room)
	}
	mark(seen, []uint64{d.bit})
	return d, nil
}

func (d *dense) orient(v lrm.Word) lrm.Word {
	if d.mirrored {
		return v.Mirror()
	}
	return v
}

func (d *dense) add(moves []lrm.Move) *Fault {
	if d.mirrored {
		d.scratch = append(d.scratch[:0], moves...)
		moves = d.scratch
		for i, m := range moves {
			moves[i] = m.Mirror(d.n)
		}
	}
	for fringe := 0; len(moves) > 0 && d.fault == nil; {
		count := 0
		if d.backlog == nil || fringe == maxFringe {
			count, fringe = d.step(moves[:min(len(moves), batchWords)]), 0
		} else if r, taken := d.takeRun(moves); taken > 0 {
			count, fringe, d.fault = taken, 0, d.backlog.addRun(r)
		} else {
			count, fringe = d.step(moves[:1]), fringe+1
		}
		moves, d.words = moves[count:], d.words+uint64(count)
	}
	return d.fault
}

// step checks one batch, and returns its length.
func (d *dense) step(moves []lrm.Move) int {
	d.before = append(d.before[:0], d.at...)
	bits := d.batch[:d.walk(moves, d.batch[:])]
	if len(moves) == 1 && len(bits) == 1 && d.backlog != nil {
		d.fault = d.backlog.addWord(bits[0])
	} else if fresh := mark(d.seen, bits); fresh < len(bits) {
		v := lrm.NewWord(d.n, d.before...)
		for _, m := range moves[:fresh+1] {
			v.Apply(m)
		}
		d.fault = repeat(index(d.words+uint64(fresh)), nil, d.orient(v))
	} else if fresh < len(moves) {
		m := moves[fresh]
		if d.mirrored {
			m = m.Mirror(d.n)
		}
		d.fault = illegalMove(index(d.words+uint64(fresh)), d.orient(d.word()), m)
	}
	return len(moves)
}

func (d *dense) close() (lrm.Word, *Fault) {
	if d.backlog != nil {
		// Words are marked out of order, so a repeat that was met need not be the first.
		if !d.backlog.mark() || d.fault != nil && d.fault.Check == "distinct" {
			d.fault = someRepeat()
		}
	}
	d.free()
	d.seen = nil
	return d.orient(d.word()), d.fault
}

// mark sets bits until it meets one that is set already, and returns how many it set.
func mark(seen, bits []uint64) int {
	var sum uint64
	for _, bit := range bits { // bare loads keep more misses in flight than the marking can
		sum += seen[bit>>6]
	}
	runtime.KeepAlive(sum)
	for i, bit := range bits {
		at, mask := &seen[bit>>6], uint64(1)<<(bit&63)
		if *at&mask != 0 {
			return i
		}
		*at |= mask
	}
	return len(bits)
}
