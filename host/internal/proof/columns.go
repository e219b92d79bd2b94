package proof

import (
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// columnBytesPerWord allows for a move, and for the two runs that it can end, with spare capacity.
const columnBytesPerWord = 20

// columnTrack is the track of words of any weight. It keeps every move.
type columnTrack struct{ moves []lrm.Move }

func (t *columnTrack) add(moves []lrm.Move) { t.moves = append(t.moves, moves...) }

func (t *columnTrack) isSingle(first lrm.Word) bool { return columnsAreShifts(first.Clone(), t.moves) }

// columnsAreShifts applies the definition of single-track to a cycle of any weight. It spells each
// column as the ring of its runs, and looks for it in the first column's ring written twice.
func columnsAreShifts(at lrm.Word, moves []lrm.Move) bool {
	n := at.Len()
	firstChange := make([]int, n)
	lastChange := make([]int, n)
	runs := make([][]byte, n)
	endRun := func(j, now int) {
		bit := byte('o')
		if at.Bit(j) {
			bit = 'i'
		}
		runs[j] = append(runs[j], bit)
		runs[j] = strconv.AppendInt(runs[j], int64(now-lastChange[j]), 10)
		runs[j] = append(runs[j], ',')
	}
	for t, m := range moves {
		for k, j := range []int{int(m), (int(m) + 1) % n} {
			if at.Bit(j) == (k == 1) { // the push leaves this bit as it is
				continue
			}
			if firstChange[j] == 0 {
				firstChange[j] = t + 1
			} else {
				endRun(j, t+1)
			}
			lastChange[j] = t + 1
		}
		at.Push(m)
	}
	for j := range n {
		endRun(j, firstChange[j]+len(moves))
	}
	twice := strings.Repeat(string(runs[0]), 2)
	for _, column := range runs {
		if len(column) != len(runs[0]) || !strings.Contains(twice, string(column)) {
			return false
		}
	}
	return true
}
