package proof

import (
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Heights finds the greatest height among words of weight n/2. A 0 is a step up from one cell to the
// next and a 1 a step down, so a move raises one cell by 2. The zero Heights ignores moves until Start.
type Heights struct {
	raised   []int // by move: the level of the cell that it raises
	floor    int   // no cell is lower
	greatest int
}

// Start takes a word, from which the next moves lead on. Earlier words still count.
func (h *Heights) Start(v lrm.Word) {
	h.raised = h.raised[:0]
	level := 0
	for j := range v.Len() {
		level++
		if v.Bit(j) {
			level -= 2
		}
		h.raised = append(h.raised, level)
	}
	h.measure(slices.Max(h.raised))
}

// Moves makes moves, which must be legal. Levels only rise, so a word can be taller than all before
// it only if the raised cell is that far above the old floor.
func (h *Heights) Moves(moves []lrm.Move) {
	raised := h.raised
	if len(raised) == 0 {
		return
	}
	ceiling := h.floor + h.greatest
	for _, m := range moves {
		level := raised[m] + 2
		raised[m] = level
		if level >= ceiling {
			h.measure(level)
			ceiling = h.floor + h.greatest
		}
	}
}

func (h *Heights) measure(top int) {
	h.floor = slices.Min(h.raised)
	h.greatest = max(h.greatest, top-h.floor+1)
}

// Greatest returns the greatest height so far, or 0 if there has been no word.
func (h *Heights) Greatest() int { return h.greatest }
