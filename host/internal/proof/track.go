package proof

import (
	"slices"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A track follows a cyclic code, and decides whether it is single-track.
type track interface {
	// add takes the next moves, which must be legal.
	add(moves []lrm.Move)
	// isSingle is called once the closing move has been added.
	isSingle(first lrm.Word) bool
}

func newTrack(c cases.Case, size uint64) track {
	if c.AnyWeight {
		return &columnTrack{}
	}
	n := uint64(c.Params.N)
	// The property is not defined for states that are not words of bits.
	return &lapTrack{n: c.Params.N, period: size / n, broken: !c.Bits || size%n != 0}
}

// lapTrack is the track of constant weight. A cyclic code of N words is single-track exactly when
// move[i + N/n] = move[i] + ℓ (mod n) for all i and one ℓ coprime to n, so only the latest N/n moves
// are kept. docs/verification.md has the proof.
type lapTrack struct {
	n      int
	period uint64
	lap    []lrm.Move
	moves  uint64
	shift  int
	broken bool
}

func (t *lapTrack) add(moves []lrm.Move) {
	for len(moves) > 0 && !t.broken {
		at := t.moves % t.period
		part := moves[:min(t.period-at, uint64(len(moves)))]
		if t.moves == t.period {
			t.shift = int(part[0]) - int(t.lap[0])
		}
		if t.moves < t.period {
			t.lap = slices.Grow(t.lap, room(at+uint64(len(part)), t.period)-len(t.lap))
			t.lap = append(t.lap, part...)
		} else {
			kept := t.lap[at:][:len(part)]
			lrm.RotateMoves(kept, t.shift, t.n)
			t.broken = !lrm.EqualMoves(kept, part)
		}
		moves = moves[len(part):]
		t.moves += uint64(len(part))
	}
}

func (t *lapTrack) isSingle(lrm.Word) bool {
	return !t.broken && t.moves == t.period*uint64(t.n) && lrm.GCD(t.shift, t.n) == 1
}
