package verify

import (
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A track follows a cyclic code, and decides whether it is single-track.
type track interface {
	// add takes the next moves, which must be legal.
	add(moves []lrm.Move)
	// verdict is called once the closing move has been added.
	verdict(first lrm.Word) sdk.Claim
}

func newTrack(p sdk.Params, size uint64) track {
	switch {
	case p.Scheme.IsBinary():
		return &columnTrack{}
	case p.HasScheme():
		return noTrack{}
	}
	return &lapTrack{n: p.N, period: size / uint64(p.N), broken: size%uint64(p.N) != 0}
}

// noTrack is for states that are not words of bits, for which the property is not defined.
type noTrack struct{}

func (noTrack) add([]lrm.Move) {}

func (noTrack) verdict(lrm.Word) sdk.Claim { return sdk.Unknown }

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

func (t *lapTrack) verdict(lrm.Word) sdk.Claim {
	return sdk.ClaimOf(!t.broken && t.moves == t.period*uint64(t.n) && lrm.GCD(t.shift, t.n) == 1)
}
