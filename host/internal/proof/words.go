package proof

import (
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// A Set is a way to remember words exactly.
type Set int

const (
	// Sparse is a hash table of the code's own words. It takes the states of any scheme.
	Sparse Set = iota
	// Dense is a bit for every word of one weight.
	Dense
)

// A wordSet follows a code, and finds its first illegal move or repeated word.
type wordSet interface {
	add(moves []lrm.Move) *fault.Fault
	last() lrm.Word
	free()
}

// Words is the proof that walks every word.
type Words struct {
	states  space.Space
	first   lrm.Word
	size    uint64
	set     wordSet
	track   track
	heights Heights
}

// NewWords begins at the first word of a code that is said to have size words. The single track is
// judged rightly only if that is so. Call Free when the proof is no longer needed.
func NewWords(c cases.Case, first lrm.Word, size uint64, set Set) (*Words, error) {
	states, err := c.Space()
	if err != nil {
		return nil, err
	}
	if err := states.Check(first); err != nil {
		return nil, fault.In(c.Params, "weight", index(0), "%s cannot be in the code: %v", first, err)
	}
	w := &Words{states: states, first: first.Clone(), size: 1, track: newTrack(c, size)}
	if c.HalfWeight {
		w.heights.Start(first)
	}
	if set == Dense && c.FixedWeight {
		w.set, err = newDense(first)
	} else {
		w.set = newSparse(c.Params, states, first, size)
	}
	if err != nil {
		return nil, err
	}
	return w, nil
}

// Moves makes the next moves. It returns a [*fault.Fault] at the first that is illegal or repeats a word.
func (w *Words) Moves(moves []lrm.Move) error {
	if wrong := w.set.add(moves); wrong != nil {
		return wrong
	}
	w.track.add(moves)
	w.heights.Moves(moves)
	w.size += uint64(len(moves))
	return nil
}

// Size returns the number of words so far.
func (w *Words) Size() uint64 { return w.size }

// Last returns the latest word.
func (w *Words) Last() lrm.Word { return w.set.last() }

// Finish takes the latest word for the last.
func (w *Words) Finish() Verdict {
	v := Verdict{Size: w.size, Height: w.heights.Greatest()}
	closing, err := w.states.MoveTo(w.Last(), w.first)
	if err != nil {
		return v
	}
	w.track.add([]lrm.Move{closing})
	v.Cyclic = true
	v.SingleTrack = w.track.isSingle(w.first)
	return v
}

// Free returns the memory of the set.
func (w *Words) Free() { w.set.free() }

// WordsBytes returns the most memory that [Words] takes with a set. It may be +Inf.
func WordsBytes(c cases.Case, size float64, set Set) float64 {
	bytes := size * lrm.PathBytesPerWord
	if set == Dense {
		bytes = newLayout(c.Params.N, c.Params.W).bits / 8
	}
	switch {
	case c.FixedWeight:
		bytes += 2 * size / float64(c.Params.N)
	case c.AnyWeight:
		bytes += size * columnBytesPerWord
	}
	return bytes
}

// KeepsWeight reports whether every move of a path turns 10 into 01.
func KeepsWeight(path *lrm.Path) bool {
	at := path.Word(0)
	for _, m := range path.Moves() {
		if !at.Apply(m) {
			return false
		}
	}
	return true
}

// room returns how much to allocate for count things of a stated total. It grows to the total in
// large steps, so that a false total costs little and a true one is hardly copied.
func room(count, total uint64) int {
	for total/16 >= max(count, 1) {
		total /= 16
	}
	return int(max(count, total))
}

func index(i uint64) *big.Int { return new(big.Int).SetUint64(i) }
