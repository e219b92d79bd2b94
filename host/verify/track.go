package verify

import "github.com/lrmhost/lrmhost/sdk/lrm"

// track decides whether a cyclic code of N words is single-track. That holds exactly when
// move[i + N/n] = move[i] + ℓ (mod n) for all i and one ℓ coprime to n, so only the latest N/n moves
// are kept. docs/verification.md has the proof.
type track struct {
	n      int
	period uint64
	lap    []lrm.Move
	moves  uint64
	shift  int
	broken bool
}

func newTrack(n int, size uint64) *track {
	return &track{n: n, period: size / uint64(n), broken: size%uint64(n) != 0}
}

// add takes the next moves, which must be legal.
func (t *track) add(moves []lrm.Move) {
	for len(moves) > 0 && !t.broken {
		at := t.moves % t.period
		part := moves[:min(t.period-at, uint64(len(moves)))]
		if t.moves == t.period {
			t.shift = int(part[0]) - int(t.lap[0])
		}
		if t.moves == 0 {
			t.lap = make([]lrm.Move, t.period)
		}
		kept := t.lap[at:][:len(part)]
		if t.moves < t.period {
			copy(kept, part)
		} else {
			lrm.RotateMoves(kept, t.shift, t.n)
			t.broken = !lrm.EqualMoves(kept, part)
		}
		moves = moves[len(part):]
		t.moves += uint64(len(part))
	}
}

// holds gives the verdict, once the closing move has been added.
func (t *track) holds() bool {
	return !t.broken && t.moves == t.period*uint64(t.n) && lrm.GCD(t.shift, t.n) == 1
}
