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
	fullChunk     = 256 << 10 // bytes worth sending
	// A shorter run costs more as a triple than as moves.
	minRun = 16
)

// chunker is the plugin's sdk.Sink. It packs moves into chunks.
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
		part := moves[:min(len(moves), maxChunkMoves-c.moves)]
		c.pack(part)
		moves = moves[len(part):]
		if c.moves == maxChunkMoves || len(c.packed) >= fullChunk || time.Since(c.sent) >= sendEvery {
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
	*c = chunker{send: c.send, packed: c.packed[:0], runs: c.runs[:0], sent: time.Now()}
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
		c.literals, done, i = 0, end, end+4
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

// unpack returns the moves of a chunk in buf, whose length is maxChunkMoves.
func unpack(chunk *wire.Moves, buf []lrm.Move) ([]lrm.Move, error) {
	packed, runs, at := chunk.GetPacked(), chunk.GetRuns(), 0
	if len(packed)%2 != 0 || len(runs)%3 != 0 {
		return nil, errChunk
	}
	for ; len(runs) > 0; runs = runs[3:] {
		literals, times, step := runs[0], runs[1], runs[2]
		if literals > uint64(min(len(packed)/2, len(buf)-at)) {
			return nil, errChunk
		}
		at += unpackLiterals(buf[at:], packed[:2*literals])
		packed = packed[2*literals:]
		if at < 4 || times > uint64(len(buf)-at)/4 {
			return nil, errChunk
		}
		fillRun(buf[at:][:4*times], four(buf[at-4:]), step)
		at += 4 * int(times)
	}
	if len(packed)/2 > len(buf)-at {
		return nil, errChunk
	}
	return buf[:at+unpackLiterals(buf[at:], packed)], nil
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
