package proof

import "github.com/lrmhost/lrmhost/sdk/lrm"

// walker makes moves on a word, and keeps its number in a layout up to date.
type walker struct {
	n      int
	number uint64
	at     []int    // the positions of the 1s, ascending
	which  []uint32 // by position: 0 if empty, else 1 + its place in at
	terms  []uint64 // of the layout
}

// newWalker takes a word with no more 1s than 0s.
func newWalker(l layout, first lrm.Word) *walker {
	w := &walker{n: l.n, at: first.Ones(), which: make([]uint32, l.n), terms: l.terms()}
	w.renumber()
	return w
}

func (w *walker) word() lrm.Word { return lrm.NewWord(w.n, w.at...) }

func (w *walker) renumber() {
	w.number = 0
	for i, p := range w.at {
		w.which[p] = uint32(i + 1)
		w.number += w.terms[i*w.n+p]
	}
}

// walk writes the number of the word after each move, and returns how many moves were legal.
func (w *walker) walk(moves []lrm.Move, numbers []uint64) int {
	for done := 0; ; done++ {
		done += w.straight(moves[done:], numbers[done:])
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
		numbers[done] = w.number
	}
}

// straight is walk for the moves that keep the order of the 1s. It stops at any other.
func (w *walker) straight(moves []lrm.Move, numbers []uint64) int {
	// Locals stay in registers.
	number := w.number
	which := w.which
	numbers = numbers[:len(moves)]
	for k, m := range moves {
		p := int(m)
		if p+1 >= len(which) || which[p] == 0 || which[p+1] != 0 {
			w.number = number
			return k
		}
		one := which[p]
		which[p] = 0
		which[p+1] = one
		i := int(one) - 1
		w.at[i] = p + 1
		term := i*len(which) + p
		number += w.terms[term+1] - w.terms[term]
		numbers[k] = number
	}
	w.number = number
	return len(moves)
}
