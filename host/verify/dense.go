package verify

import (
	"fmt"
	"sync/atomic"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	batchWords = 1 << 14
	batches    = 8
)

// dense checks a code against a bitmap of all words, in two stages that run side by side. The
// caller's goroutine checks the moves and turns them into bit numbers; another sets the bits.
type dense struct {
	walker   *walker
	mirrored bool // the walker follows the mirror image, which has fewer 1s
	scratch  []lrm.Move
	words    uint64
	illegal  *Fault

	full, empty chan []uint64
	done        chan struct{}
	repeat      atomic.Pointer[Fault]
}

func newDense(first lrm.Word) (wordSet, error) {
	l := newLayout(first.Len(), first.Weight())
	bitmap, free, err := newBitmap(uint64(l.bits))
	if err != nil {
		return nil, fmt.Errorf("no room for a bitmap of %s (%w); lower --memory to sample the code instead", text.Bytes(l.bits/8), err)
	}
	d := &dense{
		mirrored: first.Weight() != l.ones, words: 1,
		full: make(chan []uint64, batches), empty: make(chan []uint64, batches), done: make(chan struct{}),
	}
	d.walker = newWalker(l, d.orient(first))
	for range batches - 1 {
		d.empty <- nil
	}
	d.full <- []uint64{d.walker.bit}
	go func() {
		defer close(d.done)
		defer free()
		d.markAll(l, bitmap)
	}()
	return d, nil
}

func (d *dense) orient(v lrm.Word) lrm.Word {
	if d.mirrored {
		return v.Mirror()
	}
	return v
}

func (d *dense) add(moves []lrm.Move) *Fault {
	for len(moves) > 0 && d.illegal == nil && d.repeat.Load() == nil {
		part := moves[:min(len(moves), batchWords)]
		if d.mirrored {
			d.scratch = append(d.scratch[:0], part...)
			part = d.scratch
			for i, m := range part {
				part[i] = m.Mirror(d.walker.n)
			}
		}
		bits := <-d.empty
		if cap(bits) < len(part) {
			bits = make([]uint64, len(part))
		}
		legal := d.walker.walk(part, bits[:len(part)])
		d.full <- bits[:legal]
		if d.words += uint64(legal); legal < len(part) {
			d.illegal = illegalMove(index(d.words), d.orient(d.walker.word()), moves[legal])
		}
		moves = moves[len(part):]
	}
	return d.fault()
}

// fault prefers a repeat, since no word after an illegal move is marked.
func (d *dense) fault() *Fault {
	if f := d.repeat.Load(); f != nil {
		return f
	}
	return d.illegal
}

func (d *dense) close() (lrm.Word, *Fault) {
	close(d.full)
	<-d.done
	return d.orient(d.walker.word()), d.fault()
}

func (d *dense) markAll(l layout, bitmap []byte) {
	var words uint64
	for bits := range d.full {
		if d.repeat.Load() == nil {
			if i := mark(bitmap, bits); i < len(bits) {
				d.repeat.Store(repeat(index(words+uint64(i)), nil, d.orient(l.word(bits[i]))))
			}
		}
		words += uint64(len(bits))
		d.empty <- bits
	}
}

// mark sets bits until it meets one that is set already, and returns how many it set.
func mark(bitmap []byte, bits []uint64) int {
	for i, bit := range bits {
		at, mask := &bitmap[bit>>3], byte(1)<<(bit&7)
		if *at&mask != 0 {
			return i
		}
		*at |= mask
	}
	return len(bits)
}
