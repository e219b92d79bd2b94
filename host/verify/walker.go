package verify

import "github.com/lrmhost/lrmhost/sdk/lrm"

// walker makes moves on a word and keeps its bit number in a layout up to date.
type walker struct {
	layout
	bit   uint64
	at    []int    // the positions of the 1s, ascending
	which []uint8  // by position: 0 if empty, else 1 + its place in at
	terms []uint64 // terms[i*n+p] is term(i, p)
}

func newWalker(l layout, first lrm.Word) *walker {
	w := &walker{layout: l, at: first.Ones(), which: make([]uint8, l.n), terms: make([]uint64, l.n*l.ones)}
	for k := range w.terms {
		w.terms[k] = l.term(k/l.n, k%l.n)
	}
	w.renumber()
	return w
}

func (w *walker) word() lrm.Word { return lrm.NewWord(w.n, w.at...) }

func (w *walker) termsOf(i int) []uint64 { return w.terms[i*w.n:][:w.n] }

func (w *walker) renumber() {
	w.bit = 0
	for i, p := range w.at {
		w.which[p] = uint8(i + 1)
		w.bit += w.terms[i*w.n+p]
	}
}

// walk writes the bit number of the word after each move, and returns how many moves were legal.
func (w *walker) walk(moves []lrm.Move, bits []uint64) int {
	for done := 0; ; done++ {
		if done += w.straight(moves[done:], bits[done:]); done == len(moves) {
			return done
		}
		// The last 1 goes round the end of the ring, and becomes the first.
		last := w.n - 1
		if int(moves[done]) != last || w.which[last] == 0 || w.which[0] != 0 {
			return done
		}
		copy(w.at[1:], w.at)
		w.at[0], w.which[last] = 0, 0
		w.renumber()
		bits[done] = w.bit
	}
}

// straight is walk for the moves that keep the order of the 1s. It stops at any other.
func (w *walker) straight(moves []lrm.Move, bits []uint64) int {
	bit, which, terms, at := w.bit, w.which, w.terms, w.at
	bits = bits[:len(moves)]
	for k, m := range moves {
		p := int(m)
		if p+1 >= len(which) || which[p] == 0 || which[p+1] != 0 {
			w.bit = bit
			return k
		}
		i := int(which[p]) - 1
		which[p], which[p+1], at[i] = 0, uint8(i+1), p+1
		bit += terms[i*len(which)+p+1] - terms[i*len(which)+p]
		bits[k] = bit
	}
	w.bit = bit
	return len(moves)
}
