package codefile

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// No search gives laps less regular than a random walk.
func TestEvenRandomLapsTakeUnder5BitsANecklace(t *testing.T) {
	const necklaces = 300_000
	rng := rand.New(rand.NewPCG(1, 1))
	for _, h := range []Header{{N: 40, W: 20}, {N: 33, W: 15}, {N: 201, W: 196}} {
		first := lrm.NewWord(h.N, rng.Perm(h.N)[:h.W]...)
		v := first.Clone()
		var moves []lrm.Move
		for len(moves) < necklaces {
			m := lrm.Move(rng.IntN(h.N))
			if v.Apply(m) {
				moves = append(moves, m)
			}
		}
		var file bytes.Buffer
		w := &lapWriter{writer: newWriter(&file, h, 2, sdk.DefaultMemoryLimit), coder: newLapCoder(h)}
		if err := errors.Join(w.Start(first), w.Moves(moves), w.closeBody()); err != nil {
			t.Fatal(err)
		}
		bits := 8 * float64(file.Len()) / necklaces
		t.Logf("(%d,%d): %.2f bits", h.N, h.W, bits)
		if bits > 5 {
			t.Fail()
		}
	}
}
