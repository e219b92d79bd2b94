package space

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// State returns the state of n cells at the given levels. Of two that are level, a pair's B counts
// as the higher; give different levels to cells that share a window.
func (w *Windows) State(levels []int) lrm.Word {
	var ones []int
	for bit, pair := range w.pairs {
		if levels[pair.A] > levels[pair.B] {
			ones = append(ones, bit)
		}
	}
	return lrm.NewWord(len(w.pairs), ones...)
}

// Levels is the inverse of [Windows.State]. It returns the levels from 0 up, each as low as it can
// be. If v has the right length and no levels give it, the error is a [*CycleError].
func (w *Windows) Levels(v lrm.Word) ([]int, error) {
	if v.Len() != w.Bits() {
		return nil, fmt.Errorf("the state has %d bits, but one of (%d,%d,%d) has %d", v.Len(), w.scheme.S, w.scheme.T, w.Cells(), w.Bits())
	}
	below := make([][]int, w.Cells())
	room := make([]int, 2*len(w.pairs))
	for cell, others := range w.others {
		below[cell] = room[:0:len(others)]
		room = room[len(others):]
	}
	for bit, pair := range w.pairs {
		if v.Bit(bit) {
			below[pair.A] = append(below[pair.A], pair.B)
		} else {
			below[pair.B] = append(below[pair.B], pair.A)
		}
	}
	return lowestLevels(below)
}

// Check returns the error of [Windows.Levels].
func (w *Windows) Check(v lrm.Word) error {
	_, err := w.Levels(v)
	return err
}

// A CycleError says that no levels give a state, because each of Cells would have to be above the
// next, and the last above the first.
type CycleError struct{ Cells []int }

func (e *CycleError) Error() string {
	var s strings.Builder
	for _, j := range e.Cells {
		s.WriteString("c" + strconv.Itoa(j) + " > ")
	}
	return "unrealizable: " + s.String() + "c" + strconv.Itoa(e.Cells[0])
}

// lowestLevels gives each cell the length of the longest chain of comparisons down from it.
func lowestLevels(below [][]int) ([]int, error) {
	const unseen, open = -1, -2
	levels := slices.Repeat([]int{unseen}, len(below))
	chain := make([]int, 0, len(below))
	var settle func(j int) *CycleError
	settle = func(j int) *CycleError {
		if levels[j] == open {
			return &CycleError{Cells: chain[slices.Index(chain, j):]}
		}
		if levels[j] != unseen {
			return nil
		}
		levels[j] = open
		chain = append(chain, j)
		level := 0
		for _, lower := range below[j] {
			if cycle := settle(lower); cycle != nil {
				return cycle
			}
			level = max(level, levels[lower]+1)
		}
		levels[j] = level
		chain = chain[:len(chain)-1]
		return nil
	}
	for j := range levels {
		if cycle := settle(j); cycle != nil {
			return nil, cycle
		}
	}
	return levels, nil
}
