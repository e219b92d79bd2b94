package plugin

import (
	"encoding/binary"
	"errors"
	"slices"
	"time"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

const (
	maxChunkMoves = 1 << 19
	// A full chunk is 512 KiB of plain moves. Made of runs it mostly fits in gRPC's small buffers.
	fullChunk = 1 << 18
	// A shorter run costs more as a triple than as moves.
	minRun = 16
)

// chunker packs moves into chunks.
//
// In a construction the 1s mostly walk, so each four moves are the four before plus a constant.
// Sending such runs as runs takes the socket out of the cost of verification.
type chunker struct {
	send     func(*wire.Reply) error
	packed   []byte
	runs     []uint64
	moves    int // in the chunk
	literals int // packed since the last run
	sent     time.Time
}

func (c *chunker) Start(first lrm.Word) error {
	if err := c.flush(); err != nil {
		return err
	}
	return c.send(wordReply(first))
}

func (c *chunker) Moves(moves []lrm.Move) error {
	for len(moves) > 0 {
		part := moves[:min(len(moves), fullChunk-c.moves)]
		c.pack(part)
		moves = moves[len(part):]
		if c.moves == fullChunk || time.Since(c.sent) >= sendEvery {
			if err := c.flush(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *chunker) flush() error {
	if c.moves == 0 {
		return nil
	}
	err := c.send(&wire.Reply{Body: &wire.Reply_Moves{Moves: &wire.Moves{Packed: c.packed, Runs: c.runs}}})
	// gRPC may read a message at any time after it is sent, so the next chunk gets new buffers.
	*c = chunker{
		send:   c.send,
		packed: make([]byte, 0, len(c.packed)),
		runs:   make([]uint64, 0, len(c.runs)),
		sent:   time.Now(),
	}
	return err
}

func (c *chunker) pack(moves []lrm.Move) {
	c.moves += len(moves)
	done := 0
	for i := 4; i+minRun <= len(moves); {
		last := four(moves[i:])
		step := last - four(moves[i-4:])
		end := len(moves) - len(skipRun(moves[i+4:], last, step))
		if end-i < minRun {
			i += minRun / 2
			continue
		}
		c.packLiterals(moves[done:i])
		c.runs = append(c.runs, uint64(c.literals), uint64(end-i)/4, step)
		c.literals = 0
		done = end
		i = end + 4
	}
	c.packLiterals(moves[done:])
}

// skipRun returns what follows the groups of four that go on from last by step.
func skipRun(moves []lrm.Move, last, step uint64) []lrm.Move {
	for ; len(moves) >= 16; moves, last = moves[16:], last+4*step {
		if (four(moves)^(last+step))|(four(moves[4:])^(last+2*step))|(four(moves[8:])^(last+3*step))|(four(moves[12:])^(last+4*step)) != 0 {
			break
		}
	}
	for ; len(moves) >= 4 && four(moves) == last+step; moves = moves[4:] {
		last += step
	}
	return moves
}

func (c *chunker) packLiterals(moves []lrm.Move) {
	c.literals += len(moves)
	packed := slices.Grow(c.packed, 2*len(moves))
	for ; len(moves) >= 4; moves = moves[4:] {
		packed = binary.LittleEndian.AppendUint64(packed, four(moves))
	}
	for _, m := range moves {
		packed = binary.LittleEndian.AppendUint16(packed, uint16(m))
	}
	c.packed = packed
}

var errChunk = errors.New("a chunk of moves is not packed as the protocol says")

// checkChunk returns the number of moves in a chunk that is packed as the protocol says.
func checkChunk(chunk *wire.Moves) (int, error) {
	literals := uint64(len(chunk.GetPacked()) / 2)
	runs := chunk.GetRuns()
	if len(chunk.GetPacked())%2 != 0 || len(runs)%3 != 0 || len(runs) > 0 && runs[0] < 4 {
		return 0, errChunk
	}
	total := literals
	for ; len(runs) > 0; runs = runs[3:] {
		if runs[0] > literals || runs[1] > maxChunkMoves {
			return 0, errChunk
		}
		literals -= runs[0]
		total += 4 * runs[1]
	}
	if total > maxChunkMoves {
		return 0, errChunk
	}
	return int(total), nil
}

// unpacker hands the moves of checked chunks to a sink, in batches that stay in the cache.
type unpacker struct {
	buf [4 + 1<<14]lrm.Move // the first four are the last of the batch before
	end int
}

func (u *unpacker) unpack(chunk *wire.Moves, take func([]lrm.Move) error) error {
	u.end = 4
	var err error
	flush := func() {
		if u.end > 4 && err == nil {
			err = take(u.buf[4:u.end])
		}
		u.end = copy(u.buf[:], u.buf[u.end-4:u.end])
	}
	room := func() int {
		if len(u.buf)-u.end < 4 {
			flush()
		}
		return len(u.buf) - u.end
	}
	literals := func(packed []byte) {
		for len(packed) > 0 {
			size := min(2*room(), len(packed))
			u.end += unpackLiterals(u.buf[u.end:], packed[:size])
			packed = packed[size:]
		}
	}
	packed := chunk.GetPacked()
	for runs := chunk.GetRuns(); len(runs) > 0; runs = runs[3:] {
		literals(packed[:2*runs[0]])
		packed = packed[2*runs[0]:]
		for left := 4 * int(runs[1]); left > 0; {
			count := min(room()&^3, left)
			fillRun(u.buf[u.end:][:count], four(u.buf[u.end-4:]), runs[2])
			u.end += count
			left -= count
		}
	}
	literals(packed)
	flush()
	return err
}

func fillRun(moves []lrm.Move, last, step uint64) {
	for ; len(moves) >= 16; moves, last = moves[16:], last+4*step {
		putFour(moves, last+step)
		putFour(moves[4:], last+2*step)
		putFour(moves[8:], last+3*step)
		putFour(moves[12:], last+4*step)
	}
	for ; len(moves) >= 4; moves = moves[4:] {
		last += step
		putFour(moves, last)
	}
}

func unpackLiterals(moves []lrm.Move, packed []byte) int {
	count := len(packed) / 2
	for ; len(packed) >= 8; packed, moves = packed[8:], moves[4:] {
		putFour(moves, binary.LittleEndian.Uint64(packed))
	}
	for i := range len(packed) / 2 {
		moves[i] = lrm.Move(binary.LittleEndian.Uint16(packed[2*i:]))
	}
	return count
}

func four(m []lrm.Move) uint64 {
	_ = m[3]
	return uint64(m[0]) | uint64(m[1])<<16 | uint64(m[2])<<32 | uint64(m[3])<<48
}

func putFour(m []lrm.Move, x uint64) {
	_ = m[3]
	m[0], m[1], m[2], m[3] = lrm.Move(x), lrm.Move(x>>16), lrm.Move(x>>32), lrm.Move(x>>48)
}
