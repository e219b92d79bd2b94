package lrm

import (
	"cmp"
	"fmt"
	"slices"
)

// A Path is a list of words held as its first word and its moves, in about two bytes a word.
// Moves are made with [Word.Push], so the weight may vary.
//
// [Path.Index] and [Path.FirstRepeat] build a hash table of up to 22 bytes a word more. They are
// exact: a match of hashes is confirmed on the words. A Path is not safe for concurrent use.
type Path struct {
	moves    []Move
	last     Word
	stride   int      // words between marks
	marks    []uint64 // the limbs of words 0, stride, 2·stride, …
	index    *pathIndex
	reserved int     // words
	pushes   []Patch // by move; nil stands for Word.Push
}

// PathBytesPerWord bounds the memory of an indexed [Path], spare capacity included.
const PathBytesPerWord = 28

// NewPath returns the path of the one word first.
func NewPath(first Word) *Path {
	return &Path{last: first.Clone(), stride: max(128, first.n), marks: slices.Clone(first.limbs)}
}

// NewPatchedPath is [NewPath] for the states of any scheme: move m applies pushes[m].
func NewPatchedPath(first Word, pushes []Patch) *Path {
	p := NewPath(first)
	p.pushes = pushes
	return p
}

// Reserve makes room for a path of this many words in all, and for its hash table when that is
// built. A path that grows into it leaves no smaller copies behind for the garbage collector.
func (p *Path) Reserve(words int) {
	more := max(words-p.Len(), 0)
	p.reserved = p.Len() + more
	p.moves = slices.Grow(p.moves, more)
	p.marks = slices.Grow(p.marks, (more/p.stride+1)*len(p.last.limbs))
}

// push makes a move in place, and returns false if it is out of range.
func (p *Path) push(v *Word, m Move) bool {
	if p.pushes == nil {
		return v.Push(m)
	}
	if int(m) >= len(p.pushes) {
		return false
	}
	p.pushes[m].Apply(v)
	return true
}

// Append adds a word for each move. It stops with an error at a move that is not below n.
func (p *Path) Append(moves ...Move) error {
	untilMark := p.stride - len(p.moves)%p.stride
	for i, m := range moves {
		if !p.push(&p.last, m) {
			p.moves = append(p.moves, moves[:i]...)
			return fmt.Errorf("move %d is out of range for n = %d", m, cmp.Or(len(p.pushes), p.last.n))
		}
		untilMark--
		if untilMark == 0 {
			p.marks = append(p.marks, p.last.limbs...)
			untilMark = p.stride
		}
	}
	p.moves = append(p.moves, moves...)
	return nil
}

// Len returns the number of words, which is one more than the number of moves.
func (p *Path) Len() int { return len(p.moves) + 1 }

// Moves returns the path's own moves, which the caller must not change.
// Move i leads from word i to word i+1.
func (p *Path) Moves() []Move { return slices.Clip(p.moves) }

// Word returns word i, or the zero Word if there is none.
func (p *Path) Word(i int) Word {
	if i < 0 || i >= p.Len() {
		return Word{}
	}
	mark := i / p.stride
	size := len(p.last.limbs)
	v := Word{p.last.n, slices.Clone(p.marks[mark*size:][:size])}
	for _, m := range p.moves[mark*p.stride : i] {
		p.push(&v, m)
	}
	return v
}

// Index returns the first place at which the path holds v.
func (p *Path) Index(v Word) (int, bool) {
	if v.n != p.last.n {
		return 0, false
	}
	x := p.indexed()
	_, i := x.find(p, x.hashOf(v), v)
	return max(i, 0), i >= 0
}

// FirstRepeat returns the first word that equals an earlier one, as the places of both.
// Each call costs time only for the words appended since the last.
func (p *Path) FirstRepeat() (earlier, later int, found bool) {
	x := p.indexed()
	return x.earlier, x.later, x.later > 0
}
