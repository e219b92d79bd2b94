package plugin

import (
	"encoding/binary"
	"flag"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

// The properties are seeded, so that a run can be repeated; -rapid.seed overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

// expand follows the protocol's words, one move at a time.
func expand(chunk *wire.Moves) (moves []lrm.Move) {
	packed := chunk.GetPacked()
	take := func(count int) {
		for range count {
			moves = append(moves, lrm.Move(binary.LittleEndian.Uint16(packed)))
			packed = packed[2:]
		}
	}
	for run := range slices.Chunk(chunk.GetRuns(), 3) {
		take(int(run[0]))
		for range run[1] {
			var x uint64
			for i, m := range moves[len(moves)-4:] {
				x |= uint64(m) << (16 * i)
			}
			for i := range 4 {
				moves = append(moves, lrm.Move((x+run[2])>>(16*i)))
			}
		}
	}
	take(len(packed) / 2)
	return moves
}

func unpackAll(t interface{ Fatalf(string, ...any) }, chunk *wire.Moves, count int) (moves []lrm.Move) {
	_ = new(unpacker).unpack(chunk, func(batch []lrm.Move) error {
		moves = append(moves, batch...)
		return nil
	})
	if len(moves) != count || !slices.Equal(moves, expand(chunk)) {
		t.Fatalf("%d moves were unpacked of %d, or not those that the protocol defines", len(moves), count)
	}
	return moves
}

func TestMovesSurviveTheWire(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var sent, got []lrm.Move
		var chunks []*wire.Moves // read only at the end, as gRPC may
		c := &chunker{send: func(r *wire.Reply) error {
			chunks = append(chunks, r.GetMoves())
			return nil
		}}
		for range rapid.IntRange(1, 6).Draw(t, "batches") {
			var batch []lrm.Move
			for range rapid.IntRange(1, 5).Draw(t, "stretches") {
				start, step := rapid.SliceOfN(rapid.Uint16(), 1, 5).Draw(t, "start"), rapid.SampledFrom([]int{0, 1, -1, 7}).Draw(t, "step")
				for i := range rapid.SampledFrom([]int{1, 3, 19, 20, 21, 100, 17_000, 70_001}).Draw(t, "length") {
					batch = append(batch, lrm.Move(int(start[i%len(start)])+i/len(start)*step))
				}
			}
			sent = append(sent, batch...)
			if err := c.Moves(batch); err != nil {
				t.Fatal(err)
			}
		}
		if err := c.flush(); err != nil {
			t.Fatal(err)
		}
		for _, chunk := range chunks {
			count, err := checkChunk(chunk)
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, unpackAll(t, chunk, count)...)
		}
		if !slices.Equal(got, sent) {
			t.Fatalf("sent %d moves, and got %d or others", len(sent), len(got))
		}
	})
}

func FuzzChunk(f *testing.F) {
	f.Add([]byte{1, 0, 2, 0, 3, 0, 4, 0, 9, 0}, uint64(4), uint64(5000), uint64(0x0004000400040004), uint64(1), uint64(2), 6)
	f.Add([]byte{1, 0}, uint64(1<<63), uint64(1<<62), uint64(0), uint64(0), uint64(0), 3)
	f.Fuzz(func(t *testing.T, packed []byte, literals, times, step, literals2, times2 uint64, length int) {
		runs := []uint64{literals, times, step, literals2, times2, step}
		chunk := &wire.Moves{Packed: packed, Runs: runs[:uint(length)%7]}
		if count, err := checkChunk(chunk); err == nil && len(unpackAll(t, chunk, count)) > maxChunkMoves {
			t.Fatal("a chunk past the limit was accepted")
		}
	})
}
