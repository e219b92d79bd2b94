package sdk

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"sync"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// FromWords returns the code that a sequence lists. The sequence may yield one word again and again,
// changed in place. Its last word may repeat its first, to close the cycle. The code is kept whole,
// so it must fit in [MemoryLimit]; a longer one needs a rule, as a [Code] gives it.
func FromWords(ctx context.Context, words iter.Seq[lrm.Word]) (RankedCode, error) {
	return fromList(ctx, words, spaceOfWord)
}

// FromStates is [FromWords] for the states of any space.
func FromStates(ctx context.Context, states space.Space, list iter.Seq[lrm.Word]) (RankedCode, error) {
	return fromList(ctx, list, func(first lrm.Word) (space.Space, error) {
		if err := states.Check(first); err != nil {
			return nil, Errorf(ErrWrongCode, "the first word is wrong: %v", err)
		}
		return states, nil
	})
}

// spaceOfWord returns the words of the length and weight of one that an author gave.
func spaceOfWord(v lrm.Word) (space.Space, error) {
	words, err := space.OfWeight(v.Len(), v.Weight())
	if err != nil {
		return nil, Errorf(ErrWrongCode, "no code has the word %q: %v", text.Clip(v.String(), 150), err)
	}
	return words, nil
}

func fromList(ctx context.Context, words iter.Seq[lrm.Word], spaceOf func(first lrm.Word) (space.Space, error)) (RankedCode, error) {
	var states space.Space
	var path *lrm.Path
	var first, last lrm.Word
	closed := false
	for v := range words {
		if closed {
			return nil, Errorf(ErrWrongCode, "word %d of the list repeats its first, and the list goes on; is there a round too many?", path.Len())
		}
		if path == nil {
			var err error
			states, err = spaceOf(v)
			if err != nil {
				return nil, err
			}
			path = states.NewPath(v)
			first = v.Clone()
			last = v.Clone()
			continue
		}
		m, err := states.MoveTo(last, v)
		if err != nil {
			return nil, Errorf(ErrWrongCode, "word %d of the list, %s, is not one move from %s: %v", path.Len(), show(states, v), show(states, last), err)
		}
		closed = v.Equal(first)
		if closed {
			continue
		}
		last = v.Clone()
		if err := extend(ctx, states, path, m); err != nil {
			return nil, err
		}
	}
	if path == nil {
		return nil, Errorf(ErrWrongCode, "the list has no words")
	}
	return &listed{path: path}, nil
}

// extend adds the word that a legal move leads to, if it is new and there is room.
func extend(ctx context.Context, states space.Space, path *lrm.Path, m lrm.Move) error {
	if err := path.Append(m); err != nil {
		return err
	}
	if earlier, later, found := path.FirstRepeat(); found {
		return Errorf(ErrWrongCode, "word %d of the list, %s, repeats word %d", later, show(states, path.Word(later)), earlier)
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
