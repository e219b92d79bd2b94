package proof

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// rambles are laps that go at random to any new necklace, much as a search's do.
type rambles []*lrm.Path

func newRambles(p sdk.Params, necklaces int) rambles {
	rng := rand.New(rand.NewPCG(1, 1))
	x := newNumberer(p.N, p.W)
	seen := make([]bool, x.limit)
	claim := func(v lrm.Word) bool {
		x.start(v)
		number, full := x.number()
		fresh := full && !seen[number]
		seen[number] = true
		return fresh
	}
	var laps rambles
	for necklaces > 0 {
		v := lrm.NewWord(p.N, rng.Perm(p.N)[:p.W]...)
		if !claim(v) {
			continue
		}
		lap := lrm.NewPath(v)
		for misses := 0; misses < 10*p.W && lap.Len() < necklaces; misses++ {
			m := lrm.Move(v.Ones()[rng.IntN(p.W)])
			u := v.Clone()
			if u.Apply(m) && claim(u) {
				v = u
				misses = 0
				_ = lap.Append(m)
			}
		}
		laps = append(laps, lap)
		necklaces -= lap.Len()
	}
	return laps
}

func (r rambles) prove(p sdk.Params) error {
	proof, err := NewLaps(p.N, p.W)
	if err != nil {
		return err
	}
	defer proof.Free()
	for _, lap := range r {
		if err := cmp.Or(proof.Start(lap.Word(0)), proof.Moves(lap.Moves())); err != nil {
			return err
		}
	}
	return nil
}

func BenchmarkProve(b *testing.B) {
	const necklaces = 1 << 20
	for _, p := range []sdk.Params{{N: 31, W: 15}, {N: 32, W: 16}, {N: 201, W: 5}} {
		b.Run(fmt.Sprint(p.N, ",", p.W), func(b *testing.B) {
			laps := newRambles(p, necklaces)
			for b.Loop() {
				if err := laps.prove(p); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/necklaces, "ns/necklace")
		})
	}
}

// BenchmarkHeight reports the time of measuring the height, as a share of the rest of the proof on words.
func BenchmarkHeight(b *testing.B) {
	for name, f := range map[string]sdk.CodeFamily{"tide": tide.New(), "caterpillar": caterpillar.New()} {
		b.Run(name, func(b *testing.B) {
			p := sdk.Params{N: 30, W: 15}
			path, err := sdk.Stretch(b.Context(), f, p, sdk.Range{Limit: 1 << 22})
			if err != nil {
				b.Fatal(err)
			}
			var rest, height time.Duration
			for b.Loop() {
				w, _ := NewWords(cases.Resolve(p), path.Word(0), uint64(path.Len()), Dense)
				heights := w.heights
				w.heights = Heights{}
				began := time.Now()
				if err := w.Moves(path.Moves()); err != nil {
					b.Fatal(err)
				}
				walked := time.Now()
				heights.Moves(path.Moves())
				height += time.Since(walked)
				rest += walked.Sub(began)
				w.Free()
			}
			b.ReportMetric(height.Seconds()/rest.Seconds(), "height/rest")
		})
	}
}
