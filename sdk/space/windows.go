package space

import (
	"errors"
	"fmt"
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// MaxT is the greatest window of a code: the pairs of one more cell would not fit in a word.
const MaxT = 362

// A Pair is two cells that share a window. Its bit is 1 when A holds more charge than B.
type Pair struct{ A, B int }

// Windows is the [Space] of all the states of an (s,t,n) scheme, where any push that changes the
// state is a move.
type Windows struct {
	scheme Scheme
	pairs  []Pair      // by bit
	first  []int       // by cell: the bit of the first pair that has it as A; and then len(pairs)
	others [][]int     // by cell: those that share a window with it
	pushes []lrm.Patch // by move
	count  atomic.Pointer[big.Int]
}

// OfScheme returns the states of (s,t,n). Beyond [Scheme.Check] it needs 2 ≤ t ≤ MaxT, and at most
// [lrm.MaxN] pairs. It keeps its latest answers, so it is cheap to call again.
func OfScheme(s Scheme, n int) (*Windows, error) {
	if err := s.Check(n); err != nil {
		return nil, err
	}
	switch {
	case s.T == 1:
		return nil, errors.New("windows of t = 1 compare no cells, so there is one state and no move; use t ≥ 2")
	case s.T > MaxT:
		return nil, fmt.Errorf("t = %d is past the limit for a code; use t ≤ %d", s.T, MaxT)
	}
	return latest.get(s, n)
}

// memo spares each request of a run the laying out of its pairs.
type memo struct {
	mu    sync.Mutex
	known []*Windows
}

const memoSize = 8

var latest memo

func (m *memo) get(s Scheme, n int) (*Windows, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, w := range m.known {
		if w.scheme == s && w.Cells() == n {
			return w, nil
		}
	}
	w, err := layOut(s, n)
	if err != nil {
		return nil, err
	}
	if len(m.known) == memoSize {
		m.known = m.known[1:]
	}
	m.known = append(m.known, w)
	return w, nil
}

// layOut lists the pairs (a, a+d mod n) by a and then by d. Where windows overlap round the ring, two
// cells can follow each other both ways; their pair is then listed from the lower.
func layOut(s Scheme, n int) (*Windows, error) {
	w := &Windows{scheme: s, others: make([][]int, n), pushes: make([]lrm.Patch, n)}
	for a := range n {
		w.first = append(w.first, len(w.pairs))
		for d := 1; d <= s.reach(a); d++ {
			b := (a + d) % n
			listed := b < a && n-d <= s.reach(b)
			if !listed {
				w.others[a] = append(w.others[a], b)
				w.others[b] = append(w.others[b], a)
			}
			if !listed || s.IsBinary() { // (1,2,2) has two bits for its one pair, as its words do
				w.pushes[w.Move(a)].Set(len(w.pairs), true)
				w.pushes[w.Move(b)].Set(len(w.pairs), false)
				w.pairs = append(w.pairs, Pair{A: a, B: b})
			}
		}
		if len(w.pairs) > lrm.MaxN {
			return nil, fmt.Errorf("a state of (%d,%d,%d) is past the limit of %d pairs of cells; use a smaller n or t, or a greater s",
				s.S, s.T, n, lrm.MaxN)
		}
	}
	w.first = append(w.first, len(w.pairs))
	return w, nil
}

// Scheme returns s and t.
func (w *Windows) Scheme() Scheme { return w.scheme }

// Cells returns n.
func (w *Windows) Cells() int { return len(w.others) }

// Bits returns the length of a state.
func (w *Windows) Bits() int { return len(w.pairs) }

// Comparisons returns the number of pairs of cells that share a window.
func (w *Windows) Comparisons() int { return min(len(w.pairs), w.allPairs()) }

func (w *Windows) allPairs() int { return int(int64(w.Cells()) * int64(w.Cells()-1) / 2) }

// Pairs returns the pair of each bit. The caller must not change them.
func (w *Windows) Pairs() []Pair { return w.pairs }

// Neighbours returns the cells that share a window with a cell. The caller must not change them.
func (w *Windows) Neighbours(cell int) []int { return w.others[cell] }

// Move returns the move that pushes a cell.
func (w *Windows) Move(cell int) lrm.Move { return lrm.Move(w.wrap(cell - 1)) }

// Cell returns the cell that a move pushes.
func (w *Windows) Cell(m lrm.Move) int { return w.wrap(int(m) + 1) }

func (w *Windows) wrap(cell int) int {
	n := w.Cells()
	if 0 <= cell && cell < n {
		return cell
	}
	return (cell%n + n) % n
}

// Above reports whether cells a and b (mod n) share a window, and a holds more charge in state v.
func (w *Windows) Above(v lrm.Word, a, b int) bool {
	a = w.wrap(a)
	b = w.wrap(b)
	if bit, ok := w.bit(a, b); ok {
		return v.Bit(bit)
	}
	bit, ok := w.bit(b, a)
	return ok && !v.Bit(bit)
}

// bit returns the bit of Pair{a, b}, if there is one.
func (w *Windows) bit(a, b int) (int, bool) {
	bit := w.first[a] + w.wrap(b-a) - 1
	if a != b && bit < w.first[a+1] && w.pairs[bit].B == b {
		return bit, true
	}
	if b < a { // past the end of the ring, pairs before this one may have been left out
		for bit := w.first[a] + w.Cells() - 1 - a; bit < w.first[a+1]; bit++ {
			if w.pairs[bit].B == b {
				return bit, true
			}
		}
	}
	return 0, false
}

// Apply pushes cell m+1 in place, unless that would change nothing.
func (w *Windows) Apply(v *lrm.Word, m lrm.Move) error {
	switch {
	case int(m) >= w.Cells():
		return outOfRange(w.Cells())
	case v.Len() != w.Bits():
		return w.Check(*v)
	case w.pushes[m].Apply(v):
		return nil
	}
	return fmt.Errorf("it pushes cell %d, which is already above all that share a window with it; "+
		"move j pushes cell j+1, counted from 0, so this one may be off by one", w.Cell(m))
}

// MoveTo returns the push that leads from v to u.
func (w *Windows) MoveTo(v, u lrm.Word) (lrm.Move, error) {
	if m, ok := w.push(v, u); ok {
		return m, nil
	}
	if v.Equal(u) {
		return 0, errSameState
	}
	if _, ok := w.push(u, v); ok {
		return 0, errPushBack
	}
	return 0, errNoPush
}

var (
	errSameState = errors.New("the states are the same, and a push that changes nothing is no move")
	errPushBack  = errors.New("a push leads only the other way; the list may be reversed")
	errNoPush    = errors.New("a push puts one cell first in each of its windows, and changes nothing else")
)

// push finds the push from v to u. Of any pair that changes, it can only be of the cell that rises.
func (w *Windows) push(v, u lrm.Word) (lrm.Move, bool) {
	bit, differ := v.FirstDifference(u)
	if !differ || v.Len() != w.Bits() || u.Len() != w.Bits() {
		return 0, false
	}
	m := w.Move(w.pairs[bit].B)
	if u.Bit(bit) {
		m = w.Move(w.pairs[bit].A)
	}
	pushed := v.Clone()
	w.pushes[m].Apply(&pushed)
	return m, pushed.Equal(u)
}

// NewPath returns the path of the one state first.
func (w *Windows) NewPath(first lrm.Word) *lrm.Path { return lrm.NewPatchedPath(first, w.pushes) }
