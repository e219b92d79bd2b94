package compact

import (
	"runtime"
	"slices"
	"sort"

	"github.com/lrmhost/lrmhost/plugins/search/internal/ballot"
	"github.com/lrmhost/lrmhost/plugins/search/internal/lift"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

const (
	// stopEvery trades memory against the walk from a necklace to a stop.
	stopEvery = 32
	// lanes is how many walks go side by side, so that their cache misses overlap.
	lanes = 32
)

// A row is a table's cycles, laid out one after another; it is a [lift.Row]. It knows the steps of
// only a few necklaces, the stops, and walks from those to the rest.
//
// The regular stops are the necklaces whose number is a multiple of stopEvery. A cycle that has none
// gets an extra one.
type row struct {
	*table
	stops  []stop   // the regular ones by number, and then the extra ones
	extras []int64  // the numbers of the extra ones, ascending
	order  []uint32 // the stops, by step
	steps  int64
	cycles []lift.Cycle
	firsts []int64 // the number of each cycle's first necklace
}

// A stop holds its step in the row and the turn of its word there. Until it is linked, they are
// counted from itself to the next stop.
type stop struct {
	step, next uint32
	turn       uint16
	linked     bool
}

func newRow(t *table) *row {
	r := &row{table: t}
	room := r.regularStops() + r.regularStops()/4 // for the extra ones too
	r.stops = make([]stop, 0, room)
	r.order = make([]uint32, 0, room)
	return r
}

func (r *row) regularStops() int { return (len(r.entries) + stopEvery - 1) / stopEvery }

func (r *row) numberOf(stop uint32) int64 {
	if extra := int(stop) - r.regularStops(); extra >= 0 {
		return r.extras[extra]
	}
	return int64(stop) * stopEvery
}

// stopAt returns the stop at a necklace, if it is one.
func (r *row) stopAt(number int64) (stop, bool) {
	if number%stopEvery == 0 {
		return r.stops[number/stopEvery], true
	}
	if r.entries[number].price() != extraStop {
		return stop{}, false
	}
	extra, _ := slices.BinarySearch(r.extras, number)
	return r.stops[r.regularStops()+extra], true
}

// A walker follows the cover. Its word is the ballot at which it stands, rotated by turn.
type walker struct {
	at   ballot.Necklace
	turn int
	step int64
	from uint32 // the stop at which it set out
}

// advance makes the walker's next move, and returns it.
func (r *row) advance(w *walker) lrm.Move {
	position, head, turn := r.Follow(w.at.Ballot, r.entries[w.at.Number].move())
	move := r.wrap(w.turn + position)
	w.at = head
	w.turn = r.wrap(w.turn + turn)
	w.step++
	return lrm.Move(move)
}

func (r *row) wrap(position int) int {
	if position >= r.n {
		position -= r.n
	}
	return position
}

// touch fetches the entries that the walkers need next, with bare loads that all overlap.
func (r *row) touch(walkers []walker) {
	var sum entry
	for i := range walkers {
		sum += r.entries[walkers[i].at.Number]
	}
	runtime.KeepAlive(sum)
}

// stopBefore returns where the last stop at or before a step stands in the order.
func (r *row) stopBefore(step int64) int {
	return sort.Search(len(r.order), func(i int) bool { return int64(r.stops[r.order[i]].step) > step }) - 1
}

func (r *row) walkerAt(stop uint32) walker {
	s := r.stops[stop]
	return walker{at: r.necklace(r.numberOf(stop)), turn: int(s.turn), step: int64(s.step), from: stop}
}

func (r *row) Cycles() []lift.Cycle { return r.cycles }

func (r *row) Word(step int64) lrm.Word {
	w := r.walkerAt(r.order[r.stopBefore(step)])
	for w.step < step {
		r.advance(&w)
	}
	ones := r.Ones(w.at.Ballot)
	for i := range ones {
		ones[i] += w.turn
	}
	return lrm.NewWord(r.n, ones...)
}

// Find walks on to a stop, and counts back from there.
func (r *row) Find(v lrm.Word) (lift.Sighting, bool) {
	at, turn := r.Locate(v.Ones())
	if !r.entries[at.Number].covered() {
		return lift.Sighting{}, false
	}
	for w := (walker{at: at, turn: turn}); ; r.advance(&w) {
		if s, ok := r.stopAt(w.at.Number); ok {
			return lift.Sighting{Step: int64(s.step), Rotation: r.wrap(w.turn - int(s.turn) + r.n), Ahead: w.step}, true
		}
	}
}

// Moves sends a walker out from each stop on the way.
func (r *row) Moves(step int64, moves []lrm.Move) {
	end := step + int64(len(moves))
	next := r.stopBefore(step)
	last := r.stopBefore(end - 1)
	walkers := make([]walker, 0, lanes)
	for next <= last || len(walkers) > 0 {
		for ; next <= last && len(walkers) < lanes; next++ {
			walkers = append(walkers, r.walkerAt(r.order[next]))
		}
		r.touch(walkers)
		going := walkers[:0]
		for i := range walkers {
			w := &walkers[i]
			move := r.advance(w)
			if w.step > step {
				moves[w.step-1-step] = move
			}
			if w.step < end && w.at.Number%stopEvery != 0 {
				going = append(going, *w)
			}
		}
		walkers = going
	}
}
