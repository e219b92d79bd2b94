package verify

import "context"

const (
	bitsPerRun = 512 // ties the size of the backlog to that of the bitmap
	blockRuns  = 32  // a slab takes its room in blocks
)

// A backlog holds runs until there are many, and then marks their words in the bitmap.
//
// In the code's own order nearly every tile is a cache miss. But during a run at weight 3 some 1
// stands still, and the runs whose still 1 is in one tile all lie in a thin slab of the bitmap. So
// they are marked slab by slab. A run crosses each tile by the same path, and one mask tests and
// sets all its words there. Every word's own bit is still tested, so the check stays exact.
type backlog struct {
	ctx   context.Context
	w     *walker // for its layout and terms
	seen  []uint64
	room  []run
	taken int       // of room
	slabs [][][]run // the blocks of each
	words []uint64  // the bits of the single steps between runs
}

func newBacklog(ctx context.Context, w *walker, seen []uint64, room []run) *backlog {
	return &backlog{ctx: ctx, w: w, seen: seen, room: room, slabs: make([][][]run, 3*(w.n>>(w.shift+1)+1))}
}

func (b *backlog) addWord(bit uint64) *Fault {
	if b.words = append(b.words, bit); len(b.words) == batchWords && !b.markWords() {
		return someRepeat()
	}
	return nil
}

func (b *backlog) markWords() bool {
	words := b.words
	b.words = words[:0]
	return mark(b.seen, words) == len(words)
}

func (b *backlog) addRun(r run) *Fault {
	still := uint8(2) // at weight 2 that is no 1, and all runs share a slab
	for still == r.i || still == r.j {
		still--
	}
	slab := int(still)*len(b.slabs)/3 + int(r.from[still])>>(b.w.shift+1)
	if blocks := b.slabs[slab]; len(blocks) == 0 || len(blocks[len(blocks)-1]) == blockRuns {
		if b.taken+blockRuns > len(b.room) && !b.mark() {
			return someRepeat()
		}
		b.slabs[slab], b.taken = append(b.slabs[slab], b.room[b.taken:b.taken]), b.taken+blockRuns
	}
	last := &b.slabs[slab][len(b.slabs[slab])-1]
	*last = append(*last, r)
	return nil
}

// mark empties the backlog, and reports whether all its words were new. If the context ends it
// gives up, and the caller's result is void.
func (b *backlog) mark() bool {
	fresh := b.markWords()
	for slab, blocks := range b.slabs {
		for k := 0; k < len(blocks) && b.ctx.Err() == nil; k++ {
			for _, r := range blocks[k] {
				fresh = fresh && b.markRun(r)
			}
		}
		b.slabs[slab] = blocks[:0]
	}
	b.taken = 0
	return fresh
}

// markRun sets the bits of the words that a run leads to, and reports whether all were new.
func (b *backlog) markRun(r run) bool {
	var others uint64
	for k := range b.w.ones {
		if k != int(r.i) && k != int(r.j) {
			others += b.w.termsOf(k)[r.from[k]]
		}
	}
	side := 1 << b.w.shift
	ps := b.w.termsOf(int(r.i))[r.from[r.i]+1:][:r.length]
	if r.i == r.j {
		return markWalk(b.seen, others, ps, side)
	}
	return markZigzag(b.seen, others, ps, b.w.termsOf(int(r.j))[r.from[r.j]:][:r.length+1], side)
}

// markWalk marks the bits others + ps[k].
func markWalk(seen []uint64, others uint64, ps []uint64, side int) bool {
	var mask, clash uint64
	for _, term := range ps[:side] {
		mask |= 1 << ((others + term) & 63)
	}
	for k := 0; k < len(ps); k += side {
		at := &seen[(others+ps[k])>>6]
		clash |= *at
		*at |= mask
	}
	return clash&mask == 0
}

// markZigzag marks the bits others + ps[k] + qs[k] and others + ps[k] + qs[k+1]. While the first 1
// crosses a tile the second passes from one tile to the next, so that takes two masks.
func markZigzag(seen []uint64, others uint64, ps, qs []uint64, side int) bool {
	var near, far, clash uint64
	for k := range 2 * side {
		q := qs[(k+1)/2]
		if bit := uint64(1) << ((others + ps[k/2] + q) & 63); q>>6 == qs[0]>>6 {
			near |= bit
		} else {
			far |= bit
		}
	}
	for k := 0; k < len(ps); k += side {
		a, b := &seen[(others+ps[k]+qs[k])>>6], &seen[(others+ps[k]+qs[k+side])>>6]
		clash |= *a&near | *b&far
		*a, *b = *a|near, *b|far
	}
	return clash == 0
}
