package lrm

import (
	"math/bits"
	"math/rand/v2"

	"github.com/lrmhost/lrmhost/sdk/pages"
)

// A slot holds a word's place plus one in its low bits, and the low bits of its hash above.
const placeBits = 40

// pathIndex is an open-addressed table of the words of a Path. A word's hash is the XOR of a key
// for each of its 1s, which a move updates in constant time. The keys are drawn afresh, so no
// input can be made to collide; results never depend on them.
type pathIndex struct {
	keys           []uint64
	slots          []uint64
	done           int  // words entered
	at             Word // word done−1
	hash           uint64
	earlier, later int // the first repeat
}

// indexed brings the table up to date, starting again with a larger one when it would be crowded.
func (p *Path) indexed() *pathIndex {
	if p.index == nil || 4*p.Len() > 3*len(p.index.slots) {
		p.index = nil // let the old table go first
		x := &pathIndex{keys: make([]uint64, p.last.n), at: p.Word(0)}
		slots := p.Len() * 8 / 3 // room to double
		if p.Len() <= p.reserved {
			slots = 2 * p.reserved
		}
		x.slots = make([]uint64, slots+8)
		pages.AdviseHuge(x.slots)
		for j := range x.keys {
			x.keys[j] = rand.Uint64()
		}
		x.hash = x.hashOf(x.at)
		p.index = x
	}
	x := p.index
	for ; x.done < p.Len(); x.done++ {
		if x.done > 0 {
			x.push(p.pushes, p.moves[x.done-1])
		}
		slot, i := x.find(p, x.hash, x.at)
		if i < 0 {
			x.slots[slot] = x.hash<<placeBits | uint64(x.done+1)
		} else if x.later == 0 {
			x.earlier, x.later = i, x.done
		}
	}
	return x
}

func (x *pathIndex) push(pushes []Patch, m Move) {
	if pushes != nil {
		x.hash ^= pushes[m].flippedKeys(x.at, x.keys)
		pushes[m].Apply(&x.at)
		return
	}
	if x.at.get(int(m)) {
		x.hash ^= x.keys[m]
	}
	if j := x.at.after(m); !x.at.get(j) {
		x.hash ^= x.keys[j]
	}
	x.at.Push(m)
}

func (x *pathIndex) hashOf(v Word) (hash uint64) {
	for _, j := range v.Ones() {
		hash ^= x.keys[j]
	}
	return hash
}

// find returns the place of v in the path, or −1 and the free slot where it belongs.
func (x *pathIndex) find(p *Path, hash uint64, v Word) (slot uint64, place int) {
	size := uint64(len(x.slots))
	for slot, _ = bits.Mul64(hash, size); x.slots[slot] != 0; {
		if e := x.slots[slot] ^ hash<<placeBits; e>>placeBits == 0 && p.Word(int(e)-1).Equal(v) {
			return slot, int(e) - 1
		}
		slot++
		if slot == size {
			slot = 0
		}
	}
	return slot, -1
}
