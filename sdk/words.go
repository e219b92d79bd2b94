package sdk

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"sync"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// FromWords returns the code that a sequence lists. The sequence may yield one word again and again,
// changed in place. It ends by itself, or by coming back to its first word. The code is kept whole,
// so it must fit in [MemoryLimit]; a longer one needs a rule, as a [Code] gives it.
func FromWords(ctx context.Context, words iter.Seq[lrm.Word]) (RankedCode, error) {
	var path *lrm.Path
	var first, last lrm.Word
	for v := range words {
		if path == nil {
			path = lrm.NewPath(v)
			first = v.Clone()
			last = v.Clone()
			continue
		}
		m, ok := last.MoveTo(v)
		if !ok || !last.CanMove(m) {
			return nil, notOneMove(path.Len(), last, v)
		}
		if v.Equal(first) {
			break
		}
		last.Apply(m)
		if err := extend(ctx, path, m); err != nil {
			return nil, err
		}
	}
	if path == nil {
		return nil, Errorf(ErrWrongCode, "the list has no words")
	}
	return &listed{path: path}, nil
}

func notOneMove(step int, from, to lrm.Word) error {
	cause := "a move turns one 10 into 01"
	if m, ok := to.MoveTo(from); ok && to.CanMove(m) {
		cause = "a 1 went left, and 1s move to the right; reverse each word, or the list"
	}
	return Errorf(ErrWrongCode, "word %d of the list, %s, is not one move from %s: %s", step, to, from, cause)
}

// extend adds the word that a legal move leads to, if it is new and there is room.
func extend(ctx context.Context, path *lrm.Path, m lrm.Move) error {
	if err := path.Append(m); err != nil {
		return err
	}
	if earlier, later, found := path.FirstRepeat(); found {
		return Errorf(ErrWrongCode, "word %d of the list, %s, repeats word %d", later, path.Word(later), earlier)
	}
	if limit := MemoryLimit(ctx); uint64(path.Len())*lrm.PathBytesPerWord > limit {
		return fmt.Errorf("the list of words takes more than the %s that --memory allows", text.Bytes(float64(limit)))
	}
	Report(ctx, Progress{Stage: "listing", Done: uint64(path.Len())})
	return ctx.Err()
}

type listed struct {
	mu   sync.Mutex // a look-up may change the path's table
	path *lrm.Path
}

func (c *listed) First() lrm.Word { return c.path.Word(0) }

func (c *listed) Size() *big.Int { return big.NewInt(int64(c.path.Len())) }

func (c *listed) Unrank(index *big.Int) lrm.Word { return c.path.Word(int(index.Int64())) }

func (c *listed) Rank(v lrm.Word) (*big.Int, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	i, in := c.path.Index(v)
	return big.NewInt(int64(i)), in
}

func (c *listed) Next(v lrm.Word) (lrm.Move, error) {
	index, _ := c.Rank(v)
	if moves := c.path.Moves(); index.Int64() < int64(len(moves)) {
		return moves[index.Int64()], nil
	}
	return 0, ErrEndOfCode
}

func (c *listed) Stream(from *big.Int) func([]lrm.Move) { return replay(c.path.Moves()[from.Int64():]) }

// replay returns a stream of moves that are at hand.
func replay(rest []lrm.Move) func([]lrm.Move) {
	return func(moves []lrm.Move) { rest = rest[copy(moves, rest):] }
}
