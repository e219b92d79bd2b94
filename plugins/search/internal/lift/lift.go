// Package lift turns a cycle cover of necklaces into a cover of their words, which can be joined,
// toured, and given to the host as laps.
package lift

import (
	"math/big"
	"sort"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Row is a cycle cover of necklaces, one cycle after another. Steps count along it from 0. It holds
// a word of each necklace, and within a cycle one move leads from each word to the next.
type Row interface {
	Cycles() []Cycle
	Word(step int64) lrm.Word
	// Find returns where the necklace of v is, and false if it is not in the row.
	Find(v lrm.Word) (Sighting, bool)
	// Moves fills moves with those from a step on. They stay within its cycle.
	Moves(step int64, moves []lrm.Move)
}

// A Cycle of necklaces comes back to its first word rotated by Shift.
type Cycle struct {
	Length int64
	Shift  int
}

// A Sighting places a word: Ahead moves along its cycle, fewer than once round, lead to the word at
// Step rotated by Rotation.
type Sighting struct {
	Step, Ahead int64
	Rotation    int
}

// lift is a Row, seen as a cover of words.
//
// One lap of a cycle of necklaces ends at a rotation E^ℓ of the word that it began with. So the
// cycle lifts to d = gcd(ℓ, n) cycles of words with n/d laps each, and every lap is a rotation of
// the first.
type lift struct {
	row    Row
	n      int
	orbits []orbit
	steps  int64
}

// An orbit is a cycle of necklaces. Its words have the places from n·start on.
type orbit struct {
	Cycle
	start   int64
	laps    int // n/d
	inverse int // of ℓ/d, mod n/d
}

func newLift(n int, row Row) *lift {
	l := &lift{row: row, n: n}
	for _, c := range row.Cycles() {
		d := lrm.GCD(c.Shift, n)
		o := orbit{Cycle: c, start: l.steps, laps: n / d}
		if o.laps > 1 {
			o.inverse = int(new(big.Int).ModInverse(big.NewInt(int64(c.Shift/d)), big.NewInt(int64(o.laps))).Int64())
		}
		l.orbits = append(l.orbits, o)
		l.steps += c.Length
	}
	return l
}

func (l *lift) size() int64 { return int64(l.n) * l.steps }

func (l *lift) lengths() (lengths []int64) {
	for _, o := range l.orbits {
		for range l.n / o.laps {
			lengths = append(lengths, o.Length*int64(o.laps))
		}
	}
	return lengths
}

// orbitAt returns which orbit has a step.
func (l *lift) orbitAt(step int64) int {
	return sort.Search(len(l.orbits), func(i int) bool { return l.orbits[i].start > step }) - 1
}

// locate returns the step of a place, the rotation of its lap, and the steps left in that lap.
func (l *lift) locate(place int64) (step int64, rotation int, left int64) {
	o := l.orbits[l.orbitAt(place/int64(l.n))]
	place -= o.start * int64(l.n)
	lap, i := int(place/o.Length), place%o.Length
	return o.start + i, (lap/o.laps + lap%o.laps*o.Shift) % l.n, o.Length - i
}

func (l *lift) word(place int64) lrm.Word {
	step, rotation, _ := l.locate(place)
	return l.row.Word(step).Rotate(rotation)
}

func (l *lift) place(v lrm.Word) (int64, bool) {
	s, ok := l.row.Find(v)
	if !ok {
		return 0, false
	}
	o := l.orbits[l.orbitAt(s.Step)]
	i := s.Step - o.start - s.Ahead
	if i < 0 { // v is in the lap before
		i += o.Length
		s.Rotation = (s.Rotation - o.Shift + l.n) % l.n
	}
	d := l.n / o.laps
	lap := s.Rotation%d*o.laps + s.Rotation/d*o.inverse%o.laps
	return o.start*int64(l.n) + int64(lap)*o.Length + i, true
}

func (l *lift) moves(place int64, moves []lrm.Move) {
	for len(moves) > 0 {
		step, rotation, left := l.locate(place)
		part := moves[:min(left, int64(len(moves)))]
		l.row.Moves(step, part)
		lrm.RotateMoves(part, rotation, l.n)
		moves = moves[len(part):]
		place += int64(len(part))
	}
}
