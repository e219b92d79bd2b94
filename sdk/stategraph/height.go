package stategraph

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// SizeWithin is [Size] for the words of n cells within a height, given how many they are.
func SizeWithin(n int, words *big.Int) (states int, bytes float64, err error) {
	if n > 64 || words.BitLen() > 31 || words.Int64()*int64(n) >= 1<<32 {
		return 0, 0, ErrTooLarge
	}
	return int(words.Int64()), float64(words.Int64()) * float64(bytesPerState+4*MovesWithin(n)), nil
}

// MovesWithin returns a number above the mean count of moves from the words within any height.
// It serves to make room.
func MovesWithin(n int) int { return n/4 + 1 }

// Within builds the graph of the words of weight n/2 within a height of at least 3, given how many they are.
//
// The search from 1010… reaches them all. Lowering a highest cell by 2 undoes a move and adds no
// height, and doing that again and again leads to 1010….
func Within(ctx context.Context, n, height int, words *big.Int) (*Graph, error) {
	count, _, err := SizeWithin(n, words)
	if err != nil {
		return nil, err
	}
	ones := make([]int, n/2)
	for i := range ones {
		ones[i] = 2 * i
	}
	levels := make([]int, n) // of the cell after each bit
	return explore(ctx, lrm.NewWord(n, ones...), count, count*MovesWithin(n), func(word uint64, next []uint64) []uint64 {
		level, lowest := 0, 0
		for j := range levels {
			level += 1 - 2*int(word>>j&1)
			levels[j] = level
			lowest = min(lowest, level)
		}
		for j, level := range levels {
			one, zero := uint64(1)<<j, uint64(1)<<((j+1)%n)
			// The move raises a valley by 2. If that is the lowest cell it fits, and otherwise the lowest stays.
			if word&(one|zero) == one && level+2 < lowest+height {
				next = append(next, word^one^zero)
			}
		}
		return next
	})
}
