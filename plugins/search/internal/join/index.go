package join

import (
	"slices"
	"sort"
)

// maxBlock keeps an insertion cheap, however many pieces there are.
const maxBlock = 1024

// index finds the piece that holds a place. It is a list in order of place, cut into blocks.
type index struct{ blocks [][]indexed }

type indexed struct {
	start int64
	piece *piece
}

// search returns the block of the last piece that starts at or before a place, and where it is there.
func (x *index) search(place int64) (b, i int) {
	b = sort.Search(len(x.blocks), func(b int) bool { return x.blocks[b][0].start > place }) - 1
	block := x.blocks[b]
	return b, sort.Search(len(block), func(i int) bool { return block[i].start > place }) - 1
}

func (x *index) at(place int64) *piece {
	b, i := x.search(place)
	return x.blocks[b][i].piece
}

// add takes a new piece. The first must start at place 0.
func (x *index) add(p *piece) {
	if x.blocks == nil {
		x.blocks = [][]indexed{{{p.Start, p}}}
		return
	}
	b, i := x.search(p.Start)
	block := slices.Insert(x.blocks[b], i+1, indexed{p.Start, p})
	x.blocks[b] = block
	if len(block) > maxBlock {
		x.blocks[b] = block[:maxBlock/2]
		x.blocks = slices.Insert(x.blocks, b+1, slices.Clone(block[maxBlock/2:]))
	}
}
