package verify

import "github.com/lrmhost/lrmhost/sdk/lrm"

// walker makes moves on a word, and keeps its rank in the combinatorial number system up to date.
// There the i-th 1, at position p, adds C(p, i+1), so a move changes one term.
type walker struct {
	n     int
	rank  uint64
	at    []int    // the positions of the 1s, ascending
	which []uint8  // by position: 0 if empty, else 1 + its place in at
	terms []uint64 // terms[i*n+p] is C(p, i+1)
}

// newWalker takes a word with no more 1s than 0s, whose space of words has a bitmap.
func newWalker(first lrm.Word) *walker {
	n := first.Len()
	w := &walker{n: n, at: first.Ones(), which: make([]uint8, n), terms: make([]uint64, n*first.Weight())}
	for p := range n {
		w.terms[p] = uint64(p)
	}
	for i := 1; i < len(w.at); i++ {
		for p := 1; p < n; p++ {
			w.terms[i*n+p] = w.terms[i*n+p-1] + w.terms[(i-1)*n+p-1]
		}
	}
	w.renumber()
	return w
}

func (w *walker) word() lrm.Word { return lrm.NewWord(w.n, w.at...) }

func (w *walker) renumber() {
	w.rank = 0
	for i, p := range w.at {
		w.which[p] = uint8(i + 1)
		w.rank += w.terms[i*w.n+p]
	}
}

// walk writes the rank of the word after each move, and returns how many moves were legal.
func (w *walker) walk(moves []lrm.Move, ranks []uint64) int {
	for done := 0; ; done++ {
		done += w.straight(moves[done:], ranks[done:])
		if done == len(moves) {
			return done
		}
		// The last 1 goes round the end of the ring, and becomes the first.
		last := w.n - 1
		if int(moves[done]) != last || w.which[last] == 0 || w.which[0] != 0 {
			return done
		}
		copy(w.at[1:], w.at)
		w.at[0] = 0
		w.which[last] = 0
		w.renumber()
		ranks[done] = w.rank
	}
}

// straight is walk for the moves that keep the order of the 1s. It stops at any other.
func (w *walker) straight(moves []lrm.Move, ranks []uint64) int {
	// Locals stay in registers.
	rank := w.rank
	which := w.which
	terms := w.terms
	for k, m := range moves {
		p := int(m)
		if p+1 >= len(which) || which[p] == 0 || which[p+1] != 0 {
			w.rank = rank
			return k
		}
		i := int(which[p]) - 1
		which[p] = 0
		which[p+1] = uint8(i + 1)
		w.at[i] = p + 1
		rank += terms[i*len(which)+p+1] - terms[i*len(which)+p]
		ranks[k] = rank
	}
	w.rank = rank
	return len(moves)
}
